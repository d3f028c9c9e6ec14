package eacc.cli;

import static org.assertj.core.api.Assertions.assertThat;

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
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Follows docs/study.md as a reader would: saves its files, and runs its commands. The runs are
 * smaller, so what they print must match the page but for its numbers.
 */
@Tag("slow")
class StudyPageTest {
  private static final Pattern BLOCK =
      Pattern.compile("(?s)(?:Save this as `([^`]+)`:\\s+)?```(\\w+)\\R(.*?)```");
  private static final Map<String, String> SMALLER =
      Map.of(
          "run map.yaml", " --seeds 1 --duration 1s",
          "run tune.yaml", " --seeds 3 --duration 3s",
          "run confirm.yaml", " --seeds 101..110 --duration 3s");

  @TempDir static Path folder;
  private static String compile;

  @BeforeAll
  static void followThePage() throws IOException {
    String printed = "";
    for (MatchResult block :
        BLOCK.matcher(Files.readString(Path.of("../docs/study.md"))).results().toList()) {
      String text = block.group(3);
      if (block.group(1) != null) {
        Files.writeString(folder.resolve(block.group(1)), text);
      } else if (block.group(2).equals("text")) {
        assertThat(withoutNumbers(printed)).contains(withoutNumbers(text).lines().toList());
      } else if (text.startsWith("eacc ")) {
        for (String line : text.lines().toList()) {
          printed = eacc(line.substring("eacc ".length()));
        }
      } else {
        compile = text.strip();
      }
    }
  }

  private static String eacc(String command) throws IOException {
    String[] words = command.split(" ", -1);
    Path in = folder;
    if (words[0].equals("reproduce")) {
      in = Files.createDirectories(folder.resolve("elsewhere"));
      Path results = folder.resolve("results");
      try (Stream<Path> files = Files.walk(results.resolve(words[1]))) {
        for (Path file : files.toList()) {
          Files.copy(file, in.resolve(results.relativize(file)));
        }
      }
    }
    String smaller = command + SMALLER.getOrDefault(words[0] + " " + words[1], "");
    Eacc.Result result = Eacc.run(in, smaller.split(" ", -1));
    assertThat(result.exitCode()).as(result.out() + result.err()).isZero();
    return result.out();
  }

  private static String withoutNumbers(String text) {
    return text.replaceAll("\\(?\\d+(\\.\\d+)?\\)?", "N").replaceAll(" +", " ");
  }

  @Test
  void thePaperAndThePreviewsCompileAndNothingSticksOutOfItsColumn() throws Exception {
    Path pdflatex = Programs.require("pdflatex");
    String preview = "pdflatex -interaction=nonstopmode preview.tex";
    run(folder, pdflatex, compile);

    Eacc.Result paper = run(folder, pdflatex, compile);

    assertThat(paper.out()).doesNotContain("undefined", "multiply");
    for (Eacc.Result result :
        List.of(
            paper,
            run(paper("map"), pdflatex, preview),
            run(paper("confirm"), pdflatex, preview))) {
      assertThat(result.exitCode()).as(result.out()).isZero();
      assertThat(result.out()).doesNotContain("Overfull");
    }
  }

  @Test
  void aMapGivesAPaperOneFigureForEachPolicyAndOneTableThatFitsAColumn() throws IOException {
    try (Stream<Path> files = Files.list(paper("map"))) {
      assertThat(
              files
                  .map(file -> file.getFileName().toString())
                  .filter(name -> name.endsWith(".svg")))
          .containsExactlyInAnyOrder(
              "gain-map-eacc-adaptive.svg", "gain-map-eacc.svg", "gain-map-work-stealing.svg");
    }
    assertThat(paper("map").resolve("table-gains.tex")).content().startsWith("\\begin{table}");
  }

  @Test
  void aPaperFigureIsOneColumnWideWithRealTextAndItsKindInTheCaption() throws IOException {
    Path paper = paper("map");
    List<Float> sizes = new ArrayList<>();
    PDFTextStripper reader =
        new PDFTextStripper() {
          @Override
          protected void processTextPosition(TextPosition letter) {
            sizes.add(Math.abs(letter.getXScale()));
            super.processTextPosition(letter);
          }
        };

    try (PDDocument pdf = Loader.loadPDF(paper.resolve("gain-map-eacc.pdf").toFile())) {
      assertThat(pdf.getPage(0).getMediaBox().getWidth()).isBetween(250f, 252f);
      assertThat(reader.getText(pdf))
          .contains("Channel rate (Mbps)", "no-cooperation")
          .doesNotContain("simulated");
    }
    assertThat(sizes).isNotEmpty().allMatch(size -> size >= 8);
    assertThat(paper.resolve("gain-map-eacc.svg"))
        .content()
        .contains(">Channel rate (Mbps)</text>");
    for (Path file :
        List.of(
            paper.resolve("gain-map-eacc.tex"),
            paper.resolve("table-gains.tex"),
            paper("confirm").resolve("gain-distribution.tex"),
            paper("confirm").resolve("table-gains.tex"))) {
      assertThat(file)
          .content()
          .containsPattern(
              "\\\\caption\\{.*\\(simulated on the wifi model with per-station queues; (1 seed|10 random testbeds)");
    }
  }

  private static Path paper(String experiment) {
    return folder.resolve("results/" + experiment + "/report/paper");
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
