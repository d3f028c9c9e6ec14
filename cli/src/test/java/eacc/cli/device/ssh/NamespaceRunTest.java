package eacc.cli.device.ssh;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.results.ResultsFolder;
import eacc.analysis.results.Status;
import eacc.analysis.results.TrialRecord;
import eacc.cli.Eacc;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class NamespaceRunTest {
  @TempDir Path folder;

  @Test
  void showsTheGainOfAHelperAndLosesOneTrialToADroppedConnection() throws IOException {
    Files.writeString(
        folder.resolve("gain.yaml"),
        """
        name: gain
        testbed: lab.yaml
        policy: [eacc, no-cooperation]
        workload: linear
        seeds: 1
        duration: 2500ms
        warmup: 1s
        """);
    Path results = folder.resolve("out");
    try (NamespaceLab lab = NamespaceLab.start(folder);
        Eacc eacc = lab.eacc("run", "gain.yaml", "--out", "out")) {
      Path log = lab.server("r1").devices().resolve("r1/trial.log");
      eacc.await(() -> Files.exists(log));
      lab.server("r1").dropConnections();
      Eacc.Result result = eacc.finish();

      assertThat(result.exitCode()).as(result.err()).isZero();
      String secret = Files.readAllLines(lab.account().file("id_ed25519")).get(3);
      assertThat(result.out() + result.err() + everythingIn(results)).doesNotContain(secret);
    }

    assertThat(ResultsFolder.open(results).earlierAttempts())
        .extracting(TrialRecord::status)
        .containsExactly(Status.DEVICE_LOST);
    assertThat(Tables.read(results, "summary.csv"))
        .extracting(row -> List.of(row.get("kind"), row.get("trials")))
        .containsExactly(List.of("real", "1"), List.of("real", "1"));
    double alone = Tables.mbps(results, "no-cooperation");
    assertThat(alone).isBetween(0.7 * NamespaceLab.LINK_MBPS, 1.15 * NamespaceLab.LINK_MBPS);
    assertThat(Tables.mbps(results, "eacc")).isGreaterThan(1.5 * alone);
    try (Stream<Path> files = Files.walk(results.resolve("trials"))) {
      assertThat(files.filter(file -> file.getParent().endsWith("logs")))
          .hasSize(6)
          .allSatisfy(file -> assertThat(file).isNotEmptyFile());
    }
  }

  private static String everythingIn(Path results) throws IOException {
    StringBuilder text = new StringBuilder();
    try (Stream<Path> files = Files.walk(results)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        text.append(Files.readString(file, StandardCharsets.ISO_8859_1));
      }
    }
    return text.toString();
  }
}
