package eacc.cli.device.ssh;

import eacc.analysis.model.Access;
import eacc.cli.config.BadInputException;
import eacc.cli.device.UnavailableException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Applies the user's SSH configuration to a device's address. */
final class SshConfig {
  private static final int MAX_JUMPS = 8;
  private static final Pattern TOKEN = Pattern.compile("%.|\\$\\{\\w+}");
  // Only where a path starts, since ssh prints names that hold spaces without their quotes.
  private static final Pattern BETWEEN_PATHS = Pattern.compile("\\s+(?=[/~%]|[A-Za-z]:|__PROG)");

  private final Map<String, String> environment;
  private final String accountHome = System.getProperty("user.home");
  private final String home;

  private SshConfig(Map<String, String> environment) {
    this.environment = environment;
    home = environment.getOrDefault("HOME", accountHome);
  }

  static SshConfig of(Map<String, String> environment) {
    return new SshConfig(environment);
  }

  Destination resolve(Access access) throws IOException {
    String identity = access.identity();
    if (identity != null && !Files.isReadable(Path.of(identity))) {
      throw new BadInputException(
          "cannot read the identity " + identity + " for " + access.ssh() + "; name a private key");
    }
    return resolve(Objects.requireNonNull(access.ssh()), access, List.of(), 0);
  }

  private Destination resolve(String name, Access access, List<String> through, int depth)
      throws IOException {
    if (depth > MAX_JUMPS) {
      throw new UnavailableException(
          "the jump hosts before " + name + " form a loop; give it \"ProxyJump none\"");
    }
    Address address = Address.parse(name);
    SshSettings settings = settings(address);
    String host = settings.first("hostname").orElse("%h").replace("%h", address.host());
    String user =
        Optional.ofNullable(address.user())
            .or(() -> settings.first("user"))
            .orElse(System.getProperty("user.name"));
    int port = address.port() != null ? address.port() : number(settings, "port", 22);
    Map<String, String> tokens =
        Map.ofEntries(
            Map.entry("%%", "%"),
            Map.entry("%d", home),
            Map.entry("%h", host),
            Map.entry("%n", address.host()),
            Map.entry("%p", Integer.toString(port)),
            Map.entry("%r", user),
            Map.entry("%u", System.getProperty("user.name")));

    List<String> jumps =
        through.isEmpty()
            ? setting(settings, "proxyjump").map(s -> List.of(s.split(",", -1))).orElse(through)
            : through;
    int last = jumps.size() - 1;
    return new Destination(
        name,
        user,
        host,
        port,
        settings.first("hostkeyalias").orElse(null),
        knownHosts(access, settings, tokens),
        identities(access, settings, tokens),
        access.identity() != null || settings.first("identitiesonly").orElse("").equals("yes"),
        agent(settings, tokens),
        Duration.ofSeconds(number(settings, "connecttimeout", 30)),
        last < 0
            ? null
            : resolve(jumps.get(last), Access.VIRTUAL, jumps.subList(0, last), depth + 1),
        setting(settings, "proxycommand").map(command -> expand(command, tokens)).orElse(null));
  }

  private SshSettings settings(Address address) throws IOException {
    Path file = Path.of(home, ".ssh", "config");
    String path = environment.getOrDefault("PATH", environment.getOrDefault("Path", ""));
    Optional<File> client =
        Stream.of(path.split(File.pathSeparator, -1))
            .filter(folder -> !folder.isEmpty())
            .flatMap(folder -> Stream.of(new File(folder, "ssh"), new File(folder, "ssh.exe")))
            .filter(program -> program.isFile() && program.canExecute())
            .findFirst();
    if (client.isEmpty()) {
      return SshSettings.fromFile(file, address);
    }
    List<String> command = new ArrayList<>(List.of(client.get().getPath()));
    if (!home.equals(accountHome)) {
      command.addAll(List.of("-F", Files.exists(file) ? file.toString() : "none"));
    }
    return SshSettings.fromClient(command, address);
  }

  private List<Path> knownHosts(Access access, SshSettings settings, Map<String, String> tokens) {
    if (access.knownHosts() != null) {
      return List.of(Path.of(access.knownHosts()));
    }
    return Stream.of(
            setting(settings, "userknownhostsfile").orElse("~/.ssh/known_hosts"),
            setting(settings, "globalknownhostsfile").orElse("/etc/ssh/ssh_known_hosts"))
        .flatMap(BETWEEN_PATHS::splitAsStream)
        // ssh has put the account's home in place of "~", where everything else follows HOME.
        .map(file -> file.replace(accountHome + "/.ssh/", home + "/.ssh/"))
        .map(file -> path(file, tokens))
        .toList();
  }

  private List<Path> identities(Access access, SshSettings settings, Map<String, String> tokens) {
    if (access.identity() != null) {
      return List.of(Path.of(access.identity()));
    }
    List<String> files = settings.all("identityfile");
    if (files.isEmpty()) {
      files = List.of("~/.ssh/id_ed25519", "~/.ssh/id_ecdsa", "~/.ssh/id_rsa");
    }
    return files.stream().map(file -> path(file, tokens)).filter(Files::exists).toList();
  }

  private @Nullable Path agent(SshSettings settings, Map<String, String> tokens) {
    String agent = settings.first("identityagent").orElse("SSH_AUTH_SOCK");
    if (agent.matches("SSH_AUTH_SOCK|\\$\\w+")) {
      agent = environment.getOrDefault(agent.replace("$", ""), "");
    }
    return agent.isEmpty() || agent.equals("none") ? null : path(agent, tokens);
  }

  private Path path(String text, Map<String, String> tokens) {
    return Path.of(expand(text.startsWith("~/") ? "%d" + text.substring(1) : text, tokens));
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

  private static Optional<String> setting(SshSettings settings, String keyword) {
    return settings.first(keyword).filter(value -> !value.equalsIgnoreCase("none"));
  }

  private static int number(SshSettings settings, String keyword, int otherwise) {
    return settings
        .first(keyword)
        .filter(value -> value.matches("[1-9]\\d{0,4}"))
        .map(Integer::valueOf)
        .orElse(otherwise);
  }
}
