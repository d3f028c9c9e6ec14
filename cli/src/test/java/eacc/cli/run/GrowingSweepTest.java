package eacc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eacc.analysis.model.Condition;
import eacc.analysis.results.DamagedTrialException;
import eacc.analysis.results.MergedResults;
import eacc.analysis.results.ResultsFolder;
import eacc.analysis.results.Shard;
import eacc.analysis.results.TrialId;
import eacc.analysis.simulator.Simulator;
import eacc.cli.Eacc;
import eacc.testing.Programs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class GrowingSweepTest {
  @TempDir private Path folder;

  @Test
  void aSweepOf640TrialsTakesAValueAndAPolicyAndLosesNothingToAKill() throws Exception {
    List<String> rates = IntStream.rangeClosed(1, 17).mapToObj(n -> n + " Mbps").toList();
    String policies = "eacc, cooperation, no-cooperation, eacc-adaptive";
    run(
        "seeds: 10\npolicy: ["
            + policies
            + "]\nvary: {network.rate: "
            + rates.subList(1, 17)
            + "}");
    Map<Path, String> before = Samples.contents(out().resolve("trials"));
    assertThat(Samples.trials(out())).hasSize(640);

    Path grown =
        write(
            "seeds: 10\npolicy: [work-stealing, "
                + policies
                + "]\nvary: {network.rate: "
                + rates
                + "}");
    try (Eacc eacc =
        Eacc.start(folder, Map.of(), "run", "" + grown, "--simulate", "--out", "out")) {
      eacc.await(() -> Samples.trials(out()).size() > 660);
      eacc.process().destroyForcibly().waitFor();
      assertThat(eacc.err()).contains("resuming after 640 of 850");
    }
    Map<Path, String> atTheKill = Samples.contents(out().resolve("trials"));
    assertThat(Samples.complete(grown, out(), null)).doesNotContain("damaged");

    assertThat(atTheKill.entrySet().containsAll(before.entrySet())).isTrue();
    assertThat(
            Samples.contents(out().resolve("trials")).entrySet().containsAll(atTheKill.entrySet()))
        .isTrue();
    assertThat(Samples.trials(out())).hasSize(850);
    assertThat(merge(out()).complete()).isTrue();
  }

  @Test
  void afterAnyEditsEachTrialIsWhatSimulatingItAloneGivesAndNoneRanTwice() throws Exception {
    Random random = new Random(11);
    Set<String> everAsked = new HashSet<>();
    for (int step = 0; step < 12; step++) {
      List<String> policies = some(random, "eacc", "work-stealing", "no-cooperation");
      List<String> rates = some(random, "2 Mbps", "5 Mbps", "20 Mbps");
      List<String> ms = some(random, "50", "500");
      List<String> batches = some(random, "20", "400");
      List<String> seeds = some(random, "1", "2");
      run(
          "policy: %s\nseeds: %s\nvary: {network.rate: %s, parameters.M: %s, parameters.batch: %s}"
              .formatted(policies, seeds, rates, ms, batches));

      MergedResults results = merge(out());
      List<Condition> conditions = results.manifest().experiment().conditions();
      assertThat(conditions).hasSize(policies.size() * rates.size() * ms.size() * batches.size());
      conditions.forEach(c -> seeds.forEach(s -> everAsked.add(c.policy() + c.varied() + s)));
      assertThat(results.complete()).isTrue();
      assertThat(Samples.trials(out())).hasSameSizeAs(everAsked);
      assertThat(out().resolve("attempts")).doesNotExist();
      assertAsSimulatedAlone(results);
    }
  }

  @Test
  void aNewlySweptSettingKeepsTheTrialsOfItsOldValue() throws Exception {
    run("policy: eacc\nseeds: 2");

    assertThat(run("policy: eacc\nseeds: 2\nvary: {network.rate: [2 Mbps, 20 Mbps]}"))
        .contains("resuming after 2 of 4");
    assertThat(merge(out()).name(new TrialId(1, 2))).isEqualTo("c000-s2");
    assertThat(run("policy: eacc\nseeds: 2")).contains("no longer asks for: 2", "nothing left");
  }

  @Test
  void aGreedyDownloadIsNeverTakenForNone() throws Exception {
    String head = "policy: no-cooperation\nseeds: 2\n";

    run(head + "vary: {network.background: [none]}");

    assertThat(run(head + "vary: {network.background: [none, greedy]}"))
        .contains("resuming after 2 of 4");
    assertAsSimulatedAlone(merge(out()));
  }

  @Test
  void shardsThatGrewByDifferentRoutesMerge() throws Exception {
    Path one = folder.resolve("one");
    Path two = folder.resolve("two");
    Samples.complete(write("policy: eacc\nseeds: 2"), one, new Shard(1, 2));
    Path grown = write("policy: [work-stealing, eacc]\nseeds: 2");
    Samples.complete(grown, two, new Shard(2, 2));
    assertThat(merge(one, two).warnings()).singleElement().asString().contains("1 of 4 trials");

    Samples.complete(grown, one, new Shard(1, 2));

    assertThat(merge(one, two).complete()).isTrue();
    assertAsSimulatedAlone(merge(one, two));
  }

  @Test
  void anInputFileIsKnownByItsContentAndNotItsName() throws IOException {
    Files.writeString(folder.resolve("a.txt"), "one");
    Files.writeString(folder.resolve("b.txt"), "one");
    run("policy: eacc\nseeds: 1\nfiles: {r1: a.txt}");

    assertThat(run("policy: eacc\nseeds: 1\nfiles: {r1: b.txt}")).contains("nothing left");
    Files.writeString(folder.resolve("b.txt"), "two");
    assertThatThrownBy(() -> run("policy: eacc\nseeds: 1\nfiles: {r1: b.txt}"))
        .hasMessageContainingAll("the content of files.r1 has changed", "--fresh");
  }

  @Test
  void aTraceIsKnownByItsContent() throws IOException {
    String traced =
        Samples.trio("1 Mbps", "80%").replace("role: helper", "role: helper, link: {trace: t}");
    Path file =
        Files.writeString(folder.resolve("t.yaml"), "policy: eacc\nduration: 1s\n" + traced);
    Files.writeString(folder.resolve("t"), "5\n10\n");
    Samples.complete(file, out(), null);

    Files.writeString(folder.resolve("t"), "6\n10\n");
    assertThatThrownBy(() -> Samples.complete(file, out(), null))
        .hasMessageContaining("the content of devices.h1.link.trace has changed");
  }

  @Test
  void aRunThatIsTerminatedEndsWith143AndSaysHowToResume() throws IOException {
    Programs.requireThat(File.separatorChar == '/', "Windows has no SIGTERM");
    String file = "" + write("policy: eacc\nseeds: 10000");
    try (Eacc eacc =
        Eacc.start(folder, Map.of(), "run", file, "--simulate", "--fresh", "--out", "out")) {
      eacc.await(() -> !Samples.trials(out()).isEmpty());
      eacc.process().destroy();

      Eacc.Result result = eacc.finish();
      assertThat(result.exitCode()).isEqualTo(143);
      assertThat(result.err()).contains("resumes, without --fresh");
    }
  }

  @Test
  void runWarnsOfAWeightThatHasNoEffect() throws IOException {
    Path file = write("policy: eacc\nseeds: 1");
    Files.writeString(
        file, Files.readString(file).replace("role: receiver", "role: receiver, weight: 3"));

    assertThat(Samples.eacc("run", file, "--simulate", "--out", out()).err())
        .contains("the weight of r1 is ignored", "weighted-log");
  }

  /** Each trial's logs are those of its own condition and seed. */
  private static void assertAsSimulatedAlone(MergedResults results) throws DamagedTrialException {
    for (TrialId id : results.trials()) {
      Condition condition = results.manifest().experiment().conditions().get(id.condition());
      assertThat(results.read(id).logs())
          .as(condition.policy() + condition.varied())
          .isEqualTo(Simulator.run(condition, id.seed()));
    }
  }

  private static List<String> some(Random random, String... values) {
    List<String> all = new ArrayList<>(List.of(values));
    Collections.shuffle(all, random);
    return all.subList(0, 1 + random.nextInt(all.size()));
  }

  private static MergedResults merge(Path... folders) {
    return new MergedResults(Stream.of(folders).map(ResultsFolder::open).toList());
  }

  private Path out() {
    return folder.resolve("out");
  }

  private Path write(String sweep) throws IOException {
    return Files.writeString(
        folder.resolve("sweep.yaml"), sweep + "\nduration: 1s\n" + Samples.trio("1.5 Mbps", "80%"));
  }

  private String run(String sweep) throws IOException {
    return Samples.complete(write(sweep), out(), null);
  }
}
