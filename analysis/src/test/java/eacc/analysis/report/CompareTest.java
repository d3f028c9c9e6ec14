package eacc.analysis.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import eacc.analysis.model.Condition;
import eacc.analysis.model.DeviceInfo;
import eacc.analysis.model.Experiment;
import eacc.analysis.model.Kind;
import eacc.analysis.model.LabInfo;
import eacc.analysis.model.Network;
import eacc.analysis.model.Rate;
import eacc.analysis.model.Testbed;
import eacc.analysis.results.ResultsException;
import eacc.analysis.results.ResultsWriter;
import eacc.analysis.results.Runs;
import eacc.analysis.results.TrialId;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareTest {
  @TempDir Path root;

  private Path sweep(String name, int seeds, List<Integer> channels, ToDoubleFunction<TrialId> mbps)
      throws IOException {
    Testbed lab = Runs.testbed("r1", name.equals("before") ? 1.5 : 2);
    List<Condition> conditions = new ArrayList<>();
    for (int channel : channels) {
      Testbed testbed =
          new Testbed(
              "lab", Network.of(Network.Scenario.WIFI_DIRECT, Rate.ofMbps(channel)), lab.devices());
      conditions.add(
          Runs.condition(
              "eacc",
              testbed,
              channels.size() > 1 ? Map.of("network.rate", channel + " Mbps") : Map.of()));
    }
    return Runs.save(
        root.resolve(name),
        Runs.experiment(name, seeds, conditions),
        null,
        id -> Runs.steady(mbps.applyAsDouble(id)));
  }

  private Path oneTrialOn(String name, @Nullable LabInfo lab, double mbps) throws IOException {
    Experiment experiment = Runs.duel(1);
    try (ResultsWriter writer = Runs.open(root.resolve(name), experiment, null)) {
      String model = lab == null ? "virtual" : "virtual, over " + lab.words();
      writer.describe(
          Kind.SIMULATED, Map.of("r1", new DeviceInfo(model, "Linux", "build", true, lab, null)));
      writer.save(new TrialId(0, 1), Runs.steady(mbps));
    }
    return root.resolve(name);
  }

  @Test
  void anOutsideNetworkIsNamedAndOneSeedMakesNoClearDifference() throws IOException {
    Path plain = oneTrialOn("plain", null, 2);
    Path carried = oneTrialOn("carried", new LabInfo("ns-3.37", "802.11a"), 1);
    Path out = root.resolve("report");

    Studies.compare(List.of(plain, carried), out, ReportStyle.SCREEN);

    assertThat(Files.readString(out.resolve("index.html")))
        .contains(
            "carried (simulated) in the ns-3 lab with 802.11a",
            "the model of r1",
            "0 lower and 1 not clearly apart")
        .doesNotContain("has the same settings", "The largest");
  }

  @Test
  void anotherPhoneOfTheSameModelIsNamed() throws IOException {
    for (String marks : List.of("a", "b")) {
      try (ResultsWriter writer = Runs.open(root.resolve(marks), Runs.duel(1), null)) {
        DeviceInfo.Unit unit = DeviceInfo.Unit.of(marks, "serial");
        writer.describe(
            Kind.REAL, Map.of("r1", new DeviceInfo("Pixel 8", "15", "build", false, null, unit)));
        writer.save(new TrialId(0, 1), Runs.steady(1));
      }
    }

    Studies.compare(
        List.of(root.resolve("a"), root.resolve("b")), root.resolve("report"), ReportStyle.SCREEN);

    assertThat(root.resolve("report/index.html")).content().contains("r1 is another Pixel 8");
  }

  @Test
  void foldersAreMatchedByTheirValuesAndOverlaid() throws IOException {
    Path before = sweep("before", 3, List.of(2, 10, 20), id -> id.condition() + id.seed());
    Path after = sweep("after", 3, List.of(20, 10), id -> 2.5 - id.condition() + id.seed());
    Path fixed = sweep("fixed", 4, List.of(10), id -> 2.0 * id.seed());
    Path out = root.resolve("report");

    Report report = Studies.compare(List.of(before, after, fixed), out, ReportStyle.PAPER);

    List<Map<String, String>> rates =
        Sheets.read(root, "differences.csv").stream()
            .filter(row -> row.get("quantity").equals("rate_mbps"))
            .toList();
    assertThat(rates)
        .extracting(
            row ->
                String.join(
                    " ",
                    row.get("folder"),
                    row.get("network.rate_mbps"),
                    row.get("difference"),
                    row.get("method"),
                    row.get("change")))
        .containsExactly(
            "after 10 0.5 paired higher", "after 20 0.5 paired higher", "fixed 10 2 welch unclear");
    // 2, 4, 6, 8 against 2, 3, 4: a standard error of sqrt(2), and t = 2.757 at 4.08 degrees.
    assertThat(Double.parseDouble(rates.get(2).get("difference_ci_high")))
        .isCloseTo(2 + 2.757 * Math.sqrt(2), within(0.005));
    assertThat(report.text())
        .contains(
            "after (simulated) against before (simulated): of 2 rates, 2 higher",
            "devices.r1.compute is 2 Mbps in place of 1.5 Mbps",
            "1 of the 3 conditions of before");
    assertThat(Sheets.read(root, "figures/rate-at-r1-vs-channel-rate.csv"))
        .extracting(row -> row.get("series"))
        .contains("before (simulated)", "after (simulated)", "fixed (simulated)");
    assertThat(out.resolve("paper/table-differences.tex")).content().contains("before (simulated)");
    Sheets.assertDocumented("differences.csv", String.join(",", rates.get(0).keySet()));
  }

  private Path calibratedAt(String name, double mbps) throws IOException {
    Network network =
        Network.of(Network.Scenario.WIFI_DIRECT, null)
            .with(Network::rate, null)
            .with(Network::measuredRate, Rate.ofMbps(mbps))
            .with(Network::cellRate, null);
    Testbed testbed = new Testbed("lab", network, Runs.testbed("r1", 2).devices());
    Experiment experiment =
        Runs.experiment(name, 1, List.of(Runs.condition("eacc", testbed, Map.of())));
    return Runs.save(root.resolve(name), experiment, null, id -> Runs.steady(1));
  }

  @Test
  void simulationsDifferByTheCalibratedRatesThatTheyRanAt() throws IOException {
    List<Path> folders = List.of(calibratedAt("slow", 5), calibratedAt("fast", 9));

    assertThat(Studies.compare(folders, root.resolve("report"), ReportStyle.SCREEN).text())
        .contains("network.measured.rate is 9 Mbps in place of 5 Mbps");
  }

  @Test
  void whatCannotBeComparedIsRefusedWithTheReason() throws IOException {
    Path before = sweep("before", 1, List.of(2, 10), id -> 1);
    Path other = sweep("other", 1, List.of(30), id -> 1);

    assertThatThrownBy(
            () -> Studies.compare(List.of(before, other), root.resolve("out"), ReportStyle.SCREEN))
        .isInstanceOf(ResultsException.class)
        .hasMessageContaining("no measured condition in common");
    assertThatThrownBy(
            () -> Studies.compare(List.of(before, before), root.resolve("out"), ReportStyle.SCREEN))
        .hasMessageContaining("named twice");
    assertThatThrownBy(() -> Studies.compare(List.of(before, other), before, ReportStyle.SCREEN))
        .hasMessageContaining("a folder of its own");
    assertThat(root.resolve("out")).doesNotExist();
  }
}
