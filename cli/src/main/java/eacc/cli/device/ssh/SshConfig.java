package eacc.cli.device.ssh;

import eacc.analysis.model.Access;
import eacc.analysis.model.BadInputException;
import eacc.cli.device.UnavailableException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Applies the user's SSH configuration to a device's address. */
final class SshConfig {
  private static final int MAX_JUMPS = 8;
  private static final Pattern TOKEN = Pattern.compile("%.|\\$\\{\\w+}");
  // Only where a path starts, since ssh prints names that hold spaces without their quotes.
  private static final Pattern BETWEEN_PATHS =
      Pattern.compile("(?<!\\s)\\s++(?=[/~%]|[A-Za-z]:|__PROG)");

  private static final String DEFAULT_HOSTS = "~/.ssh/known_hosts";
  private static final List<String> DEFAULT_KEYS =
      List.of("~/.ssh/id_ed25519", "~/.ssh/id_ecdsa", "~/.ssh/id_rsa");

  private final Map<String, String> environment;
  private final HostComputer computer;

  SshConfig(Map<String, String> environment, boolean windows) {
    this.environment = environment;
    computer = new HostComputer(environment, windows);
  }

  static SshConfig of(Map<String, String> environment) {
    return new SshConfig(environment, File.separatorChar == '\\');
  }

  Destination resolve(Access access) throws IOException {
    String identity = access.identity();
    if (identity != null && !Files.isReadable(Path.of(identity))) {
      throw new BadInputException(
          "cannot read the identity " + identity + " for " + access.ssh() + "; name a private key");
    }
    try {
      return resolve(Objects.requireNonNull(access.ssh()), access, List.of(), 0);
    } catch (InvalidPathException e) {
      throw new UnavailableException(
          "mend the SSH configuration for " + access.ssh() + ": " + e.getMessage(), e);
    }
  }

  private Destination resolve(String name, Access access, List<String> through, int depth)
      throws IOException {
    if (depth > MAX_JUMPS) {
      throw new UnavailableException(
          "the jump hosts before " + name + " form a loop; give it \"ProxyJump none\"");
    }
    Address address = Address.parse(name);
    OpenSsh ssh = computer.ssh();
    SshSettings settings =
        ssh == null
            ? SshSettings.fromFile(computer.file("~/.ssh/config"), address)
            : SshSettings.fromClient(ssh, address);
    String host = settings.first("hostname").orElse("%h").replace("%h", address.host());
    String user =
        Optional.ofNullable(address.user())
            .or(() -> settings.first("user"))
            .orElse(System.getProperty("user.name"));
    int port = address.port() != null ? address.port() : number(settings, "port", 22);
    Map<String, String> tokens =
        Map.ofEntries(
            Map.entry("%%", "%"),
            Map.entry("%d", computer.home()),
            Map.entry("%h", host),
            Map.entry("%n", address.host()),
            Map.entry("%p", Integer.toString(port)),
            Map.entry("%r", user),
            Map.entry("%u", System.getProperty("user.name")));

    List<String> jumps =
        through.isEmpty()
            ? settings.unlessNone("proxyjump").map(s -> List.of(s.split(",", -1))).orElse(through)
            : through;
    int last = jumps.size() - 1;
    List<Path> userHosts = userKnownHosts(access, settings, tokens);
    List<Path> knownHosts = new ArrayList<>(userHosts);
    if (access.knownHosts() == null) {
      knownHosts.addAll(
          files(settings, "globalknownhostsfile", "/etc/ssh/ssh_known_hosts", tokens));
    }
    List<Path> identities = identities(access, settings, tokens);
    return new Destination(
        name,
        user,
        host,
        port,
        knownHosts,
        identities,
        access.identity() != null || settings.first("identitiesonly").orElse("").equals("yes"),
        agent(settings, tokens),
        Duration.ofSeconds(number(settings, "connecttimeout", 30)),
        last < 0
            ? null
            : resolve(jumps.get(last), Access.VIRTUAL, jumps.subList(0, last), depth + 1),
        settings.unlessNone("proxycommand").map(command -> expand(command, tokens)).orElse(null),
        overrides(access, settings, userHosts, identities),
        settings,
        computer);
  }

