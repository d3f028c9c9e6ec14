package eacc.cli.device.ssh;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Commands for the user to type. Each overrides the settings that would keep it from working. */
record Remedies(Destination to) {
  String logIn() {
    return typed(reaching("ssh", List.of()), "true");
  }

  String acceptHostKey() {
    List<String> options = new ArrayList<>();
    if (!to.settings().first("StrictHostKeyChecking").orElse("ask").equals("ask")) {
      options.add("StrictHostKeyChecking=ask");
    }
    for (String keyword : List.of("BatchMode", "NoHostAuthenticationForLocalhost")) {
      if (to.settings().first(keyword).orElse("no").equals("yes")) {
        options.add(keyword + "=no");
      }
    }
    if (to.controlPath() != null) {
      options.add("ControlPath=none");
    }
    return typed(
        reaching("ssh", options.stream().flatMap(option -> Stream.of("-o", option)).toList()),
        "true");
  }

  String forgetHostKey(Path file) {
    return typed(List.of("ssh-keygen", "-f", file.toString(), "-R", to.knownAs()));
  }

  String installKey() {
    if (to.identities().isEmpty()) {
      List<String> named = to.settings().all("IdentityFile");
      String usual = "~/.ssh/id_ed25519";
      String key =
          to.computer()
              .file(named.isEmpty() || named.contains(usual) ? usual : named.get(0))
              .toString();
      return "Make one with "
          + typed(List.of("ssh-keygen", "-t", "ed25519", "-f", key))
          + " and install it with "
          + copy(key);
    }
    return "Install your key with " + copy(to.identities().get(0).toString());
  }

  private String copy(String key) {
    return typed(reaching("ssh-copy-id", List.of("-i", key)));
  }

  private List<String> reaching(String program, List<String> options) {
    List<String> words = new ArrayList<>(List.of(program));
    words.addAll(to.computer().configuration());
    words.addAll(options);
    to.overrides().stream()
        .filter(option -> option.startsWith("UserKnownHostsFile="))
        .forEach(option -> words.addAll(List.of("-o", option)));
    List<Destination> hops = to.hops();
    if (hops.size() > 1 && to.settings().unlessNone("ProxyJump").isEmpty()) {
      // It is itself a jump host, in the middle of another host's list.
      words.add("-o");
      words.add(
          hops.stream()
              .limit(hops.size() - 1)
              .map(Destination::name)
              .collect(Collectors.joining(",", "ProxyJump=", "")));
    }
    words.addAll(Address.parse(to.name()).arguments());
    return words;
  }

  private String typed(List<String> command, String... more) {
    List<String> words = new ArrayList<>(command);
    words.addAll(List.of(more));
    return words.stream().map(to.computer()::quote).collect(Collectors.joining(" ", "`", "`"));
  }
}
