package eacc.analysis.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eacc.analysis.model.Experiment;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.tables.Csv;
import eacc.analysis.report.tables.DataTables;
import eacc.analysis.results.Attempt;
import eacc.analysis.results.ResultsException;
import eacc.analysis.results.Runs;
import eacc.analysis.results.Shard;
import eacc.analysis.results.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShardsTest {
  @TempDir Path root;

  private Path save(String name, Experiment experiment, Shard shard) throws IOException {
    return Runs.save(
        root.resolve(name),
        experiment,
        shard,
        id -> Runs.steady(2 - id.condition() + 1.0 / id.seed()));
  }

  private Path shard(String name, int index) throws IOException {
    return save(name, Runs.duel(7), new Shard(index, 3));
  }

  private String summary(Path... folders) throws IOException {
    Csv.write(root.resolve("summary.csv"), DataTables.summary(Studies.of(folders)));
    return Files.readString(root.resolve("summary.csv"));
  }

  private static Experiment other() {
    return Runs.experiment(
        "duel",
        7,
        List.of("eacc", "no-cooperation").stream()
            .map(p -> Runs.condition(p, Runs.testbed("r1", 6), Map.of()))
            .toList());
  }

  @Test
  void shardsInAnyOrderGiveTheSummaryOfOneWholeRun() throws IOException {
    String whole = summary(save("whole", Runs.duel(7), null));
    Path a = shard("a", 1);
    Path b = shard("b", 2);
    Path c = shard("c", 3);

    assertThat(List.of(summary(a, b, c), summary(c, a, b), summary(b, c, a, b)))
        .containsOnly(whole);
    assertThat(Studies.of(c, b, a).results().warnings()).isEmpty();
  }

  @Test
  void missingAndRepeatedShardsAreNamed() throws IOException {
    Study study = Studies.of(shard("a", 1), shard("again", 1), shard("c", 3));

    assertThat(study.results().complete()).isFalse();
    assertThat(String.join("\n", study.results().warnings()))
        .contains("shard 2/3 is missing", "shard 1/3 is repeated", "again");
  }

  @Test
  void aShardOfAnotherExperimentOrSplitIsRefused() throws IOException {
    Path a = shard("a", 1);
    Path foreign = save("foreign", other(), new Shard(2, 3));
    Path half = save("half", Runs.duel(7), new Shard(2, 2));

    assertThatThrownBy(() -> Studies.draw(List.of(a, foreign), root))
        .isInstanceOf(ResultsException.class)
        .hasMessageContainingAll("foreign is of another experiment", "devices.r1.compute");
    assertThatThrownBy(() -> Studies.draw(List.of(a, half), root))
        .hasMessageContaining("1/3, 2/2 split the experiment in different ways");
  }

  @Test
  void aFolderOfShardsStandsForThem() throws IOException {
    shard("shard-1", 1);
    shard("shard-2", 2);
    shard("shard-3", 3);

    assertThat(ReportTarget.of(List.of(root), root))
        .singleElement()
        .satisfies(
            one -> assertThat(one.results().complete()).isTrue(),
            one -> assertThat(one.folder()).isEqualTo(root.resolve("report")));
  }

  @Test
  void oneShardOfSeveralExperimentsIsNoMerge() throws IOException {
    Experiment second = Runs.experiment("second", 3, other().conditions());
    List<Path> folders = List.of(shard("duel", 1), save("second", second, new Shard(1, 3)));

    assertThat(ReportTarget.of(folders, root))
        .extracting(ReportTarget::folder)
        .containsExactly(root.resolve("duel/report"), root.resolve("second/report"));
  }

  @Test
  void severalExperimentsGetAReportEachAndAnIndex() throws IOException {
    Runs.save(
        root.resolve("first one"), Runs.duel(1), null, id -> Attempt.of(Status.OK, null, Map.of()));
    Runs.save(root.resolve("second"), other(), null, id -> Attempt.of(Status.OK, null, Map.of()));

    Report report = Studies.draw(List.of(root), root);

    assertThat(report.page())
        .isEqualTo(root.resolve("report/index.html"))
        .content()
        .contains("../first%20one/report/index.html", "../second/report/index.html");
    assertThat(root.resolve("second/report/summary.csv")).exists();
  }
}
