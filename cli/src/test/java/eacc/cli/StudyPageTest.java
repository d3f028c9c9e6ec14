package eacc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eacc.testing.Programs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows docs/study.md as a reader would: saves its files, and runs its commands. */
@Tag("slow")
class StudyPageTest {
  private static final Map<String, String> FILES =
      Map.of("yaml", "channel.yaml", "python", "channel.py", "latex", "paper.tex");

  @TempDir static Path folder;
  private static final List<String> commands = new ArrayList<>();
  private static Path report;

  @BeforeAll
  static void followThePage() throws IOException {
    String page = Files.readString(Path.of("../docs/study.md"));
    String printed = "";
    for (MatchResult block :
        Pattern.compile("(?s)```(\\w+)\\R(.*?)```").matcher(page).results().toList()) {
      String text = block.group(2);
      if (FILES.containsKey(block.group(1))) {
        assertThat(page).contains("Save this as `" + FILES.get(block.group(1)) + "`");
        Files.writeString(folder.resolve(FILES.get(block.group(1))), text);
      } else if (block.group(1).equals("text")) {
        assertThat(printed).contains(text.lines().toList());
      } else if (text.startsWith("eacc ")) {
        Eacc.Result result =
            Eacc.run(folder, text.strip().substring("eacc ".length()).split(" ", -1));
        assertThat(result.exitCode()).as(result.err()).isZero();
        printed = result.out();
      } else {
        commands.add(text.strip());
      }
    }
    report = folder.resolve("results/channel/report");
  }

  @Test
  void tenLinesOfPandasGiveTheReportsMeansFromTheSamples() throws Exception {
    Path python =
        Files.isExecutable(Path.of("/usr/bin/python3"))
            ? Path.of("/usr/bin/python3")
            : Programs.require("python3");
    Programs.requireThat(
        run(python, "python3 -c __import__('pandas')").exitCode() == 0, "pandas is not installed");

    Eacc.Result result = run(python, commands.get(0));

    assertThat(result.exitCode()).as(result.out()).isZero();
    assertThat(result.out()).contains("Helpers pay from 4 Mbps");
    assertThat(Files.readAllLines(folder.resolve("channel.py")))
        .filteredOn(line -> !line.isBlank())
        .hasSize(10);
    List<String> means = Files.readAllLines(folder.resolve("means.csv"));
    List<String> summary = Files.readAllLines(report.resolve("summary.csv"));
    int rate = List.of(summary.get(0).split(",", -1)).indexOf("rate_mbps");
    assertThat(means).hasSize(6).startsWith("network.rate_mbps,eacc,no-cooperation");
    for (String line : means.subList(1, means.size())) {
      String[] cells = line.split(",", -1);
      String row =
          summary.stream()
              .filter(each -> each.startsWith("eacc,") && each.contains("," + cells[0] + " Mbps,"))
              .findFirst()
              .orElseThrow();
      assertThat(Double.parseDouble(cells[1]))
          .isCloseTo(Double.parseDouble(row.split(",", -1)[rate]), within(1e-4));
    }
  }

  @Test
  void thePaperAndThePreviewCompileAndNothingSticksOutOfItsColumn() throws Exception {
    Path pdflatex = Programs.require("pdflatex");

    for (Eacc.Result result :
        List.of(
            run(pdflatex, commands.get(1)),
            run(
                report.resolve("paper"),
                pdflatex,
                "pdflatex -interaction=nonstopmode preview.tex"))) {
      assertThat(result.exitCode()).as(result.out()).isZero();
      assertThat(result.out()).doesNotContain("Overfull");
    }
  }

  @Test
  void aPaperFigureIsOneColumnWideWithRealTextAndItsKindInTheCaption() throws IOException {
    Path paper = report.resolve("paper");
    List<Float> sizes = new ArrayList<>();
    PDFTextStripper reader =
        new PDFTextStripper() {
          @Override
          protected void processTextPosition(TextPosition letter) {
            sizes.add(Math.abs(letter.getXScale()));
            super.processTextPosition(letter);
          }
        };

    try (PDDocument pdf = Loader.loadPDF(paper.resolve("gain-vs-channel-rate.pdf").toFile())) {
      assertThat(pdf.getPage(0).getMediaBox().getWidth()).isBetween(250f, 252f);
      assertThat(reader.getText(pdf))
          .contains("Channel rate (Mbps)", "no-cooperation")
          .doesNotContain("simulated");
    }
    assertThat(sizes).isNotEmpty().allMatch(size -> size >= 8);
    assertThat(paper.resolve("gain-vs-channel-rate.svg"))
        .content()
        .contains(">Channel rate (Mbps)</text>");
    for (String name :
        List.of(
            "gain-vs-channel-rate",
            "energy-per-megabyte-vs-channel-rate",
            "table-rates",
            "table-gains")) {
      assertThat(paper.resolve(name + ".tex"))
          .content()
          .containsPattern(
              "\\\\caption\\{.*\\(simulated on the wifi model with per-station queues; 3 seeds");
    }
  }

  private static Eacc.Result run(Path program, String command) throws Exception {
    return run(folder, program, command);
  }

  private static Eacc.Result run(Path in, Path program, String command) throws Exception {
    List<String> words = new ArrayList<>(List.of(command.split(" ", -1)));
    assertThat(program.getFileName()).hasToString(words.set(0, program.toString()));
    Process process =
        new ProcessBuilder(words).directory(in.toFile()).redirectErrorStream(true).start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Eacc.Result(process.waitFor(), output, "");
  }
}
