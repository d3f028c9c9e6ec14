package eacc.cli.device.ssh;

import eacc.analysis.model.Access;
import eacc.analysis.model.BadInputException;
import eacc.cli.device.UnavailableException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An SSH server, and what the testbed and the user's configuration say of it.
 *
 * @param name as the user wrote it
 * @param jump the last jump host on the way
 */
record Destination(
    String name,
    Access access,
    SshSettings settings,
    @Nullable Destination jump,
    HostComputer computer) {
  private static final int MAX_JUMPS = 8;
  private static final List<String> DEFAULT_KEYS =
      List.of("~/.ssh/id_ed25519", "~/.ssh/id_ecdsa", "~/.ssh/id_rsa");

  // Only where a path starts, since ssh prints names that hold spaces without their quotes.
  private static final Pattern BETWEEN_PATHS =
      Pattern.compile("(?<!\\s)\\s++(?=[/~%]|[A-Za-z]:|__PROG)");

  static Destination of(Access access, HostComputer computer) throws IOException {
    String identity = access.identity();
    if (identity != null && !Files.isReadable(Path.of(identity))) {
      throw new BadInputException(
          "cannot read the identity " + identity + " for " + access.ssh() + "; name a private key");
    }
    return of(Objects.requireNonNull(access.ssh()), access, computer, List.of(), 0);
  }

  private static Destination of(
      String name, Access access, HostComputer computer, List<String> through, int depth)
      throws IOException {
    if (depth > MAX_JUMPS) {
      throw new UnavailableException(
          "the jump hosts before " + name + " form a loop; give it \"ProxyJump none\"");
    }
    SshSettings settings = SshSettings.of(Address.parse(name), computer);
    List<String> jumps = through;
    if (through.isEmpty()) {
      jumps =
          settings.unlessNone("ProxyJump").map(all -> List.of(all.split(",", -1))).orElse(jumps);
    }
    int last = jumps.size() - 1;
    Destination jump =
        last < 0
            ? null
            : of(jumps.get(last), Access.VIRTUAL, computer, jumps.subList(0, last), depth + 1);
    return new Destination(name, access, settings, jump, computer);
  }

  String user() {
    return settings.value("User");
  }

  String host() {
    return settings.value("HostName");
  }

  int port() {
    return settings.number("Port", 22);
  }

  Duration timeout() {
    return Duration.ofSeconds(settings.number("ConnectTimeout", 30));
  }

  /** Where the user's own ssh shares its connection. */
  @Nullable String controlPath() {
    return settings.unlessNone("ControlPath").orElse(null);
  }

  /** The name under which a known-hosts file lists the server. */
  String knownAs() {
    return settings
        .first("HostKeyAlias")
        .orElse(port() == 22 ? host() : "[" + host() + "]:" + port());
  }

  /** The jump hosts, nearest first, and then this server. */
  List<Destination> hops() {
    List<Destination> hops = jump == null ? new ArrayList<>() : jump.hops();
    hops.add(this);
    return hops;
  }

  /** The files of private keys. Some may not exist, or have names that only ssh can expand. */
  List<String> identities() {
    if (access.identity() != null) {
      return List.of(access.identity());
    }
    List<String> named = settings.all("IdentityFile");
    return files(named.isEmpty() ? DEFAULT_KEYS : named);
  }

  /** The user's own known hosts. The first file is the one to add a key to. */
  List<String> userKnownHosts() {
    if (access.knownHosts() != null) {
      return List.of(access.knownHosts());
    }
    // A host key must be known, so it needs a file that keeps it.
    return discardsHostKeys() ? files(List.of("~/.ssh/known_hosts")) : files("UserKnownHostsFile");
  }

  /** Every file that may vouch for the host key. */
  List<String> knownHosts() {
    List<String> all = new ArrayList<>(userKnownHosts());
    if (access.knownHosts() == null) {
      all.addAll(files("GlobalKnownHostsFile"));
    }
    return all;
  }

  /** The options that make ssh use these same files, where it would not by itself. */
  List<String> overrides() {
    List<String> options = new ArrayList<>();
    if (access.knownHosts() != null || !computer.atHome() || discardsHostKeys()) {
      options.add("UserKnownHostsFile=" + OpenSsh.files(userKnownHosts()));
    }
    if (access.knownHosts() != null) {
      options.add("GlobalKnownHostsFile=/dev/null");
      settings.first("KnownHostsCommand").ifPresent(set -> options.add("KnownHostsCommand=none"));
    }
    if (access.identity() != null) {
      options.add("IdentitiesOnly=yes");
      options.add("IdentityFile=" + OpenSsh.files(identities()));
    } else if (!computer.atHome()) {
      identities().forEach(key -> options.add("IdentityFile=" + OpenSsh.value(key)));
    }
    return options;
  }

  private boolean discardsHostKeys() {
    return settings.value("UserKnownHostsFile").matches("(?i)(/dev/null|nul|none)( .*)?");
  }

  private List<String> files(String keyword) {
    return files(List.of(BETWEEN_PATHS.split(settings.value(keyword), -1))).stream()
        .map(computer::movedHome)
        .toList();
  }

  private List<String> files(List<String> names) {
    return names.stream().map(computer::file).toList();
  }
}
