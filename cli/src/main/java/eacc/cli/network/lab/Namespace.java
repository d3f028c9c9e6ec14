package eacc.cli.network.lab;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * A network namespace. It has no name: it lives only while a process holds it, and that process
 * ends with this one, however this one ends.
 */
record Namespace(String address, Process holder) {
  /** Gives it the device through which lab.cc carries its packets. */
  private static final String SET_UP =
      """
      set -e
      ip link set lo up
      ip tuntap add air mode tun
      ip address add "$0/24" dev air
      ip link set air up
      ip route replace 192.0.2.0/24 dev air congctl cubic
      echo 1 >/proc/sys/net/ipv4/tcp_no_metrics_save
      echo ready
      exec cat
      """;

  /** Makes the namespace of a node, which is numbered from 0. */
  static Namespace create(int node) throws IOException {
    String address = "192.0.2." + (node + 1);
    Process holder =
        new ProcessBuilder("unshare", "--net", "sh", "-c", SET_UP, address)
            .redirectErrorStream(true)
            .start();
    String answer = holder.inputReader(StandardCharsets.UTF_8).readLine();
    if (!"ready".equals(answer)) {
      holder.destroy();
      throw new IOException("a network namespace cannot be set up: " + answer);
    }
    return new Namespace(address, holder);
  }

  /** The words that start a command in the namespace. */
  List<String> launcher() {
    return List.of("nsenter", "--net", "--target", Long.toString(holder.pid()));
  }

  /** Starts a command that ends when its stdin closes, and so cannot outlive this process. */
  Process start(String words) throws IOException {
    List<String> command = new ArrayList<>(launcher());
    command.addAll(
        List.of("sh", "-c", words + " & child=$!; exec >/dev/null 2>&1; cat; kill $child"));
    return new ProcessBuilder(command).redirectErrorStream(true).start();
  }
}
