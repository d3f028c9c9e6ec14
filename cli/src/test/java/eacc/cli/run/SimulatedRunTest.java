package eacc.cli.run;

import static eacc.cli.run.Samples.eacc;
import static org.assertj.core.api.Assertions.assertThat;

import eacc.cli.Eacc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands' handling of folders and exit codes, for which simulated trials are quickest. */
class SimulatedRunTest {
  private static final String EXPERIMENT =
      "name: gain\npolicy: [eacc, no-cooperation]\nduration: 2s\nseeds: 3\n"
          + Samples.trio("1.5 Mbps", "80%");

  @TempDir private static Path folder;
  private static Path file;
  private static Path whole;
  private static String summary;

  @BeforeAll
  static void runWhole() throws IOException {
    file = Files.writeString(folder.resolve("gain.yaml"), EXPERIMENT);
    whole = folder.resolve("whole");
    Eacc.Result result = eacc("run", file, "--simulate", "--out", whole);
    assertThat(result.exitCode()).as(result.err()).isZero();
    assertThat(result.out()).contains("simulated", whole.resolve("report/index.html").toString());
    summary = Files.readString(whole.resolve("report/summary.csv"));
  }

  @Test
  void shardsFromHostsOfAnyLocaleMergeIntoTheSummaryOfOneRun() throws IOException {
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      for (int i = 1; i <= 2; i++) {
        eacc("run", file, "--simulate", "--shard", i + "/2", "--out", folder.resolve("s" + i));
      }
      Path merged = folder.resolve("merged");
      assertThat(
              eacc("report", folder.resolve("s2"), folder.resolve("s1"), "--out", merged)
                  .exitCode())
          .isZero();
      assertThat(Files.readString(merged.resolve("report/summary.csv"))).isEqualTo(summary);
    } finally {
      Locale.setDefault(usual);
    }
  }

  @Test
  void anEditedCommentResumesAndADamagedTrialIsNamedAndRunAgain() throws IOException {
    Path edited = Files.writeString(folder.resolve("edited.yaml"), "# a thought\n" + EXPERIMENT);
    Files.writeString(whole.resolve("trials/c001-s2/trial.json"), "{");

    Eacc.Result result = eacc("run", edited, "--simulate", "--out", whole);

    assertThat(result.err()).contains("c001-s2 is damaged", "resuming after 5 of 6");
    assertThat(result.exitCode()).isZero();
    assertThat(Files.readString(whole.resolve("report/summary.csv"))).isEqualTo(summary);
  }

  @Test
  void theReportSaysWhyRelayingCanExceedTheOptimum() {
    Path weakLink = Path.of("../testbeds/beyond/weak-link.yaml");
    Path out = folder.resolve("weak");

    assertThat(
            eacc(
                    "run",
                    weakLink,
                    "--simulate",
                    "--seeds",
                    "1",
                    "--set",
                    "parameters.M=500",
                    "--out",
                    out)
                .out())
        .contains("relay raw packets, and so can exceed it", "flow control is steady only");
    assertThat(eacc("report", whole).out()).doesNotContain("relay raw", "flow control");
  }

  @Test
  void aChangedSettingIsRefusedByName() {
    Eacc.Result result = eacc("run", file, "--simulate", "--duration", "3 sec", "--out", whole);

    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.err()).contains("duration", "--out");
    assertThat(Samples.trials(whole)).hasSize(6);
  }

  @Test
  void anUnmetExpectationOrAFailedTrialGivesExitOneAndOthersStillRun() throws IOException {
    String brief = "policy: eacc\nduration: 1s\nseeds: 1\n" + Samples.trio("1.5 Mbps", "80%");
    Files.write(folder.resolve("large"), new byte[1_000_000]);
    Path hope =
        Files.writeString(
            folder.resolve("hope.yaml"), brief + "expect: [{policy: eacc, at-least: 9 Mbps}]\n");
    Path slow = Files.writeString(folder.resolve("slow.yaml"), brief + "files: {r1: large}\n");
    Path out = folder.resolve("two");

    assertThat(eacc("run", slow, hope, "--simulate", "--out", out).exitCode()).isEqualTo(1);

    assertThat(out.resolve("report/index.html")).content().contains("hope", "slow");
    assertThat(Samples.rows(out.resolve("slow/report/trials.csv")).get(0))
        .containsEntry("status", "incomplete");
    assertThat(Samples.rows(out.resolve("hope/report/trials.csv")).get(0))
        .containsEntry("status", "ok");
    assertThat(eacc("report", out.resolve("hope")).exitCode()).isEqualTo(1);
  }

  @Test
  void anOutputFolderThatCannotBeWrittenIsFoundBeforeTheFirstTrial() {
    Eacc.Result result = eacc("run", file, "--out", file.resolve("below-a-file"));

    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.err()).contains("cannot write results here").doesNotContain("[1/6]");
  }

  @Test
  void mistakesOnTheCommandLineGetExitTwoAndNoStackTraceUnlessAsked() {
    Path missing = folder.resolve("missing.yaml");
    assertRefused("2/3", "run", file, "--shard", "0/3");
    assertRefused("--seeds", "run", file, "--seeds", "0");
    assertRefused("unit", "run", file, "--duration", "10");
    assertRefused("--simulate", "run", file, "--simulat");
    assertRefused("missing.yaml", "run", missing);
    assertRefused("would share the folder", "run", file, file, "--out", folder.resolve("twice"));
    assertRefused("manifest.json", "report", folder.resolve("nowhere"));
    assertThat(eacc("run", missing, "--verbose").err()).contains("\tat ");
  }

  private static void assertRefused(String remedy, Object... arguments) {
    Eacc.Result result = eacc(arguments);
    assertThat(result.exitCode()).as(result.err()).isEqualTo(2);
    assertThat(result.err()).contains(remedy).doesNotContain("\tat ");
    assertThat(result.out()).isEmpty();
  }
}
