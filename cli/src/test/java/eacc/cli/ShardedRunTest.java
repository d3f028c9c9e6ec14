package eacc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a cluster does: {@code run --shard} on each machine, and one {@code report}. */
@Tag("slow")
class ShardedRunTest {
  private static final String EXPERIMENT =
      """
      name: sweep
      testbed:
        name: lossy
        network: {scenario: wifi-direct, rate: 20 Mbps, availability: 80%}
        devices:
          source: {role: source}
          r1: {role: receiver, compute: 1.5 Mbps}
          h1: {role: helper, compute: 1.5 Mbps}
      policy: [eacc, no-cooperation]
      duration: 2s
      seeds: 5
      """;

  @TempDir private Path folder;

  @Test
  void threeSimulatedShardsMergeInAnyOrderIntoTheSummaryOfOneWholeRun() throws IOException {
    String file = Files.writeString(folder.resolve("sweep.yaml"), EXPERIMENT).toString();
    eacc(List.of("run", file, "--simulate", "--out", path("whole")));
    for (int shard = 1; shard <= 3; shard++) {
      eacc(List.of("run", file, "--simulate", "--shard", shard + "/3", "--out", path("s" + shard)));
    }
    assertThat(summary("s1")).isNotEqualTo(summary("whole"));

    for (String order : List.of("123", "231", "321")) {
      List<String> command = new ArrayList<>(List.of("report", "--out", path(order)));
      order.chars().forEach(shard -> command.add(path("s" + (char) shard)));
      eacc(command);
      assertThat(summary(order)).as(order).isEqualTo(summary("whole"));
    }
  }

  private String path(String name) {
    return folder.resolve(name).toString();
  }

  private String summary(String name) throws IOException {
    return Files.readString(folder.resolve(name).resolve("report/summary.csv"));
  }

  private static void eacc(List<String> arguments) {
    StringWriter printed = new StringWriter();
    int exitCode =
        Main.commandLine()
            .setOut(new PrintWriter(printed))
            .setErr(new PrintWriter(printed))
            .execute(arguments.toArray(String[]::new));
    assertThat(exitCode).as(printed::toString).isZero();
  }
}
