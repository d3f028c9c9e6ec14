package eacc.cli.device.ssh;

import eacc.cli.Eacc;
import eacc.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;

/**
 * Three Linux hosts with an SSH server each, on a bridge. Each is a network namespace, and so is
 * the computer that runs eacc, so no packet can leave the lab.
 */
final class NamespaceLab implements AutoCloseable {
  /** What the source can send to each other host. */
  static final int LINK_MBPS = 2;

  /** What the others can send. */
  static final int PEER_MBPS = 20;

  private static final List<String> HOSTS = List.of("source", "r1", "h1");

  private final String prefix = "eacc-" + UUID.randomUUID().toString().substring(0, 8) + "-";
  private final String ip = Programs.require("ip").toString();
  private final String tc = Programs.require("tc").toString();
  private final List<String> namespaces = new ArrayList<>();
  private final Map<String, SshServer> servers = new LinkedHashMap<>();
  private final Path folder;
  private final Account account;

  private NamespaceLab(Path folder) throws IOException {
    this.folder = folder;
    account = Account.create(folder);
  }

  /** Builds the lab and writes its {@code lab.yaml}, or skips the test without the right to. */
  static NamespaceLab start(Path folder) throws IOException {
    Programs.requireThat(Account.USER.equals("root"), "network namespaces need root");
    NamespaceLab lab = new NamespaceLab(folder);
    try {
      lab.build();
      return lab;
    } catch (IOException | RuntimeException | AssertionError e) {
      lab.close();
      throw e;
    }
  }

  private void build() throws IOException {
    try {
      add("bench");
    } catch (AssertionError e) {
      Programs.requireThat(false, "this root may not make network namespaces: " + e.getMessage());
    }
    batch(ip, "bench", "link add name lan type bridge\naddress add 192.0.2.9/24 dev lan");
    batch(ip, "bench", "link set dev lan up");
    for (String host : HOSTS) {
      String address = "192.0.2." + (HOSTS.indexOf(host) + 1);
      add(host);
      batch(ip, "bench", "link add name %s type veth peer name eth0 netns %s", host, prefix + host);
      batch(ip, "bench", "link set dev %s master lan up", host);
      batch(ip, host, "address add %s/24 dev eth0\nlink set dev eth0 up gso_max_segs 1", address);
      servers.put(host, new SshServer(account, host, inside(host), address, Map.of()));
    }
    batch(tc, "source", "qdisc add dev eth0 root handle 1: htb");
    for (int peer = 2; peer <= HOSTS.size(); peer++) {
      batch(
          tc,
          "source",
          """
          class add dev eth0 parent 1: classid 1:%1$d htb rate %2$dmbit burst 8k cburst 8k
          filter add dev eth0 parent 1: protocol ip u32 match ip dst 192.0.2.%1$d flowid 1:%1$d\
          """,
          peer,
          LINK_MBPS);
      batch(
          tc,
          HOSTS.get(peer - 1),
          "qdisc add dev eth0 root tbf rate %dmbit burst 32k latency 100ms",
          PEER_MBPS);
    }
    Files.writeString(
        folder.resolve("lab.yaml"),
        """
        name: namespaces
        network: {scenario: cellular, join: existing}
        devices:
          source: {role: source, ssh: source}
          r1: {role: receiver, ssh: r1, cellular: eth0}
          h1: {role: helper, ssh: h1, cellular: eth0}
        """);
  }

  SshServer server(String host) {
    return servers.get(host);
  }

  Account account() {
    return account;
  }

  Eacc eacc(String... arguments) throws IOException {
    return Eacc.start(inside("bench"), folder, account.environment(), arguments);
  }

  private List<String> inside(String host) {
    return List.of(ip, "netns", "exec", prefix + host);
  }

  private void add(String host) throws IOException {
    Account.run(ip, "netns", "add", prefix + host);
    namespaces.add(prefix + host);
    batch(ip, host, "link set dev lo up");
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void batch(String program, String host, String format, Object... values)
      throws IOException {
    Path commands = folder.resolve("commands");
    Files.writeString(commands, String.format(Locale.ROOT, format, values) + "\n");
    Account.run(program, "-n", prefix + host, "-batch", commands.toString());
  }

  @Override
  public void close() throws IOException {
    servers.values().forEach(SshServer::close);
    for (String namespace : namespaces) {
      Account.run(ip, "netns", "delete", namespace);
    }
  }
}
