package eacc.cli.device.ssh;

import com.jcraft.jsch.AgentIdentityRepository;
import com.jcraft.jsch.AgentProxyException;
import com.jcraft.jsch.Identity;
import com.jcraft.jsch.IdentityRepository;
import com.jcraft.jsch.JSch;
import com.jcraft.jsch.JSchException;
import com.jcraft.jsch.SSHAgentConnector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Vector;

/** The keys to offer a server: the configured ones, from a file or the agent, then the agent's. */
final class Keys implements IdentityRepository {
  private final List<Identity> offered = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  Keys(Destination destination) {
    List<Identity> held = new ArrayList<>();
    if (destination.agent() != null) {
      try {
        held.addAll(
            new AgentIdentityRepository(new SSHAgentConnector(destination.agent()))
                .getIdentities());
      } catch (AgentProxyException e) {
        notes.add("the agent cannot be reached");
      }
    }
    destination.identities().forEach(file -> offer(file, held));
    if (!destination.identitiesOnly() && !held.isEmpty()) {
      offered.addAll(held);
      notes.add("tried the agent's keys");
    }
  }

  private void offer(Path file, List<Identity> held) {
    try {
      if (file.toString().endsWith(".pub")) {
        String[] words = Files.readString(file).strip().split("\\s+", -1);
        offerFromAgent(file, Base64.getDecoder().decode(words.length > 1 ? words[1] : ""), held);
        return;
      }
      JSch loader = new JSch();
      loader.addIdentity(file.toString());
      for (Identity key : loader.getIdentityRepository().getIdentities()) {
        if (key.isEncrypted()) {
          offerFromAgent(file, key.getPublicKeyBlob(), held);
        } else {
          offered.add(key);
          notes.add("tried " + file);
        }
      }
    } catch (JSchException | IOException | IllegalArgumentException e) {
      // The library's message could quote the file.
      notes.add(file + " is not a key that eacc can read");
    }
  }

  private void offerFromAgent(Path file, byte[] publicKey, List<Identity> held) {
    List<Identity> same =
        held.stream().filter(key -> Arrays.equals(key.getPublicKeyBlob(), publicKey)).toList();
    held.removeAll(same);
    offered.addAll(same);
    notes.add(
        same.isEmpty()
            ? file + " is locked: load it with ssh-add"
            : "tried " + file + " through the agent");
  }

  /** What was tried, and what could not be. */
  String account() {
    return notes.isEmpty() ? "found no key" : String.join("; ", notes);
  }

  @Override
  @SuppressWarnings("JdkObsolete")
  public Vector<Identity> getIdentities() {
    return new Vector<>(offered);
  }

  @Override
  public String getName() {
    return "eacc";
  }

  @Override
  public int getStatus() {
    return RUNNING;
  }

  @Override
  public boolean add(byte[] identity) {
    return false;
  }

  @Override
  public boolean remove(byte[] blob) {
    return false;
  }

  @Override
  public void removeAll() {
    offered.clear();
  }
}
