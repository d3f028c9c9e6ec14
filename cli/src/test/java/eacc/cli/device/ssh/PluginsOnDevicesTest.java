package eacc.cli.device.ssh;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.results.ResultsFolder;
import eacc.analysis.results.Trial;
import eacc.analysis.results.TrialId;
import eacc.cli.Eacc;
import eacc.cli.plugin.PluginFiles;
import eacc.cli.standin.Flavour;
import eacc.cli.standin.PhoneLab;
import eacc.cli.standin.StandInPhone;
import eacc.runner.log.LogEntry;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One policy and one workload with a library, behind a real sshd and on both stand-in phones. */
@Tag("slow")
class PluginsOnDevicesTest {
  private static final String EXPERIMENT =
      """
      testbed:
        network: {join: relay}
        devices:
          source: {role: source, adb: "%s"}
          r1: {role: receiver, adb: "%s", compute: 1 Mbps}
          r2: {role: receiver, ssh: board, compute: 1 Mbps}
          h1: {role: helper, adb: "%s", compute: 1 Mbps}
      plugins: [RoundRobin.java, unmask.jar]
      policy: round-robin
      workload: unmask
      options: {window: 20}
      duration: 1500ms
      seeds: 2
      """;

  @Test
  void everyDeviceRunsThemAndGetsThemOnce(@TempDir Path folder) throws Exception {
    Account account = Account.create(folder);
    assertThat(Eacc.run(folder, "init", "--policy", "round-robin").exitCode()).isZero();
    PluginFiles.workloadJar(folder);
    try (PhoneLab lab = PhoneLab.start();
        SshServer ignored = SshServer.start(account, "board", Map.of())) {
      List<StandInPhone> phones =
          List.of(
              lab.attach("SN0", Flavour.LOLLIPOP),
              lab.attach("SN1", Flavour.CURRENT),
              lab.attach("SN2", Flavour.LOLLIPOP));
      Files.writeString(
          folder.resolve("lab.yaml"),
          EXPERIMENT.formatted(phones.stream().map(StandInPhone::serial).toArray()));
      Map<String, String> environment = new HashMap<>(account.environment());
      lab.environment().forEach(environment::putIfAbsent);

      Eacc.Result result = Eacc.run(folder, environment, "run", "lab.yaml", "--out", "out");

      assertThat(result.exitCode()).as(result.err()).isZero();
      for (StandInPhone phone : phones) {
        assertThat(phone.pushes()).filteredOn(file -> file.contains("/plugin-")).hasSize(2);
        List<String> opened = Files.readAllLines(phone.file("/opened"));
        assertThat(opened)
            .as("the workload's jar is opened once, and kept")
            .anyMatch(jar -> Collections.frequency(opened, jar) == 1);
      }
    }
    Trial trial = ResultsFolder.open(folder.resolve("out")).read(new TrialId(0, 2));
    assertThat(trial.logs().get("source")).hasAtLeastOneElementOfType(LogEntry.Measurement.class);
    for (String device : List.of("r1", "r2", "h1")) {
      assertThat(trial.logs().get(device))
          .anyMatch(entry -> entry instanceof LogEntry.Work work && work.outputBytes() > 0);
    }
  }
}
