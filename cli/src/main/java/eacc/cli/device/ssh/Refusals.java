package eacc.cli.device.ssh;

import eacc.cli.device.UnavailableException;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says why ssh could not log in, and which commands mend that. */
final class Refusals {
  private static final Pattern SHOWN =
      Pattern.compile("Server host (?:key|certificate): (\\S+ SHA256:[\\w+/]+)");
  private static final Pattern OFFENDING = Pattern.compile("(?m)^Offending \\S+ key in (.+):\\d+$");
  private static final Pattern CHATTER =
      Pattern.compile("^(debug|OpenSSH_|Authenticated |no such identity)");
  private static final int LINES_QUOTED = 3;

  /** The settings under which ssh asks whether to accept a host key. */
  private static final List<Map.Entry<String, String>> ASKING =
      List.of(
          Map.entry("StrictHostKeyChecking", "ask"),
          Map.entry("BatchMode", "no"),
          Map.entry("NoHostAuthenticationForLocalhost", "no"),
          Map.entry("ControlPath", "none"));

  /** The cause of a refusal by a server whose host key is known. */
  static final class NoKeyAccepted extends Exception {
    private static final long serialVersionUID = 1;
  }

  private Refusals() {}

  /** Reads the log of an ssh that gave up. Its jump hosts' clients wrote to the same log. */
  static UnavailableException explain(Destination destination, List<String> log) {
    String text = String.join("\n", log);
    List<String> plain = log.stream().filter(CHATTER.asPredicate().negate()).toList();
    String said =
        String.join("; ", plain.subList(Math.max(0, plain.size() - LINES_QUOTED), plain.size()))
            .replaceAll("\\p{Cntrl}", " ");
    List<String> keys = SHOWN.matcher(text).results().map(key -> key.group(1)).toList();
    if (!keys.isEmpty()) {
      // The last server that showed its key is the one that failed.
      List<Destination> hops = destination.hops();
      Destination to = hops.get(Math.min(keys.size(), hops.size()) - 1);
      String key = keys.get(keys.size() - 1);
      if (text.contains("REVOKED HOST KEY") || text.contains(" revoked by file ")) {
        return new UnavailableException(
            "%s: the host key is marked as revoked (%s). Give the machine a new one"
                .formatted(to.name(), key));
      }
      if (text.contains("HOST IDENTIFICATION HAS CHANGED")) {
        return new UnavailableException(
            "%s: the host key has changed (%s). Someone may be intercepting the connection. If the machine was reinstalled, run %s and accept the new key with %s"
                .formatted(to.name(), key, forgetHostKey(to, text), acceptHostKey(to)));
      }
      if (text.contains(" host key is known for ")) {
        return new UnavailableException(
            "%s: the host key is unknown (%s). Compare that fingerprint with the machine's own, then accept it with %s"
                .formatted(to.name(), key, acceptHostKey(to)));
      }
      if (text.contains("Permission denied (") || text.contains("Too many authentication fail")) {
        return new UnavailableException(
            "%s: the server accepted no key for user %s (%s). If your key has a passphrase, load it with ssh-add. %s, or name another with \"identity:\""
                .formatted(to.name(), to.user(), said, installKey(to)),
            new NoKeyAccepted());
      }
    }
    return new UnavailableException(
        "%s: no SSH login at %s port %s (%s). Check that the machine is on and that %s works without a prompt"
            .formatted(
                destination.name(),
                destination.host(),
                destination.port(),
                said,
                reaching(destination, "ssh", List.of(), "true")));
  }

  private static String acceptHostKey(Destination to) {
    List<String> options = new ArrayList<>();
    for (Map.Entry<String, String> setting : ASKING) {
      if (!to.settings().first(setting.getKey()).stream().allMatch(setting.getValue()::equals)) {
        options.addAll(List.of("-o", setting.getKey() + "=" + setting.getValue()));
      }
    }
    return reaching(to, "ssh", options, "true");
  }

  private static String forgetHostKey(Destination to, String log) {
    Matcher offending = OFFENDING.matcher(log);
    String file =
        offending.find() ? to.computer().file(offending.group(1)) : to.userKnownHosts().get(0);
    return typed(to, Stream.of("ssh-keygen", "-f", file, "-R", to.knownAs()));
  }

  private static String installKey(Destination to) {
    List<String> keys = to.identities();
    for (String key : keys) {
      if (new File(key).exists() || new File(key + ".pub").exists()) {
        return "Otherwise install it with " + reaching(to, "ssh-copy-id", List.of("-i", key));
      }
    }
    String usual = to.computer().file("~/.ssh/id_ed25519");
    String key = keys.contains(usual) ? usual : keys.get(0);
    return "If you have none, make one with "
        + typed(to, Stream.of("ssh-keygen", "-t", "ed25519", "-f", key))
        + " and install it with "
        + reaching(to, "ssh-copy-id", List.of("-i", key));
  }

  /** A command for the user to type, which reaches the server as eacc does. */
  private static String reaching(
      Destination to, String program, List<String> options, String... command) {
    List<String> words = new ArrayList<>(List.of(program));
    words.addAll(to.computer().configuration());
    words.addAll(options);
    to.overrides().stream()
        .filter(option -> option.startsWith("UserKnownHostsFile="))
        .forEach(option -> words.addAll(List.of("-o", option)));
    Destination jump = to.jump();
    if (jump != null && to.settings().unlessNone("ProxyJump").isEmpty()) {
      // It is itself a jump host, in the middle of another host's list.
      List<String> names = jump.hops().stream().map(Destination::name).toList();
      words.addAll(List.of("-o", "ProxyJump=" + String.join(",", names)));
    }
    words.addAll(Address.parse(to.name()).arguments());
    return typed(to, Stream.concat(words.stream(), Stream.of(command)));
  }

  private static String typed(Destination to, Stream<String> words) {
    return words.map(to.computer()::quote).collect(Collectors.joining(" ", "`", "`"));
  }
}
