package eacc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Experiment;
import eacc.analysis.results.DamagedTrialException;
import eacc.analysis.results.MergedResults;
import eacc.analysis.results.ResultsFolder;
import eacc.analysis.results.Settings;
import eacc.analysis.results.Shard;
import eacc.analysis.results.Trial;
import eacc.analysis.results.TrialId;
import eacc.analysis.simulator.Simulator;
import eacc.analysis.simulator.optimum.Optimum;
import eacc.cli.Eacc;
import eacc.cli.config.ExperimentFile;
import eacc.cli.config.Overrides;
import eacc.cli.run.simulated.Lengthening;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RandomRunTest {
  private static final String STUDY =
      """
      testbed:
        network: {rate: {log-uniform: [5 Mbps, 30 Mbps]}}
        devices:
          source: {role: source}
          r1: {role: receiver, compute: {uniform: [1 Mbps, 2 Mbps]}}
          h:
            role: helper
            count: {one-of: [0, 1, 3]}
            compute: {exponential: 1 Mbps}
            link: {one-of: [{trace: a.txt, start: random}, {trace: b.txt}, {uniform: [1 Mbps, 9 Mbps]}]}
      policy: [no-cooperation, {name: mine, policy: eacc, parameters: {M: {uniform: [400, 900]}}}]
      """;
  private static final String SHORT = STUDY + "duration: 1s\nseeds: 6\n";

  @TempDir private Path folder;

  @BeforeEach
  void writeTraces() throws IOException {
    Files.writeString(folder.resolve("a.txt"), "2\n9\n");
    Files.writeString(folder.resolve("b.txt"), "3\n");
  }

  @Test
  void eachSavedTrialHoldsTheConditionThatGivesItsLogs() throws Exception {
    run(SHORT, "out", null);

    MergedResults results = merge("out");
    assertThat(results.trials()).hasSize(12);
    for (TrialId id : results.trials()) {
      Trial trial = results.read(id);
      assertThat(trial.condition().drawn()).containsKey("network.rate");
      assertThat(trial.logs()).isEqualTo(Simulator.run(trial.condition(), id.seed()));
    }
    assertThat(Samples.contents(folder.resolve("out")).values())
        .noneMatch(text -> text.contains(folder.toString()));
  }

  @Test
  void shardsAndLaterSeedsGiveWhatOneRunGives() throws Exception {
    run(SHORT, "whole", null);
    run(SHORT, "one", new Shard(1, 2));
    run(SHORT, "two", new Shard(2, 2));
    run(SHORT.replace("seeds: 6", "seeds: 2"), "grown", null);

    assertThat(run(SHORT, "grown", null)).contains("resuming after 4 of 12");
    assertThat(logs(merge("one", "two")))
        .isEqualTo(logs(merge("whole")))
        .isEqualTo(logs(merge("grown")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [1 Mbps, 2 Mbps] | [0.5 Mbps, 2.5 Mbps] | devices.r1.compute was uniform [1 Mbps, 2 Mbps] and is now
          [0, 1, 3]        | [0, 2, 3]            | devices.h.count was one-of [0, 1, 3]
          seeds: 6         | parameters: {Dmax: 100} | parameters.Dmax was fitted and is now 100
          """)
  void aChangeThatLeavesTheTypicalTestbedAloneStillStopsTheRun(
      String old, String next, String cause) throws IOException {
    run(SHORT, "out", null);

    assertThatThrownBy(() -> run(SHORT.replace(old, next), "out", null))
        .hasMessageContaining(cause);
  }

  @Test
  void replacingATraceOrAFileThatOnlySomeSeedsDrawStopsTheRun() throws IOException {
    Files.writeString(folder.resolve("x.bin"), "first");
    Files.writeString(folder.resolve("y.bin"), "other");
    String study = SHORT + "files: {r1: {one-of: [x.bin, y.bin]}}";
    run(study, "out", null);

    Files.writeString(folder.resolve("b.txt"), "4\n");
    assertThatThrownBy(() -> run(study, "out", null))
        .hasMessageContaining("link.trace has changed");
    writeTraces();
    Files.writeString(folder.resolve("y.bin"), "OTHER");
    assertThatThrownBy(() -> run(study, "out", null)).hasMessageContaining("y.bin");
  }

  @Test
  void aRenamedVariantKeepsItsTrials() throws Exception {
    run(SHORT, "out", null);

    assertThat(run(SHORT.replace("mine", "ours"), "out", null)).contains("nothing left");
    assertThat(merge("out").read(new TrialId(1, 1)).condition().name()).isEqualTo("ours");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "vary: {network.delay: {from: 1 ms, to: 9 ms, steps: 2}, devices.r1.compute.linear: [1 Mbps]}",
        "vary: {devices.h.count: [1, 2], together: [{parameters.burst: 5, devices.r1.link: {trace: b.txt}}]}",
        "events: [{at: {uniform: [0.1s, 0.9s]}, device: r1, compute: {exponential: 1 Mbps}}]"
      })
  void aSeedsPrintedFileGivesTheSameTrialsFromAnotherFolder(String lines) throws Exception {
    Path file = Files.writeString(folder.resolve("study.yaml"), SHORT + lines);
    Experiment whole = ExperimentFile.read(file, Overrides.SIMULATE);

    for (long seed : whole.seeds()) {
      Experiment alone = printed(file, seed);
      assertThat(alone.seeds()).containsExactly(seed);
      assertThat(alone.conditions()).hasSameSizeAs(whole.conditions());
      for (int i = 0; i < whole.conditions().size(); i++) {
        assertThat(Settings.of(alone.condition(i, seed)))
            .isEqualTo(Settings.of(whole.condition(i, seed)));
      }
    }
  }

  @Test
  void aSeedsPrintedFileSaysWhatTheOptimumGivesEachDeviceToDo() throws IOException {
    Path file =
        Files.writeString(folder.resolve("trio.yaml"), Samples.trio("{one-of: [2 Mbps]}", "80%"));

    assertThat(Samples.eacc("plan", file, "--seed", 5).out())
        .contains("h1: {role: helper, compute: 2 Mbps}")
        .containsPattern("# r1 +4.000 +2.000 +0.500 +0.250")
        .containsPattern("# h1 +2.000 +0.500 +0.750");
  }

  @Test
  @Tag("slow")
  void withoutADurationAllSeedsGetOneLengthAndThePrintedFileHasIt() throws Exception {
    Files.writeString(
        folder.resolve("a.txt"),
        IntStream.range(1, 2000).mapToObj(n -> n + "\n").collect(Collectors.joining()) + "15000\n");
    Path file = Files.writeString(folder.resolve("study.yaml"), STUDY + "seeds: 6");
    Experiment whole =
        Lengthening.untilSettled(
            ExperimentFile.toRun(file, Overrides.SIMULATE), new PrintWriter(new StringWriter()));

    assertThat(whole.withDrawn().map(Condition::duration).distinct())
        .singleElement()
        .matches(time -> time.toSeconds() > 15);
    for (long seed : whole.seeds()) {
      assertThat(Settings.of(printed(file, seed).condition(1, seed)))
          .isEqualTo(Settings.of(whole.condition(1, seed)));
    }
  }

  @Test
  @Tag("slow")
  void virtualDevicesRunTheTestbedThatEachSeedDraws() throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("live.yaml"),
            """
            testbed:
              network: {rate: {uniform: [10 Mbps, 20 Mbps]}}
              devices:
                source: {role: source}
                r1: {role: receiver, compute: {uniform: [0.3 Mbps, 1 Mbps]}}
                h: {role: helper, count: {one-of: [0, 2]}, compute: {uniform: [0.3 Mbps, 1 Mbps]}}
            workload: constant
            policy: work-stealing
            parameters: {batch: 10}
            duration: 3s
            seeds: [1, 6]
            """);

    Eacc.Result result = Samples.eacc("run", file, "--out", folder.resolve("out"));

    assertThat(result.exitCode()).as(result.err()).isZero();
    MergedResults results = merge("out");
    List<Integer> helpers = new ArrayList<>();
    for (Map<String, String> row : Samples.rows(folder.resolve("out/report/trials.csv"))) {
      Condition drawn = results.read(new TrialId(0, Long.parseLong(row.get("seed")))).condition();
      helpers.add(drawn.helpers());
      assertThat(
              Double.parseDouble(row.get("rate_mbps")) / Optimum.of(drawn).mbps("r1").orElseThrow())
          .isBetween(0.85, 1.1);
    }
    assertThat(helpers).containsExactlyInAnyOrder(0, 2);
  }

  private Experiment printed(Path file, long seed) throws IOException {
    Eacc.Result plan = Samples.eacc("plan", file, "--simulate", "--seed", seed);
    assertThat(plan.exitCode()).as(plan.err()).isZero();
    Path elsewhere = Files.createDirectories(folder.resolve("elsewhere")).resolve("seed.yaml");
    return ExperimentFile.read(Files.writeString(elsewhere, plan.out()), Overrides.SIMULATE);
  }

  private static Map<TrialId, Object> logs(MergedResults results) throws DamagedTrialException {
    Map<TrialId, Object> logs = new HashMap<>();
    for (TrialId id : results.trials()) {
      logs.put(id, results.read(id).logs());
    }
    return logs;
  }

  private MergedResults merge(String... names) {
    return new MergedResults(
        Stream.of(names).map(folder::resolve).map(ResultsFolder::open).toList());
  }

  private String run(String study, String out, @Nullable Shard shard) throws IOException {
    return Samples.complete(
        Files.writeString(folder.resolve("study.yaml"), study), folder.resolve(out), shard);
  }
}