  private List<String> overrides(
      Access access, SshSettings settings, List<Path> userHosts, List<Path> identities) {
    List<String> options = new ArrayList<>();
    if (access.knownHosts() != null || !computer.atHome() || discardsHostKeys(settings)) {
      options.add("UserKnownHostsFile=" + OpenSsh.files(userHosts));
    }
    if (access.knownHosts() != null) {
      options.add("GlobalKnownHostsFile=/dev/null");
      settings.first("knownhostscommand").ifPresent(set -> options.add("KnownHostsCommand=none"));
    }
    if (access.identity() != null) {
      options.add("IdentitiesOnly=yes");
    }
    if (access.identity() != null || !computer.atHome()) {
      identities.forEach(key -> options.add("IdentityFile=" + OpenSsh.files(List.of(key))));
      if (identities.isEmpty()) {
        options.add("IdentityFile=none");
      }
    }
    return options;
  }

  private List<Path> userKnownHosts(
      Access access, SshSettings settings, Map<String, String> tokens) {
    if (access.knownHosts() != null) {
      return List.of(Path.of(access.knownHosts()));
    }
    // A host key must be known, so it needs a file that keeps it.
    return discardsHostKeys(settings)
        ? List.of(computer.file(DEFAULT_HOSTS))
        : files(settings, "userknownhostsfile", DEFAULT_HOSTS, tokens);
  }

  private static boolean discardsHostKeys(SshSettings settings) {
    return settings
        .first("userknownhostsfile")
        .orElse("")
        .matches("(?i)(/dev/null|nul|none)( .*)?");
  }

  private List<Path> files(
      SshSettings settings, String keyword, String otherwise, Map<String, String> tokens) {
    return BETWEEN_PATHS
        .splitAsStream(settings.first(keyword).orElse(otherwise))
        .map(computer::movedHome)
        .map(file -> path(file, tokens))
        .toList();
  }

  private List<Path> identities(Access access, SshSettings settings, Map<String, String> tokens) {
    if (access.identity() != null) {
      return List.of(Path.of(access.identity()));
    }
    List<String> files = settings.all("identityfile");
    if (files.isEmpty()) {
      files = DEFAULT_KEYS;
    }
    return files.stream()
        .map(file -> path(file, tokens))
        // A public key alone stands for the private one that the agent holds.
        .map(key -> Files.exists(key) ? key : Path.of(key + ".pub"))
        .filter(Files::exists)
        .toList();
  }

  private @Nullable Path agent(SshSettings settings, Map<String, String> tokens) {
    String agent = settings.first("identityagent").orElse("SSH_AUTH_SOCK");
    if (agent.matches("SSH_AUTH_SOCK|\\$\\w+")) {
      agent = environment.getOrDefault(agent.replace("$", ""), "");
    }
    return agent.isEmpty() || agent.equals("none") ? null : path(agent, tokens);
  }

  private Path path(String text, Map<String, String> tokens) {
    return computer.file(expand(text, tokens));
  }

  private String expand(String text, Map<String, String> tokens) {
    return TOKEN
        .matcher(text)
        .replaceAll(
            match -> {
              String token = match.group();
              return Matcher.quoteReplacement(
                  token.startsWith("%")
                      ? tokens.getOrDefault(token, token)
                      : environment.getOrDefault(token.substring(2, token.length() - 1), token));
            });
  }

  private static int number(SshSettings settings, String keyword, int otherwise) {
    return settings
        .first(keyword)
        .filter(value -> value.matches("[1-9]\\d{0,4}"))
        .map(Integer::valueOf)
        .orElse(otherwise);
  }
}
