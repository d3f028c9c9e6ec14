package eacc.analysis.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eacc.analysis.report.judging.Finding;
import eacc.analysis.report.judging.Gain;
import eacc.analysis.report.judging.Sentences;
import eacc.analysis.report.reading.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.AnnotatedElementContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.io.TempDirFactory;

/** A finding must follow from the CSV tables, and leave nothing grave unsaid. */
@Tag("slow")
class TrueFindingsTest {
  private static final int EXPERIMENTS = 500;

  @Test
  void fiveHundredFindingsFollowFromTheTables(@TempDir(factory = InMemory.class) Path root)
      throws IOException {

    for (int seed = 1; seed <= EXPERIMENTS; seed++) {
      MadeUpStudy truth = new MadeUpStudy(seed * 7919L);
      Path folder = root.resolve("study-" + seed);
      truth.save(folder);
      Study study = Studies.withTables(folder);
      Finding finding = Finding.of(study, Gain.all(study));
      Recount data = new Recount(folder, truth);
      String text = Sentences.of(study, finding).plain();
      try {
        new FindingCheck(data, finding, text).run();
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("experiment " + seed + ":\n" + text, e);
      }
      assertTheSummaryIsOfAllMeasuredTrials(data);

      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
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
