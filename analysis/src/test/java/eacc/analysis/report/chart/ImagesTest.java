package eacc.analysis.report.chart;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.report.chart.Axis.Scale;
import eacc.analysis.report.chart.Axis.Tick;
import eacc.analysis.report.chart.Series.Form;
import eacc.analysis.report.chart.Series.Point;
import eacc.analysis.report.statistics.Estimate;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImagesTest {
  /** Draws a chart in a JVM of its own, whose fonts the test controls. */
  public static void main(String[] args) throws IOException {
    Images.write(random(1), ChartSize.SCREEN, Path.of(args[0]), "chart", file -> Optional.empty());
  }

  private static Chart random(long seed) {
    Random random = new Random(seed);
    boolean bars = random.nextInt(3) == 0;
    boolean ticked = bars || random.nextBoolean();
    double size = random.nextInt(8) == 0 ? 0 : Math.pow(10, random.nextInt(10) - 3);
    List<Tick> ticks = new ArrayList<>();
    for (int i = 0, count = 1 + random.nextInt(random.nextBoolean() ? 4 : 60); i < count; i++) {
      ticks.add(
          new Tick(
              bars ? i : i * i + 1,
              bars ? "a-long name ".repeat(1 + random.nextInt(3)) : String.valueOf(i * i + 1)));
    }
    List<Series> series = new ArrayList<>();
    for (int i = 0, count = 1 + random.nextInt(Style.DISTINCT); i < count; i++) {
      List<Point> points = new ArrayList<>();
      for (Tick tick : i > 0 && random.nextInt(5) == 0 ? List.<Tick>of() : ticks) {
        double mean = size * Math.pow(random.nextDouble(), 3);
        points.add(
            new Point(
                tick.value(),
                new Estimate(
                    i > 0 && random.nextInt(9) == 0 ? 0 : 3,
                    mean,
                    random.nextBoolean() ? Double.NaN : 4 * mean * random.nextDouble())));
      }
      series.add(
          new Series(
              i + "name".repeat(1 + random.nextInt(30)),
              Style.nth(i),
              ticked ? Form.MEANS : Form.CURVE,
              points));
    }
    return new Chart(
        "A title ".repeat(1 + random.nextInt(40)),
        "simulated",
        new Axis(
            "Setting (ms)", "x", bars ? Scale.CATEGORIES : Scale.WIDE, ticked ? ticks : List.of()),
        Axis.of(
            "Rate (Mbps)",
            "y",
            List.of(Scale.FROM_ZERO, Scale.FITTED, Scale.WIDE).get(random.nextInt(3))),
        series);
  }

  @Property(seed = "3", tries = 60)
  void nothingIsDrawnOutsideTheImage(@ForAll long seed) throws IOException {
    Drawing drawing =
        Images.draw(
            seed % 3 == 0 ? randomMap(seed) : random(seed),
            seed % 2 == 0 ? ChartSize.SCREEN : ChartSize.PAPER);

    for (Drawing.Mark mark : drawing.marks()) {
      Rectangle2D box = mark.path().getBounds2D();
      assertThat(box.getMinX()).isBetween(0.0, drawing.width() - box.getWidth());
      assertThat(box.getMinY()).isBetween(0.0, drawing.height() - box.getHeight());
    }
  }

  private static HeatMap randomMap(long seed) {
    Random random = new Random(seed);
    List<Axis> axes = new ArrayList<>();
    for (int axis = 0; axis < 2; axis++) {
      String name = "a-long name ".repeat(random.nextInt(5));
      List<Tick> ticks =
          IntStream.range(0, 2 + random.nextInt(random.nextBoolean() ? 4 : 30))
              .mapToObj(i -> new Tick(i, name + i))
              .toList();
      axes.add(new Axis("Setting " + name, "x" + axis, Scale.CATEGORIES, ticks));
    }
    double reach = Math.pow(10, 0.1 + 3 * random.nextDouble());
    List<HeatMap.Cell> cells = new ArrayList<>();
    for (Tick x : axes.get(0).ticks()) {
      for (Tick y : axes.get(1).ticks()) {
        double ratio = List.of(0.0, Double.NaN, 1 / reach, 1.0, reach).get(random.nextInt(5));
        cells.add(
            new HeatMap.Cell(
                (int) x.value(), (int) y.value(), Estimate.exactly(ratio), random.nextBoolean()));
      }
    }
    return new HeatMap(
        "Gain",
        "simulated",
        axes.get(0),
        axes.get(1),
        Axis.of("Gain", "gain", Scale.WIDE),
        reach,
        cells);
  }

  @Test
  void inGreyALossIsHatchedAndAGainOfTheSameSizeIsNot() throws IOException {
    Axis axis = new Axis("x", "x", Scale.CATEGORIES, List.of(new Tick(0, "a")));
    List<Long> strokes = new ArrayList<>();
    for (double ratio : List.of(0.5, 1.0, 2.0)) {
      List<HeatMap.Cell> cell = List.of(new HeatMap.Cell(0, 0, Estimate.exactly(ratio), true));
      Drawing drawing =
          Images.draw(new HeatMap("", "", axis, axis, axis, 2, cell), ChartSize.PAPER);
      strokes.add(drawing.marks().stream().filter(mark -> mark.stroke() != null).count());
    }

    assertThat(strokes.get(0)).isGreaterThan(strokes.get(1));
    assertThat(strokes.get(2)).isEqualTo(strokes.get(1));
  }

  @Test
  void twoLongNamesThatDifferAtTheEndStayApartWhenCut() throws IOException {
    String stem = "averylongname".repeat(8);

    assertThat(Typeface.load().fit(stem + "1", 12, 120)).startsWith("avery").endsWith("name1");
    assertThat(Typeface.load().wrap(stem + "2", 12, 120, 3).get(0)).contains("…").endsWith("name2");
  }

  @Test
  void aLongNameIsWholeInTheLegend() throws IOException {
    String name = "a-policy-with-a-name-".repeat(5) + "2";
    Axis axis = Axis.of("x", "x", Scale.FROM_ZERO);
    List<Point> points = List.of(new Point(1, Estimate.exactly(1)));
    Chart chart =
        new Chart("", "", axis, axis, List.of(new Series(name, Style.nth(0), Form.MEANS, points)));

    assertThat(
            Images.draw(chart, ChartSize.PAPER).marks().stream()
                .flatMap(mark -> Stream.ofNullable(mark.text()))
                .map(Drawing.Lettering::text)
                .collect(Collectors.joining()))
        .contains(name);
  }

  @Test
  void aHostWithNoDisplayAndNoFontsDrawsTheSameChart(@TempDir Path folder) throws Exception {
    Path noFonts = Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>");
    ProcessBuilder java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Duser.home=" + folder,
                "-cp",
                System.getProperty("java.class.path"),
                ImagesTest.class.getName(),
                folder.toString())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("output").toFile());
    java.environment().put("FONTCONFIG_FILE", noFonts.toString());
    java.environment().remove("DISPLAY");

    assertThat(java.start().waitFor()).as(Files.readString(folder.resolve("output"))).isZero();
    Images.write(random(1), ChartSize.SCREEN, folder, "here", file -> Optional.empty());
    for (String format : List.of(".png", ".svg", ".pdf")) {
      assertThat(Files.mismatch(folder.resolve("chart" + format), folder.resolve("here" + format)))
          .as(format)
          .isEqualTo(-1);
    }
  }

  @Test
  void everyPolicysNameIsWholeUnderTheBarsOfAPaperFigure() throws IOException {
    List<String> names =
        List.of("eacc", "eacc-adaptive", "work-stealing", "cooperation", "no-cooperation");
    List<Tick> ticks = names.stream().map(name -> new Tick(names.indexOf(name), name)).toList();
    List<Point> points =
        ticks.stream().map(t -> new Point(t.value(), Estimate.exactly(100))).toList();
    Chart chart =
        new Chart(
            "",
            "simulated",
            new Axis("Policy", "x", Scale.CATEGORIES, ticks),
            Axis.of("Share (%)", "y", Scale.FROM_ZERO),
            List.of(new Series("r1", Style.nth(0), Form.MEANS, points)));

    assertThat(Plot.draw(chart, Typeface.load(), ChartSize.PAPER).marks())
        .map(Drawing.Mark::text)
        .filteredOn(lettering -> lettering != null)
        .map(Drawing.Lettering::text)
        .containsAll(names);
  }

  @Test
  void aPapersDiagramNamesTheWifiRateInTypeOfEightPointsWithinItsColumn() throws IOException {
    Diagram.Share share = new Diagram.Share(1, 1);
    Diagram.Gauge full = new Diagram.Gauge("processor", 1, true);
    Diagram.Node node =
        new Diagram.Node(
            "r1", "receiver, helper", "wifi-rate 144 Mbps", full, 123, 45, 0.067, share, share);

    Drawing drawing =
        Images.draw(
            new Diagram("", "", "source", List.of(full), List.of(node), ""), ChartSize.PAPER);

    assertThat(drawing.width() * drawing.size().points()).isLessThanOrEqualTo(252);
    assertThat(drawing.marks())
        .allMatch(mark -> mark.path().getBounds2D().getMaxX() <= drawing.width())
        .map(Drawing.Mark::text)
        .filteredOn(text -> text != null)
        .allMatch(text -> text.size() * drawing.size().points() >= 8)
        .map(Drawing.Lettering::text)
        .contains("wifi-rate 144 Mbps");
  }

  @Test
  void aPngHoldsTheChartsColours() throws IOException {
    BufferedImage image =
        ImageIO.read(new ByteArrayInputStream(Png.of(Images.draw(random(1), ChartSize.SCREEN))));

    assertThat(image.getRGB(0, 0)).isEqualTo(-1);
    assertThat(
            IntStream.of(
                    image.getRGB(
                        0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
                .anyMatch(rgb -> rgb == Style.nth(0).color().getRGB()))
        .isTrue();
  }

  @Test
  void eachPolicyHasAColourOfItsOwn() {
    assertThat(
            Stream.of(
                    "eacc",
                    "cooperation",
                    "no-cooperation",
                    "eacc-ideal",
                    "work-stealing",
                    "eacc-adaptive",
                    "a-users-own")
                .map(policy -> Style.ofPolicy(policy).color()))
        .doesNotHaveDuplicates();
  }

  @Test
  void anAxisIsLogarithmicOnlyWhereASweepSpansDecades() {
    assertThat(Range.horizontal(sweep(10, 300)).logarithmic()).isTrue();
    assertThat(Range.horizontal(sweep(10, 50)).logarithmic()).isFalse();
    assertThat(Range.horizontal(sweep(0, 300)).logarithmic()).isFalse();
  }

  private static Chart sweep(double from, double to) {
    Axis x = new Axis("x", "x", Scale.WIDE, List.of(new Tick(from, "from"), new Tick(to, "to")));
    return new Chart("", "", x, x, List.of());
  }

  @Test
  void barsDifferInTheirHatchingAndNotInColourAlone() {
    Set<List<Long>> patterns = new HashSet<>();
    for (int i = 0; i < Style.DISTINCT; i++) {
      Recorder g = new Recorder();
      Style.nth(i).fill(g, new Rectangle2D.Double(0, 0, 40, 40));
      List<Long> corners = new ArrayList<>();
      for (Drawing.Mark mark : g.marks()) {
        float[] at = new float[6];
        for (PathIterator path = mark.path().getPathIterator(null); !path.isDone(); path.next()) {
          path.currentSegment(at);
          assertThat(List.of(at[0], at[1])).allMatch(place -> place > -0.01 && place < 40.01);
          corners.add(100L * Math.round(at[0]) + Math.round(at[1]));
        }
      }
      patterns.add(corners);
    }

    assertThat(patterns).hasSize(Style.DISTINCT);
  }
}
