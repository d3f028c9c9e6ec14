package eacc.cli.device.ssh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eacc.analysis.model.Access;
import eacc.analysis.results.ResultsFolder;
import eacc.analysis.results.Status;
import eacc.analysis.results.TrialRecord;
import eacc.cli.Eacc;
import eacc.cli.device.Transport;
import eacc.cli.device.UnavailableException;
import eacc.cli.standin.Flavour;
import eacc.cli.standin.PhoneLab;
import eacc.cli.standin.StandInPhone;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class RemotePhonesTest {
  @TempDir Path folder;

  @Test
  void runsOnRemotePhonesAndABoardAndLosesOneTrialToADroppedConnection() throws IOException {
    Account account = Account.create(folder);
    Path results = folder.resolve("out");
    try (PhoneLab phones = PhoneLab.start();
        SshServer bench = SshServer.start(account, "bench", phones.environment())) {
      StandInPhone receiver = phones.attach("R1", Flavour.LOLLIPOP);
      StandInPhone helper = phones.attach("H1", Flavour.CURRENT);
      Files.writeString(
          folder.resolve("gain.yaml"),
          """
          name: gain
          testbed:
            name: bench
            network: {scenario: cellular, join: relay}
            devices:
              source: {role: source, ssh: bench}
              r1: {role: receiver, ssh: bench, adb: "%s", link: 2 Mbps, battery: 80%%}
              h1: {role: helper, ssh: bench, adb: "%s", link: 2 Mbps, battery: 80%%}
          policy: [eacc, no-cooperation]
          workload: linear
          seeds: 1
          duration: 2s
          warmup: 500ms
          """
              .formatted(receiver.serial(), helper.serial()));
      // Should the host look for an adb server of its own, it finds none and can start none.
      Map<String, String> environment = new HashMap<>(account.environment());
      environment.putAll(PhoneLab.environment(PhoneLab.freePort()));
      environment.putAll(Map.of("PATH", "", "ANDROID_HOME", "", "ANDROID_SDK_ROOT", ""));
      try (Eacc eacc =
          Eacc.start(
              folder, environment, "run", "gain.yaml", "--out", "out", "--patience", "1min")) {
        eacc.await(() -> Files.exists(bench.devices().resolve("source/trial.log")));
        bench.dropConnections();
        Eacc.Result result = eacc.finish();
        assertThat(result.exitCode()).as(result.err()).isZero();
      }
    }

    assertThat(ResultsFolder.open(results).earlierAttempts())
        .extracting(TrialRecord::status)
        .containsExactly(Status.DEVICE_LOST);
    double alone = Tables.mbps(results, "no-cooperation");
    assertThat(alone).isPositive();
    assertThat(Tables.mbps(results, "eacc")).isGreaterThan(1.5 * alone);
  }

  @Test
  void copiesToARemotePhoneThroughTheSshCommand() throws IOException {
    Account account = Account.create(folder);
    account.configure(LoginLab.NEEDS_SSH);
    byte[] bytes = new byte[300_000];
    new Random(1).nextBytes(bytes);
    try (PhoneLab phones = PhoneLab.start();
        SshServer ignored = SshServer.start(account, "bench", phones.environment())) {
      String serial = phones.attach("R1", Flavour.CURRENT).serial();
      try (Transport phone =
          account.open("r1", Access.VIRTUAL.with(Access::adb, serial).with(Access::ssh, "bench"))) {
        String remote = phone.directory() + "/file";
        phone.push(Files.write(folder.resolve("forth"), bytes), remote);
        phone.pull(remote, folder.resolve("back"), bytes.length);
        assertThat(phone.route()).startsWith("the ssh command");
      }
    }
    assertThat(folder.resolve("back")).hasBinaryContent(bytes);
  }

  @Test
  void saysThatTheOtherComputerLacksAdb() throws IOException {
    Account account = Account.create(folder);
    Path bin = Files.createDirectory(folder.resolve("bin"));
    Files.copy(Path.of("/bin/sh"), bin.resolve("sh"));
    Map<String, String> environment = new HashMap<>(PhoneLab.environment(PhoneLab.freePort()));
    environment.put("PATH", bin.toString());
    try (SshServer bench = SshServer.start(account, "bench", environment);
        Transport phone =
            account.open(
                "r1", Access.VIRTUAL.with(Access::adb, "R1").with(Access::ssh, bench.address()))) {
      assertThatThrownBy(phone::describe)
          .isInstanceOf(UnavailableException.class)
          .hasMessageContainingAll(bench.address(), "no adb server", "Install adb there");
    }
  }
}
