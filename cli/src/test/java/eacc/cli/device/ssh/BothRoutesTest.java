package eacc.cli.device.ssh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eacc.cli.Eacc;
import eacc.cli.standin.PhoneLab;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole runs whose data all passes through the SSH connections. */
@Tag("slow")
class BothRoutesTest {
  @TempDir Path folder;

  @Test
  void aTrialGivesTheSameRateOverJschAndOverSsh() throws IOException {
    try (LoginLab lab = new LoginLab(folder)) {
      double jsch = rate(lab, "jsch", "JSch");
      lab.set(LoginLab.NEEDS_SSH);
      double ssh = rate(lab, "ssh", "the ssh command");

      assertThat(jsch).isCloseTo(4, withinPercentage(10));
      assertThat(ssh).isCloseTo(jsch, withinPercentage(3));
    }
  }

  @Test
  void noSshOutlivesAKilledHost() throws IOException {
    try (LoginLab lab = new LoginLab(folder)) {
      lab.set(LoginLab.NEEDS_SSH);
      try (Eacc eacc = start(lab, "10min", "out")) {
        eacc.await(() -> Files.exists(lab.server.devices().resolve("source/trial.log")));
        List<ProcessHandle> clients =
            eacc.process().descendants().filter(BothRoutesTest::isSsh).toList();
        assertThat(clients).hasSizeGreaterThan(3);
        for (ProcessHandle client : clients) {
          lab.keep(client::destroyForcibly);
          // Stopped, it cannot end by itself, like one that waits for a silent machine.
          Account.run("sh", "-c", "kill -STOP " + client.pid() + " || :");
        }

        eacc.process().destroyForcibly();
        PhoneLab.await("every ssh to end", () -> clients.stream().noneMatch(BothRoutesTest::isSsh));
      }
    }
  }

  /** A process that has ended, but that nobody has waited for, has no command. */
  private static boolean isSsh(ProcessHandle process) {
    return process.info().command().orElse("").endsWith("/ssh");
  }

  private double rate(LoginLab lab, String out, String route) throws IOException {
    try (Eacc eacc = start(lab, "4s", out)) {
      Eacc.Result result = eacc.finish();
      assertThat(result.exitCode()).as(result.err()).isZero();
      assertThat(result.out() + result.err()).contains("logged in with " + route);
    }
    return Tables.mbps(folder.resolve(out), "no-cooperation");
  }

  private Eacc start(LoginLab lab, String duration, String out) throws IOException {
    Files.writeString(
        folder.resolve("rate.yaml"),
        """
        name: rate
        testbed:
          name: bench
          network: {scenario: cellular, join: relay}
          devices:
            source: {role: source, ssh: bench}
            r1: {role: receiver, ssh: bench, link: 4 Mbps, battery: 80%%}
        policy: no-cooperation
        workload: linear
        seeds: 1
        duration: %s
        warmup: 1s
        """
            .formatted(duration));
    return Eacc.start(folder, lab.account.environment(), "run", "rate.yaml", "--out", out);
  }
}
