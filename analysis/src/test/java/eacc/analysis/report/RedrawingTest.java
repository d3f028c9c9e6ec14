package eacc.analysis.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eacc.analysis.results.ResultsException;
import eacc.analysis.results.Runs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a new report does to the files that it finds in its folder. */
@Tag("slow")
class RedrawingTest {
  private static final String TABLE = "report/paper/table-rates.tex";

  @TempDir static Path slow;
  @TempDir static Path fast;
  @TempDir Path out;

  @BeforeAll
  static void save() throws IOException {
    Runs.save(slow, Runs.duel(1), null, id -> Runs.steady(1.25));
    Runs.save(fast, Runs.duel(1), null, id -> Runs.steady(2.75));
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(out.resolve(name).getParent());
    return Files.writeString(out.resolve(name), text);
  }

  @Test
  void theUsersOwnPageIsRefusedByAReportAnIndexAndAComparison() throws IOException {
    Path page = write("report/index.html", "<h1>My lab</h1>");
    Runs.save(out.resolve("a"), Runs.duel(1), null, id -> Runs.steady(1));
    Runs.save(out.resolve("b"), Runs.duel(1), null, id -> Runs.steady(1));
    String refusal = page + " is not from eacc";

    assertThatThrownBy(() -> Studies.draw(List.of(slow), out))
        .isInstanceOf(ResultsException.class)
        .hasMessageStartingWith(refusal);
    assertThatThrownBy(() -> Studies.draw(List.of(out), out)).hasMessageStartingWith(refusal);
    assertThatThrownBy(
            () -> Studies.compare(List.of(slow, fast), out.resolve("report"), ReportStyle.SCREEN))
        .hasMessageStartingWith(refusal);
    assertThat(page).hasContent("<h1>My lab</h1>");
    assertThat(out.resolve("report").toFile().list()).containsExactly("index.html");
  }

  @Test
  void aFolderThatHoldsNoReportLosesNoFileToOne() throws IOException {
    Path table = write("differences.csv", "mine");

    assertThatThrownBy(() -> Studies.compare(List.of(slow, fast), out, ReportStyle.SCREEN))
        .hasMessageContaining("differences.csv is not from eacc");
    assertThat(table).hasContent("mine");
  }

  @Test
  void anUntouchedReportIsReplacedWithoutAWordOrALeftover() throws IOException {
    Studies.draw(List.of(slow), out, ReportStyle.PAPER);

    Report report = Studies.draw(List.of(fast), out);

    assertThat(report.warnings()).isEmpty();
    assertThat(report.page()).isEqualTo(out.resolve("report/index.html"));
    assertThat(out.toFile().list()).containsExactly("report");
    assertThat(out.resolve(TABLE)).content().contains("2.75").doesNotContain("1.25");
  }

  @Test
  void theTerminalGetsItsTableBeforeAnyFigureIsDrawn() throws IOException {
    List<String> shown = new ArrayList<>();

    Reports.draw(
        List.of(slow),
        out,
        ReportStyle.SCREEN,
        text -> {
          shown.add(text);
          try (Stream<Path> files = Files.walk(out)) {
            assertThat(files.map(Path::toString))
                .anyMatch(name -> name.endsWith(".csv"))
                .noneMatch(name -> name.endsWith(".svg"));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });

    assertThat(shown).singleElement().asString().contains("1.25");
  }

  @Test
  void anImageIsDrawnAgainOnlyIfItsChartChangedOrItWasEdited() throws IOException {
    Studies.draw(List.of(slow), out);
    Path image = out.resolve("report/figures/rate-at-r1-over-time.png");
    byte[] first = Files.readAllBytes(image);
    Files.setLastModifiedTime(image, FileTime.fromMillis(0));

    Studies.draw(List.of(slow), out);
    assertThat(Files.getLastModifiedTime(image).toMillis()).isZero();

    Files.writeString(image, "retouched");
    Studies.draw(List.of(slow), out);
    assertThat(image).hasBinaryContent(first);

    Studies.draw(List.of(fast), out);
    assertThat(Files.readAllBytes(image)).isNotEqualTo(first);
  }

  @Test
  void anEditedFileIsSetAsideAndNamedWhileTheUsersOwnStay() throws IOException {
    Studies.draw(List.of(slow), out, ReportStyle.PAPER);
    write(TABLE, "my caption");
    Path compiled = write("report/paper/preview.pdf", "from pdflatex");

    Report report = Studies.draw(List.of(fast), out);

    Path aside = out.toRealPath().resolve("report-set-aside/1");
    assertThat(aside.resolve("paper/table-rates.tex")).hasContent("my caption");
    assertThat(report.warnings())
        .singleElement()
        .asString()
        .endsWith("set aside in " + aside + ": paper/table-rates.tex");
    assertThat(out.resolve(TABLE)).content().contains("2.75");
    assertThat(compiled).hasContent("from pdflatex");
    assertThat(Studies.draw(List.of(fast), out).warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"\\..*", "\\..*|drawn.sha256"})
  void paperGetsTheNewNumbersThoughTheFolderLostSomeFiles(String lost) throws IOException {
    Studies.draw(List.of(slow), out, ReportStyle.PAPER);
    try (Stream<Path> files = Files.walk(out.resolve("report"))) {
      for (Path file : files.filter(f -> f.toFile().getName().matches(lost)).toList()) {
        Files.delete(file);
      }
    }

    Studies.draw(List.of(fast), out);

    assertThat(out.resolve(TABLE)).content().contains("2.75").doesNotContain("1.25");
  }

  @Test
  void aReportWithoutItsListKeepsNoOldFigureAndLosesNoEdit() throws IOException {
    Studies.draw(List.of(slow), out, ReportStyle.PAPER);
    Files.delete(out.resolve("report/drawn.sha256"));
    write(TABLE, "my caption");
    write("report/paper/rate-at-r9.csv", "series,time_s,rate_mbps");
    Path stale = write("report/paper/rate-at-r9.pdf", "a receiver that has left");

    Studies.draw(List.of(fast), out);

    assertThat(stale).doesNotExist();
    assertThat(out.resolve("report-set-aside/1/paper/table-rates.tex")).hasContent("my caption");
  }
}
