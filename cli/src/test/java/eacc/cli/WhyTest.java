package eacc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.cli.plugin.PluginFiles;
import eacc.cli.run.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WhyTest {
  @TempDir private Path folder;

  @Test
  @Tag("slow")
  void theReportShowsThatAPlugInWastesAirtimeOnADistantHelper() throws IOException {
    PluginFiles.policy(folder, "Window", "");

    String printed =
        simulate(
            """
            plugins: [Window.java]
            policy: window
            duration: 10s
            seeds: 1
            testbed:
              network: {rate: 40 Mbps}
              devices:
                source: {role: source}
                r1: {role: receiver, compute: 8 Mbps}
                near: {role: helper, compute: 10 Mbps}
                far: {role: helper, compute: 10 Mbps, wifi-rate: 2 Mbps}
            """);

    assertThat(printed)
        .containsPattern(
            "limited by the channel: far, whose wifi-rate is 2 Mbps, took [5-9]\\d% of the airtime to do \\d% of the work, and the optimum gives it \\d+% of the airtime and \\d+% of the work");
    assertThat(rows("conditions.csv").get(0))
        .containsEntry("limited_by", "channel")
        .containsEntry("limited_by_channel", "1");
    assertThat(rows("figures/testbed-window.csv"))
        .extracting(row -> row.get("device"))
        .containsExactly("r1", "near", "far");
  }

  @Test
  void aPolicyThatLeavesEverythingIdleIsBlamed() throws IOException {
    simulate(
        "policy: eacc\nparameters: {Rmax: 2}\nduration: 6s\nseeds: 1\n"
            + Samples.trio("4 Mbps", "100%"));

    assertThat(rows("trials.csv").get(0)).containsEntry("limited_by", "policy");
  }

  private String simulate(String yaml) throws IOException {
    Path file = Files.writeString(folder.resolve("study.yaml"), yaml);
    Eacc.Result result = Samples.eacc("run", file, "--simulate", "--out", folder.resolve("out"));
    assertThat(result.exitCode()).as(result.err()).isZero();
    return result.out();
  }

  private List<Map<String, String>> rows(String table) throws IOException {
    return Samples.rows(folder.resolve("out/report").resolve(table));
  }
}
