package eacc.cli.device.ssh;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.results.ResultsFolder;
import eacc.analysis.results.Trial;
import eacc.analysis.results.TrialId;
import eacc.cli.Eacc;
import eacc.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Three network namespaces, each with a {@code wlan0} and a {@code wwan0} on two bridges in a
 * fourth, where eacc runs. The source can be reached by both.
 */
@Tag("slow")
class CellularRunTest {
  private static final List<String> HOSTS = List.of("source", "r1", "h1");
  private static final int FILE_BYTES = 3_000_000;

  @TempDir Path folder;
  private final String prefix = "eacc-" + UUID.randomUUID().toString().substring(0, 8) + "-";
  private final List<String> namespaces = new ArrayList<>();
  private final List<SshServer> servers = new ArrayList<>();
  private String ip;
  private Account account;

  @Test
  void eachLinkTakesItsOwnInterfaceOrTheRunIsRefused() throws Exception {
    Programs.require("tcpdump");
    Programs.require("ping");
    build();
    Files.write(folder.resolve("file.bin"), new byte[FILE_BYTES]);
    Files.writeString(
        folder.resolve("e.yaml"),
        """
        name: cellular
        testbed:
          network: {scenario: cellular, join: existing}
          devices:
            source: {role: source, ssh: source}
            # Without credits, so the whole file passes through the helper.
            r1: {role: receiver, ssh: r1, battery: 30%}
            h1:
              role: helper
              ssh: h1
              battery: 100%
              compute: 12 Mbps
              capture:
                ping.txt: ping -i 0.2 192.0.2.2
                packets.pcap: tcpdump -i wwan0 -s 96 -U -w -
        policy: eacc
        workload: constant
        seeds: 1
        duration: 100s
        files: {r1: file.bin}
        """);

    Eacc.Result result = eacc("run", "e.yaml", "--out", "out");

    assertThat(result.exitCode()).as(result.err()).isZero();
    assertThat(bytes("source", "wwan0", "tx")).isGreaterThan(FILE_BYTES);
    assertThat(bytes("source", "wlan0", "tx")).isLessThan(FILE_BYTES / 5);
    assertThat(bytes("h1", "wwan0", "rx")).isGreaterThan(FILE_BYTES);
    assertThat(bytes("h1", "wwan0", "tx")).isLessThan(FILE_BYTES / 5);
    assertThat(bytes("r1", "wlan0", "rx")).isGreaterThan(FILE_BYTES);
    assertThat(bytes("r1", "wwan0", "rx")).isLessThan(FILE_BYTES / 5);
    Trial trial = ResultsFolder.open(folder.resolve("out")).read(new TrialId(0, 1));
    assertThat(trial.record().devices().get(2).facts())
        .containsAllEntriesOf(
            Map.of(
                "interface-to-source", "wwan0", "interface-to-r1", "wlan0", "runner", "compiled"));
    assertThat(trial.extras().get("h1").get("ping.txt")).content().contains("bytes from 192.0.2.2");
    assertThat(
            Account.run(
                "tcpdump",
                "-n",
                "-c",
                "1",
                "-r",
                trial.extras().get("h1").get("packets.pcap").toString(),
                "tcp"))
        .contains("198.51.100.");

    in("h1", "route add 198.51.100.1/32 via 192.0.2.1 dev wlan0");
    Eacc.Result refused = eacc("run", "e.yaml", "--out", "refused");

    assertThat(refused.exitCode()).isEqualTo(3);
    assertThat(refused.err()).contains("h1 does not reach source over wwan0", "ip route add");
  }

  private void build() throws IOException {
    ip = Programs.require("ip").toString();
    Programs.requireThat(Account.USER.equals("root"), "network namespaces need root");
    account = Account.create(folder);
    try {
      add("bench");
    } catch (AssertionError e) {
      Programs.requireThat(false, "this root may not make network namespaces: " + e.getMessage());
    }
    for (String bridge : List.of("wlan", "wwan")) {
      in("bench", "link add name " + bridge + " up type bridge");
    }
    in("bench", "address add 192.0.2.9/24 dev wlan");
    for (String host : HOSTS) {
      add(host);
      int number = HOSTS.indexOf(host) + 1;
      for (String bridge : List.of("wlan", "wwan")) {
        String subnet = bridge.equals("wlan") ? "192.0.2." : "198.51.100.";
        in(
            "bench",
            "link add name %1$s%2$d up master %1$s type veth peer name %1$s0 netns %3$s"
                .formatted(bridge, number, prefix + host));
        in(host, "address add " + subnet + number + "/24 dev " + bridge + "0");
        in(host, "link set dev " + bridge + "0 up");
      }
      servers.add(new SshServer(account, host, inside(host), "192.0.2." + number, Map.of()));
    }
  }

  private void add(String host) throws IOException {
    Account.run(ip, "netns", "add", prefix + host);
    namespaces.add(prefix + host);
    in(host, "link set dev lo up");
  }

  private void in(String host, String command) throws IOException {
    List<String> words = new ArrayList<>(List.of(ip, "-n", prefix + host));
    words.addAll(List.of(command.split(" ", -1)));
    Account.run(words.toArray(String[]::new));
  }

  private List<String> inside(String host) {
    return List.of(ip, "netns", "exec", prefix + host);
  }

  private long bytes(String host, String name, String way) throws IOException {
    String counter = "/sys/class/net/" + name + "/statistics/" + way + "_bytes";
    return Long.parseLong(Account.run(ip, "netns", "exec", prefix + host, "cat", counter).strip());
  }

  private Eacc.Result eacc(String... arguments) throws IOException {
    try (Eacc eacc = Eacc.start(inside("bench"), folder, account.environment(), arguments)) {
      return eacc.finish();
    }
  }

  @AfterEach
  void takeDown() throws IOException {
    servers.forEach(SshServer::close);
    for (String namespace : namespaces) {
      Account.run(ip, "netns", "delete", namespace);
    }
  }
}
