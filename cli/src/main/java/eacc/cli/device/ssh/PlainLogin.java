package eacc.cli.device.ssh;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.jcraft.jsch.AgentIdentityRepository;
import com.jcraft.jsch.AgentProxyException;
import com.jcraft.jsch.Identity;
import com.jcraft.jsch.JSch;
import com.jcraft.jsch.JSchException;
import com.jcraft.jsch.SSHAgentConnector;
import com.jcraft.jsch.Session;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * What JSch is trusted with: a direct connection, a listed host key, and an ordinary user's key.
 */
final class PlainLogin {
  /** With one of these JSch might log in, but trust a revoked key or not do what ssh does. */
  private static final List<String> NEED_SSH =
      List.of(
          "ProxyJump",
          "ProxyCommand",
          "RevokedHostKeys",
          "KnownHostsCommand",
          "BindAddress",
          "BindInterface",
          "AddressFamily",
          "SetEnv");

  private static final Pattern EXCLUSION =
      Pattern.compile("(?m)^[ \\t]*+(?:@revoked|(?:[^#\\s]\\S*,)?!)");

  private PlainLogin() {}

  /** Why the login is not a plain one, if it is not. */
  static Optional<String> obstacle(Destination to) throws IOException {
    for (String keyword : NEED_SSH) {
      if (to.settings().unlessNone(keyword).filter(value -> !value.equals("any")).isPresent()) {
        return Optional.of("the configuration sets " + keyword);
      }
    }
    // JSch honours these only where they are listed under the host's own name.
    if (to.computer().ssh() != null && EXCLUSION.matcher(knownHosts(to)).find()) {
      return Optional.of("the known hosts revoke a key or exclude a name");
    }
    return Optional.empty();
  }

  /** A session that has yet to connect, asks nothing, and accepts only a known host key. */
  static Session session(Destination to) throws IOException, JSchException {
    JSch jsch = new JSch();
    jsch.setKnownHosts(new ByteArrayInputStream(knownHosts(to).getBytes(ISO_8859_1)));
    for (String file : to.identities()) {
      try {
        jsch.addIdentity(file);
      } catch (JSchException | IllegalArgumentException missingOrUnreadable) {
        // Another key may do. If none does, ssh names the fault.
      }
    }
    List<Identity> named = jsch.getIdentityRepository().getIdentities();
    boolean onlyNamed =
        to.access().identity() != null || to.settings().value("IdentitiesOnly").equals("yes");
    for (Identity key : agentKeys(to)) {
      byte[] blob = key.getPublicKeyBlob();
      if (!onlyNamed || named.stream().anyMatch(it -> Arrays.equals(it.getPublicKeyBlob(), blob))) {
        jsch.addIdentity(key, null);
      }
    }
    Session session = jsch.getSession(to.user(), to.host(), to.port());
    session.setConfig("StrictHostKeyChecking", "yes");
    session.setConfig("PreferredAuthentications", "publickey");
    session.setConfig("FingerprintHash", "sha256");
    to.settings().first("HostKeyAlias").ifPresent(session::setHostKeyAlias);
    session.setDaemonThread(true);
    return session;
  }

  private static List<Identity> agentKeys(Destination to) {
    String agent = to.settings().first("IdentityAgent").orElse(to.computer().agent());
    File socket = new File(to.computer().file(agent));
    try {
      return socket.exists()
          ? new AgentIdentityRepository(new SSHAgentConnector(socket.toPath())).getIdentities()
          : List.of();
    } catch (AgentProxyException unreachable) {
      return List.of();
    }
  }

  private static String knownHosts(Destination to) throws IOException {
    StringBuilder text = new StringBuilder();
    for (String name : to.knownHosts()) {
      File file = new File(name);
      if (file.isFile() && file.canRead()) {
        text.append(Files.readString(Path.of(name), ISO_8859_1)).append('\n');
      }
    }
    return text.toString();
  }
}
