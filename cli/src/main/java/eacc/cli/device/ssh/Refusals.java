package eacc.cli.device.ssh;

import com.jcraft.jsch.HostKey;
import com.jcraft.jsch.JSch;
import com.jcraft.jsch.JSchChangedHostKeyException;
import com.jcraft.jsch.JSchException;
import com.jcraft.jsch.JSchRevokedHostKeyException;
import com.jcraft.jsch.JSchUnknownHostKeyException;
import eacc.cli.device.UnavailableException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Says why a login failed, and how to mend that. */
final class Refusals {
  private Refusals() {}

  static UnavailableException explain(
      Destination to, JSchException failure, @Nullable HostKey presented, Keys keys) {
    String key =
        presented == null
            ? ""
            : " (" + presented.getType() + " " + presented.getFingerPrint(new JSch()) + ")";
    String file = to.knownHosts().get(0).toString();
    String accept = typed(List.of("ssh", "-o", "UserKnownHostsFile=" + file), to);
    String text;
    if (failure instanceof JSchChangedHostKeyException) {
      text =
          "the host key has changed"
              + key
              + ". Someone may be intercepting the connection. If the machine was reinstalled, run "
              + typed(List.of("ssh-keygen", "-f", file, "-R", to.knownAs()))
              + " and accept the new key with "
              + accept;
    } else if (failure instanceof JSchRevokedHostKeyException) {
      text = "the host key is marked as revoked" + key + ". Give the machine a new one";
    } else if (failure instanceof JSchUnknownHostKeyException) {
      text =
          "the host key is unknown"
              + key
              + ". Compare that fingerprint with the machine's own, then accept it with "
              + accept;
    } else if (String.valueOf(failure.getMessage()).startsWith("Auth ")) {
      text =
          "the server accepted no key for user "
              + to.user()
              + " ("
              + keys.account()
              + "). Install one with "
              + typed(List.of("ssh-copy-id"), to)
              + ", or name it with \"identity:\"";
    } else {
      return unreachable(to, failure);
    }
    return new UnavailableException(to.name() + ": " + text, failure);
  }

  static UnavailableException unreachable(Destination to, Exception failure) {
    return new UnavailableException(
        to.name()
            + ": no SSH login at "
            + to.host()
            + " port "
            + to.port()
            + " ("
            + failure.getMessage()
            + "). Check that the machine is on and that "
            + typed(List.of("ssh"), to)
            + " works",
        failure);
  }

  private static String typed(List<String> command, Destination to) {
    List<String> words = new ArrayList<>(command);
    words.addAll(Address.parse(to.name()).arguments());
    return typed(words);
  }

  private static String typed(List<String> words) {
    return words.stream()
        .map(word -> word.matches("[\\w@=./:+-]+") ? word : RemoteShell.quote(word))
        .collect(Collectors.joining(" ", "`", "`"));
  }
}
