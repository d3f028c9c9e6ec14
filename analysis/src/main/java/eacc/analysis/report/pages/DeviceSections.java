package eacc.analysis.report.pages;

import eacc.analysis.model.Device;
import eacc.analysis.report.chart.Axis;
import eacc.analysis.report.chart.Axis.Scale;
import eacc.analysis.report.energy.Energy.Basis;
import eacc.analysis.report.figures.Curves;
import eacc.analysis.report.figures.Figure;
import eacc.analysis.report.figures.Shares;
import eacc.analysis.report.figures.Sweeps;
import eacc.analysis.report.figures.Sweeps.Quantity;
import eacc.analysis.report.pages.PageSection.Listing;
import eacc.analysis.report.reading.Design;
import eacc.analysis.report.reading.EnergyUser;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.TrialFigures;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.report.tables.DataTables.DeviceRow;
import eacc.analysis.report.tables.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The sections on what devices did: queues, work and energy. */
public final class DeviceSections {
  /** How many charts of one kind the lesser quantities get. */
  static final int FEW = 3;

  /** With more receivers and helpers than this, only their total energy is drawn. */
  private static final int MOST_DRAWN_APART = 2;

  private static final int MOST_NAMED = 8;

  private final Study study;
  private final Curves curves;
  private final Sweeps main;
  private final List<Design.Group> shown;

  public DeviceSections(Study study) {
    this.study = study;
    this.curves = new Curves(study);
    this.main = new Sweeps(study, study.design().main());
    List<Design.Group> groups = curves.groups();
    this.shown = Design.spread(groups, groups.size() <= FEW ? FEW : 1);
  }

  public PageSection queues() {
    Axis backlog = Axis.of("Backlog (packets)", "backlog_packets", Scale.WIDE);
    List<Figure> figures = new ArrayList<>();
    if (!study.design().settings().isEmpty()) {
      figures.addAll(
          main.of(new Quantity("Backlog", backlog, "", o -> o.mean(TrialFigures::backlog)), FEW));
    }
    for (Design.Group group : shown) {
      curves
          .overTime(
              group,
              "Backlog",
              Axis.of(backlog.label(), backlog.column(), Scale.FROM_ZERO),
              "",
              o -> Curves.points(o.backlog()),
              o -> Double.NaN)
          .ifPresent(figures::add);
    }
    Table<Outcome> table = new Table<>(study.sideBySide()).keys(study.design().columns(), o -> o);
    List<String> queues = List.of("S", "U", "Q", "Z");
    queues.forEach(
        name ->
            table.figure(
                name,
                o -> Wording.fixed(o.mean(t -> t.queues().get(queues.indexOf(name))).mean(), 1)));
    table.figure("backlog", o -> Wording.brief(o.mean(TrialFigures::backlog)));
    return new PageSection(
        "Queues",
        List.of(
            "The backlog is the sum of all queues on all devices: S at the source, U before the processor, Q before the energy"
                + " filter and Z before the radio. Packets in sockets or on the air are in none of them."),
        figures,
        List.of(new Listing("Mean queue lengths after the warm-up, in packets", table, "")));
  }

  public PageSection work() {
    Table<DeviceRow> table =
        deviceTable(false)
            .figure("share of the work", d -> Wording.percent(d.worker().share().mean()))
            .figure("processed (MB)", d -> Wording.brief(d.worker().inputBytes() / 1e6))
            .figure("processor busy", d -> Wording.percent(d.worker().busyFraction().mean()));
    return new PageSection(
        "Share of the work",
        List.of(
            "The input that each device processed over the whole trial. A killed device leaves no total, so its trials give no shares."),
        Shares.of(study, study.design().policy().swept() && study.byCase().size() <= FEW ? FEW : 1),
        List.of(new Listing("Work by device", table, "devices.csv")));
  }

  public PageSection energy() {
    String basis = Outcome.basis(bases(Optional.empty()));
    List<Figure> figures = new ArrayList<>();
    Quantity perMegabyte =
        new Quantity(
            "Energy per megabyte",
            Axis.of("Energy (J/MB)", column(basis) + "_per_mb", Scale.WIDE),
            basis + " energy of receivers and working helpers",
            o -> o.mean(TrialFigures::workingJoulesPerMegabyte));
    Sweeps.all(study).forEach(sweeps -> figures.addAll(sweeps.of(perMegabyte, FEW)));
    shown.forEach(group -> figures.addAll(energyOverTime(group, basis)));
    shown.forEach(group -> figures.addAll(power(group)));
    shown.get(shown.size() - 1).outcomes().stream()
        .reduce((a, b) -> total(b) > total(a) ? b : a)
        .flatMap(curves::batteries)
        .ifPresent(figures::add);

    List<String> words =
        new ArrayList<>(
            List.of(
                "Energy is drawn over the whole trial, and divided by all that the trial delivered. Energy per megabyte counts the receivers and the helpers that worked; idle helpers and the source are listed apart."));
    if (basis.contains(Basis.MODELLED.label())) {
      words.add(
          "Modelled energy follows from each device's power settings. It is no measurement of a battery.");
    }
    words.addAll(invalid());
    Table<DeviceRow> table =
        deviceTable(true)
            .figure("energy (J)", d -> Wording.brief(d.worker().joules()))
            .figure("J/MB", d -> Wording.brief(d.worker().joulesPerMegabyte()))
            .figure("trials", d -> String.valueOf(d.worker().joules().count()))
            .text("basis", d -> d.worker().basis())
            .text("note", d -> String.join("; ", d.worker().notes()));
    return new PageSection(
        "Battery and energy",
        words,
        figures,
        List.of(
            new Listing("Whose energy it is, in joules", byUser(), "conditions.csv"),
            new Listing("Energy by device", table, "devices.csv")));
  }

