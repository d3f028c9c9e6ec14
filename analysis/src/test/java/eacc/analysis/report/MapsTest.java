package eacc.analysis.report;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Experiment;
import eacc.analysis.report.chart.HeatMap;
import eacc.analysis.report.figures.GainFigures;
import eacc.analysis.report.judging.Finding;
import eacc.analysis.report.judging.Gain;
import eacc.analysis.report.judging.Tuning;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.tables.Latex;
import eacc.analysis.report.tables.Overview;
import eacc.analysis.results.Runs;
import eacc.testing.Programs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sweeps over two settings, with the user's variants, baseline and labels. */
class MapsTest {
  private static final List<String> VARIANTS = List.of("small", "large", "old");
  private static final List<Integer> WINDOWS = List.of(40, 10, 20);
  private static final List<Integer> SPEEDS = List.of(1, 2, 3);

  @TempDir Path folder;

  /**
   * "small" is best with a window of 20, where it doubles the rate of "old". "large" gets a
   * quarter.
   */
  private static Path save(Path folder, String name, Map<String, String> labels)
      throws IOException {
    List<Condition> conditions = new ArrayList<>();
    List<Double> rates = new ArrayList<>();
    for (String variant : VARIANTS) {
      for (int window : WINDOWS) {
        for (int speed : SPEEDS) {
          Map<String, String> varied = new LinkedHashMap<>();
          varied.put("options.window", String.valueOf(window));
          varied.put("devices.*.compute", speed + " Mbps");
          boolean tuned = variant.equals("small");
          conditions.add(
              Runs.condition("eacc", Runs.testbed("r1", speed), varied)
                  .with(Condition::variant, variant)
                  .with(
                      Condition::options,
                      tuned ? Map.of("window", String.valueOf(window)) : Map.of()));
          double multiple =
              Map.of("small", window == 20 ? 2 : 1.5, "large", 0.25, "old", 1.0).get(variant);
          rates.add(speed * multiple);
        }
      }
    }
    Experiment experiment =
        Runs.experiment(name, 3, conditions)
            .with(Experiment::baseline, "old")
            .with(Experiment::labels, labels);
    return Runs.save(folder, experiment, null, id -> Runs.steady(rates.get(id.condition())));
  }

  @Test
  void eachPolicyGetsOneMapOnTheSameScaleAndAColumnOfTheTable() throws IOException {
    Study study =
        Studies.withTables(save(folder, "sweep", Map.of("small", "Ours", "options.window", "W")));
    List<Gain> gains = Gain.all(study);

    List<HeatMap> maps =
        new GainFigures(study, gains)
            .all().stream().map(figure -> (HeatMap) figure.picture()).toList();
    assertThat(maps).extracting(HeatMap::title).containsExactly("Gain of Ours", "Gain of large");
    assertThat(maps).extracting(HeatMap::reach).containsOnly(4.0);
    HeatMap ours = maps.get(0);
    assertThat(ours.description())
        .isEqualTo("Gain of Ours over old against W and Each device's compute (Mbps)");
    assertThat(ours.cells())
        .hasSize(9)
        .allMatch(
            cell ->
                cell.ratio().mean()
                    == (ours.x().ticks().get(cell.column()).label().equals("20") ? 2 : 1.5));
    assertThat(new Overview(study).main(gains).names())
        .endsWith("old (Mbps)", "Ours (gain)", "large (gain)");
    assertThat(Sheets.read(folder, "gains.csv").get(0))
        .containsEntry("policy", "small")
        .containsEntry("baseline", "old");
  }

  @Test
  void onlyThePolicyThatHasTheOptionGetsABestSetting() throws IOException {
    Study study = Studies.of(save(folder, "sweep", Map.of()));

    assertThat(Finding.of(study, Gain.all(study)).tunings())
        .extracting(Tuning::setting)
        .containsExactly("window 20");
    assertThat(Studies.sentences(study).plain())
        .contains("small did best with window 20", "other seeds");
  }

  @Tag("slow")
  @Test
  void twoExperimentsWithAnyNamesShareOnePaperAndEachShowsItsOwnFigure() throws Exception {
    Path pdflatex = Programs.require("pdflatex");
    Map<String, String> names = Map.of("a", "α 手机 Dvořák ą & 50%_", "b", "Second");
    for (Map.Entry<String, String> each : names.entrySet()) {
      Path results =
          save(folder.resolve(each.getKey()), each.getValue(), Map.of("small", each.getValue()));
      Studies.draw(List.of(results), results, ReportStyle.PAPER);
    }
    Files.writeString(
        folder.resolve("paper.tex"),
        Latex.preview(
            Stream.of("a", "b")
                .flatMap(
                    name ->
                        Stream.of("gain-map-small", "table-gains")
                            .map(file -> name + "/report/paper/" + file))
                .toList()));

    compile(pdflatex, folder.resolve("a/report/paper/preview.tex"));
    compile(pdflatex, folder.resolve("paper.tex"));
    assertThat(compile(pdflatex, folder.resolve("paper.tex"))).doesNotContain("multiply");
    try (PDDocument pdf = Loader.loadPDF(folder.resolve("paper.pdf").toFile())) {
      assertThat(new PDFTextStripper().getText(pdf))
          .containsOnlyOnce("Gain of Second over old")
          .contains("α", "[U+624B]");
    }
  }

  private static String compile(Path pdflatex, Path file) throws Exception {
    Process process =
        new ProcessBuilder(
                pdflatex.toString(), "-interaction=nonstopmode", file.getFileName().toString())
            .directory(file.getParent().toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
