package eacc.cli.device.ssh;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An SSH server and how to log in to it, with the user's configuration applied.
 *
 * @param name as the user wrote it
 * @param knownHosts never empty; the first is where the user would add a key
 * @param identitiesOnly whether to leave out the agent's keys that are not among the identities
 * @param jump the last jump host on the way
 */
record Destination(
    String name,
    String user,
    String host,
    int port,
    @Nullable String hostKeyAlias,
    List<Path> knownHosts,
    List<Path> identities,
    boolean identitiesOnly,
    @Nullable Path agent,
    Duration timeout,
    @Nullable Destination jump,
    @Nullable String proxyCommand) {

  /** The name under which a known-hosts file lists the server. */
  String knownAs() {
    if (hostKeyAlias != null) {
      return hostKeyAlias;
    }
    return port == 22 ? host : "[" + host + "]:" + port;
  }
}
