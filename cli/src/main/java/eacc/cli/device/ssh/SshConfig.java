package eacc.cli.device.ssh;

import eacc.analysis.model.Access;
import eacc.cli.config.BadInputException;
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

  // How the ssh of Git Bash or Cygwin spells a drive.
  private static final Pattern DRIVE = Pattern.compile("^(?:/cygdrive)?/([A-Za-z])/");
  private static final String DEFAULT_HOSTS = "~/.ssh/known_hosts";
  private static final List<String> DEFAULT_KEYS =
      List.of("~/.ssh/id_ed25519", "~/.ssh/id_ecdsa", "~/.ssh/id_rsa");

  private final Map<String, String> environment;
  private final boolean windows;
  private final String accountHome = System.getProperty("user.home");
  private final String home;
  private final @Nullable OpenSsh ssh;

  SshConfig(Map<String, String> environment, boolean windows) {
    this.environment = environment;
    this.windows = windows;
    // ssh itself ignores HOME, so one without SSH files, as in a batch job, must not hide any.
    String named = nativePath(environment.getOrDefault("HOME", accountHome));
    home = new File(named, ".ssh").isDirectory() ? named : accountHome;
    ssh = OpenSsh.find(configuration(), environment);
  }

  static SshConfig of(Map<String, String> environment) {
    return new SshConfig(environment, File.separatorChar == '\\');
  }

  /** The installed client, if there is one. */
  @Nullable OpenSsh ssh() {
    return ssh;
  }

  boolean windows() {
    return windows;
  }

  /** The options that make ssh read the configuration in HOME, where it would read another. */
  List<String> configuration() {
    Path file = file("~/.ssh/config");
    return atHome() ? List.of() : List.of("-F", Files.exists(file) ? file.toString() : "none");
  }

  /** A file as ssh names it. */
  Path file(String name) {
    return Path.of(name.startsWith("~/") ? home + name.substring(1) : nativePath(name));
  }

  /** A word as this computer's shell needs it. */
  String quote(String word) {
    if (word.matches("[\\w@=./:,+-]+")) {
      return word;
    }
    // ssh checks a ProxyCommand's quotes by rules of its own, which '\'' would upset.
    return windows
        ? '"' + word.replace("\"", "\\\"") + '"'
        : "'" + word.replace("'", "'\"'\"'") + "'";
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
    SshSettings settings =
        ssh == null
            ? SshSettings.fromFile(file("~/.ssh/config"), address)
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
            Map.entry("%d", home),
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
        this);
  }

  private boolean atHome() {
    return new File(home).equals(new File(accountHome));
  }

  private List<String> overrides(
      Access access, SshSettings settings, List<Path> userHosts, List<Path> identities) {
    List<String> options = new ArrayList<>();
    if (access.knownHosts() != null || !atHome() || discardsHostKeys(settings)) {
      options.add("UserKnownHostsFile=" + OpenSsh.files(userHosts));
    }
    if (access.knownHosts() != null) {
      options.add("GlobalKnownHostsFile=/dev/null");
      settings.first("knownhostscommand").ifPresent(set -> options.add("KnownHostsCommand=none"));
    }
    if (access.identity() != null) {
      options.add("IdentitiesOnly=yes");
    }
    if (access.identity() != null || !atHome()) {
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
        ? List.of(file(DEFAULT_HOSTS))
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
    return file(expand(text, tokens));
  }

  private String nativePath(String text) {
    return windows
        ? DRIVE
            .matcher(text)
            .replaceFirst("$1:/")
            .replace("__PROGRAMDATA__", environment.getOrDefault("ProgramData", "C:/ProgramData"))
        : text;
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
