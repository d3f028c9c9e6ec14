package eacc.cli.device.ssh;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An SSH server and how to log in to it, with the user's configuration applied.
 *
 * @param name as the user wrote it
 * @param knownHosts never empty; the first is where the user would add a key
 * @param identitiesOnly whether to leave out the agent's keys that are not among the identities
 * @param jump the last jump host on the way
 * @param overrides the options that make ssh use the same files, where it would not by itself
 */
record Destination(
    String name,
    String user,
    String host,
    int port,
    List<Path> knownHosts,
    List<Path> identities,
    boolean identitiesOnly,
    @Nullable Path agent,
    Duration timeout,
    @Nullable Destination jump,
    @Nullable String proxyCommand,
    List<String> overrides,
    SshSettings settings,
    HostComputer computer) {

  @Nullable String hostKeyAlias() {
    return settings.first("HostKeyAlias").orElse(null);
  }

  /** Where the user's own ssh shares its connection. */
  @Nullable String controlPath() {
    return settings.unlessNone("ControlPath").orElse(null);
  }

  /** The name under which a known-hosts file lists the server. */
  String knownAs() {
    String alias = hostKeyAlias();
    if (alias != null) {
      return alias;
    }
    return port == 22 ? host : "[" + host + "]:" + port;
  }

  /** The jump hosts, nearest first, and then this server. */
  List<Destination> hops() {
    List<Destination> hops = jump == null ? new ArrayList<>() : jump.hops();
    hops.add(this);
    return hops;
  }
}