  private Table<Outcome> byUser() {
    Table<Outcome> table = new Table<>(study.sideBySide()).keys(study.design().columns(), o -> o);
    for (EnergyUser user : EnergyUser.values()) {
      table.figure(
          user.label().replace('_', ' '), o -> Wording.brief(o.mean(trial -> trial.joules(user))));
    }
    return table;
  }

  /** Says which devices have trials without an energy figure, and why. */
  public List<String> invalid() {
    Map<String, Set<String>> devices = new TreeMap<>();
    for (DeviceRow row : DeviceRow.all(study.outcomes())) {
      for (String fault : row.worker().faults()) {
        devices.computeIfAbsent(fault, key -> new TreeSet<>()).add(row.worker().device().name());
      }
    }
    List<String> lines = new ArrayList<>();
    devices.forEach(
        (fault, names) ->
            lines.add(
                "Energy is invalid on "
                    + (names.size() > MOST_NAMED
                        ? names.size() + " devices"
                        : Wording.list(List.copyOf(names)))
                    + ": "
                    + fault
                    + "."));
    return lines;
  }

  private List<Figure> energyOverTime(Design.Group group, String basis) {
    List<String> names =
        group.outcomes().stream()
            .flatMap(o -> o.workers().stream())
            .map(w -> w.device().name())
            .distinct()
            .toList();
    if (names.size() > MOST_DRAWN_APART) {
      return curves
          .overTime(
              group,
              "Energy",
              axis(basis),
              basis + " energy of receivers and helpers",
              o -> Curves.points(o.joules()),
              o -> Double.NaN)
          .stream()
          .toList();
    }
    List<Figure> figures = new ArrayList<>();
    for (String name : names) {
      String own = Outcome.basis(bases(Optional.of(name)));
      curves
          .overTime(
              group,
              "Energy of " + name,
              axis(own),
              own + " energy",
              o ->
                  o.workers().stream()
                      .filter(w -> w.device().name().equals(name))
                      .flatMap(w -> Curves.points(w.joulesOverTime()).stream())
                      .toList(),
              o -> Double.NaN)
          .ifPresent(figures::add);
    }
    return figures;
  }

  /** A chart for each device that has a meter. */
  private List<Figure> power(Design.Group group) {
    return DeviceRow.all(group.outcomes()).stream()
        .filter(row -> row.worker().wattsOverTime().size() > 0)
        .map(row -> row.worker().device().name())
        .distinct()
        .limit(MOST_NAMED)
        .flatMap(
            name ->
                curves
                    .overTime(
                        group,
                        "Power of " + name,
                        Axis.of("Power (W)", "metered_power_w", Scale.FROM_ZERO),
                        "metered",
                        o ->
                            o.device(name)
                                .map(w -> Curves.points(w.wattsOverTime()))
                                .orElse(List.of()),
                        o -> Double.NaN)
                    .stream())
        .toList();
  }

  private Set<Basis> bases(Optional<String> device) {
    return study.outcomes().stream()
        .flatMap(outcome -> outcome.workers().stream())
        .filter(worker -> device.map(worker.device().name()::equals).orElse(true))
        .flatMap(worker -> worker.bases().stream())
        .collect(Collectors.toSet());
  }

  private Table<DeviceRow> deviceTable(boolean withSource) {
    List<DeviceRow> rows =
        DeviceRow.all(study.sideBySide()).stream()
            .filter(row -> withSource || row.worker().device().role() != Device.Role.SOURCE)
            .toList();
    return new Table<>(rows)
        .keys(study.design().columns(), DeviceRow::outcome)
        .text("device", d -> d.worker().device().name());
  }

  private static double total(Outcome outcome) {
    return outcome.receivers().stream()
        .mapToDouble(r -> r.mbps().known() ? r.mbps().mean() : -1)
        .sum();
  }

  private static Axis axis(String basis) {
    return Axis.of("Energy drawn (J)", column(basis), Scale.FROM_ZERO);
  }

  private static String column(String basis) {
    return basis.replace(' ', '_') + "_energy_j";
  }
}
