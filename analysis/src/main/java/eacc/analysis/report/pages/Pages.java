package eacc.analysis.report.pages;

import com.github.mustachejava.DefaultMustacheFactory;
import com.github.mustachejava.MustacheFactory;
import eacc.analysis.report.figures.FigureFolder;
import eacc.analysis.report.judging.ExpectationCheck;
import eacc.analysis.report.judging.Sentences;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.Wording;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Fills the templates, which escape every name and value. */
public final class Pages {
  private static final MustacheFactory TEMPLATES =
      new DefaultMustacheFactory("eacc/analysis/report") {
        @Override
        public void encode(String value, Writer out) {
          super.encode(Wording.printable(value), out);
        }
      };

  /** What a page opens with, and all that an index shows of it. */
  public record Opening(
      String name,
      String kind,
      String description,
      Sentences finding,
      List<String> alerts,
      List<FigureFolder.Image> lead) {}

  /** An experiment in the index. */
  public record Entry(String link, Opening opening) {}

  record Index(List<Entry> entries) {}

  record Page(Opening opening, List<Part> parts, List<String> files) {}

  record Part(int number, PageSection section, List<FigureFolder.Image> images) {}

  record Suite(
      String name, int tests, long failures, long skipped, List<ExpectationCheck> checks) {}

  private Pages() {}

  /** Writes {@code index.html}, which links to the named files. */
  public static void writeReport(
      Path folder,
      Opening opening,
      List<PageSection> sections,
      FigureFolder figures,
      List<String> files)
      throws IOException {
    List<Part> parts = new ArrayList<>();
    for (PageSection section : sections) {
      parts.add(new Part(parts.size() + 1, section, figures.images(section.figures())));
    }
    write(folder.resolve("index.html"), "report", new Page(opening, parts, files));
  }

  public static void writeIndex(Path folder, List<Entry> entries) throws IOException {
    write(folder.resolve("index.html"), "index", new Index(entries));
  }

  /** Writes the expectations, and whether every trial succeeded, as test cases for a CI system. */
  public static void writeJunit(Path folder, Study study, List<ExpectationCheck> verdicts)
      throws IOException {
    List<ExpectationCheck> checks = new ArrayList<>(verdicts);
    checks.add(ExpectationCheck.ofTrials(study));
    String name = study.experiment().name() + " (" + study.kind() + ")";
    long failures = checks.stream().filter(ExpectationCheck::unmet).count();
    long skipped = checks.stream().filter(ExpectationCheck::skips).count();
    write(
        folder.resolve("junit.xml"),
        "junit",
        new Suite(name, checks.size(), failures, skipped, checks));
  }

  private static void write(Path file, String template, Record view) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      TEMPLATES.compile(template + ".mustache").execute(out, view);
    } catch (RuntimeException e) {
      throw new IOException(
          file + ": " + Objects.requireNonNullElse(e.getCause(), e).getMessage(), e);
    }
  }
}
