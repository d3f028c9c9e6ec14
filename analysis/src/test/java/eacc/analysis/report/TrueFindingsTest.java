package eacc.analysis.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eacc.analysis.report.judging.Finding;
import eacc.analysis.report.judging.Gain;
import eacc.analysis.report.reading.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.AnnotatedElementContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.io.TempDirFactory;

/** Every sentence of a finding must follow from the CSV tables, and leave nothing grave unsaid. */
@Tag("slow")
class TrueFindingsTest {
  private static final int EXPERIMENTS = 500;

  @Test
  void everySentenceOfFiveHundredFindingsFollowsFromTheTables(
      @TempDir(factory = InMemory.class) Path root) throws IOException {
    Set<Integer> formsSeen = new HashSet<>();
    int forms = 0;
    for (int seed = 1; seed <= EXPERIMENTS; seed++) {
      MadeUpStudy truth = new MadeUpStudy(seed * 7919L);
      Path folder = root.resolve("study-" + seed);
      truth.save(folder);
      Study study = Studies.withTables(folder);
      Finding finding = Finding.of(study, Gain.all(study));
      List<String> sentences = new ArrayList<>(List.of(finding.headline()));
      sentences.addAll(finding.details());
      sentences.addAll(finding.caveats());

      Recount data = new Recount(folder, truth);
      SentenceCheck check = new SentenceCheck(data);
      for (String sentence : sentences) {
        try {
          formsSeen.add(check.check(sentence));
        } catch (AssertionError | RuntimeException e) {
          throw new AssertionError("experiment " + seed + ": " + sentence, e);
        }
      }
      assertNothingIsLeftOut(data, check, String.join("\n", sentences));
      assertTheSummaryIsOfAllMeasuredTrials(data);
      forms = check.forms();
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
    assertThat(formsSeen)
        .as("the forms of sentence that were checked")
        .hasSizeGreaterThanOrEqualTo(forms - 1);
  }

  private static void assertNothingIsLeftOut(Recount data, SentenceCheck check, String text) {
    for (String policy : data.policies()) {
      List<Recount.Duel> duels = data.duels(policy);
      if (!duels.isEmpty()) {
        assertThat(text).contains(policy + " against " + data.baseline());
      }
      if (duels.size() > 1 && !SentenceCheck.having(duels, -1).isEmpty()) {
        assertThat(text).contains(policy + " loses to " + data.baseline() + " with ");
      }
    }
    for (Recount.Run run : data.runs) {
      run.rows().stream()
          .filter(row -> row.get("rate_mbps").equals("0"))
          .forEach(
              row ->
                  assertThat(text)
                      .containsAnyOf(
                          row.get("receiver") + " got nothing under " + run.policy() + " ",
                          "More receivers got nothing"));
    }
    assertThat(text.contains("download buffer")).isEqualTo(check.shorterDelay());
    assertThat(text.contains("M and Rmax")).isEqualTo(!check.heldBack().isEmpty());
    assertThat(text.contains("ran out of time"))
        .isEqualTo(data.trials.stream().anyMatch(row -> row.get("status").equals("incomplete")));
  }

  private static void assertTheSummaryIsOfAllMeasuredTrials(Recount data) {
    for (Map<String, String> row : data.summary) {
      int place = Integer.parseInt(row.get("receiver").substring(1)) - 1;
      double[] rates =
          data.runs(row.get("policy"), data.where(row)).stream()
              .mapToDouble(run -> run.rates()[place])
              .toArray();
      assertThat(row).containsEntry("trials", String.valueOf(rates.length));
      assertThat(Recount.number(row, "rate_mbps")).isCloseTo(Recount.mean(rates), within(1e-5));
    }
  }

  /** Saving a trial waits for the disk, so thousands are saved in memory where that can be done. */
  static final class InMemory implements TempDirFactory {
    @Override
    public Path createTempDirectory(AnnotatedElementContext element, ExtensionContext context)
        throws IOException {
      Path memory = Path.of("/dev/shm");
      return Files.isWritable(memory)
          ? Files.createTempDirectory(memory, "findings")
          : Files.createTempDirectory("findings");
    }
  }
}
