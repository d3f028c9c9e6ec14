package eacc.cli.command.plan;

import static eacc.analysis.report.reading.Wording.count;

import eacc.analysis.keys.Quantities;
import eacc.analysis.keys.WifiForms;
import eacc.analysis.keys.Words;
import eacc.analysis.model.Compute;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Experiment;
import eacc.analysis.model.Network;
import eacc.analysis.model.RateTrace;
import eacc.analysis.model.Testbed;
import eacc.cli.config.Executions;
import eacc.cli.config.ExperimentFile;
import eacc.cli.config.ExperimentWarnings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An experiment's plan. It depends on nothing but the experiment, so it is the same each time. */
public final class PlanText {
  /** What the host is allowed for setting a trial up and collecting it. */
  private static final Duration BETWEEN_TRIALS = Duration.ofSeconds(1);

  private final Experiment experiment;

  /** The conditions, with those that the seeds have drawn in the place of each random one. */
  private final List<Condition> running;

  private final Map<String, Set<String>> distributions = new LinkedHashMap<>();
  private final boolean simulationOnly;
  private final boolean simulated;
  private final boolean untilSettled;

  private PlanText(ExperimentFile.Planned planned, boolean simulate) {
    experiment = planned.experiment();
    Stream<Condition> drawn = experiment.withDrawn().filter(c -> !c.drawn().isEmpty());
    running =
        Stream.concat(experiment.conditions().stream().filter(c -> !c.random()), drawn).toList();
    experiment.conditions().stream()
        .flatMap(condition -> Stream.ofNullable(condition.randomness()))
        .flatMap(randomness -> randomness.distributions().entrySet().stream())
        .forEach(
            each ->
                distributions
                    .computeIfAbsent(each.getKey(), path -> new LinkedHashSet<>())
                    .add(each.getValue()));
    untilSettled = planned.untilSettled();
    simulationOnly = experiment.conditions().stream().anyMatch(ExperimentFile::simulationOnly);
    simulated = simulate || simulationOnly;
  }

  public static List<String> lines(ExperimentFile.Planned planned, boolean simulate) {
    return new PlanText(planned, simulate).lines(planned.options());
  }

  private List<String> lines(Map<String, String> options) {
    Testbed testbed = experiment.testbed();
    List<String> lines = new ArrayList<>();
    lines.add("Experiment  " + experiment.name());
    lines.add(
        "Testbed     "
            + testbed.name()
            + ": "
            + (drawn("network\\..*") ? "each seed draws its network" : network(testbed)));
    lines.add(
        "Devices     "
            + devices(testbed)
            + (drawn("devices\\..*\\.count") ? "; a seed may draw fewer" : ""));
    lines.addAll(headed("Audience", audience()));
    lines.addAll(headed("Drawn", distributions()));
    lines.add("Kind        " + kind());
    lines.add("Each trial  " + trial());
    lines.addAll(headed("Constants", ConstantsText.values(running)));
    lines.addAll(headed("Traces", traces()));
    lines.addAll(headed("Plug-ins", plugins()));
    lines.addAll(headed("Options", options(options)));
    lines.addAll(headed("Commands", Executions.of(experiment)));
    lines.add("");
    lines.addAll(ConditionTable.lines(experiment));
    lines.add("");
    lines.addAll(cautions());
    lines.add(total());
    return lines;
  }

  private List<String> audience() {
    Set<String> members =
        running.stream().flatMap(c -> c.audience().stream()).collect(Collectors.toSet());
    if (members.isEmpty()) {
      return List.of();
    }
    boolean differs = running.stream().anyMatch(c -> c.audience().size() < members.size());
    return List.of(
        "the same data goes to "
            + named(device -> members.contains(device.name()))
            + (differs ? "; some trials have fewer" : ""));
  }

  private boolean drawn(String pattern) {
    return distributions.keySet().stream().anyMatch(path -> path.matches(pattern));
  }

  /** Settings with the same distribution, as those of counted devices have, share a line. */
  private List<String> distributions() {
    Map<String, List<String>> paths = new LinkedHashMap<>();
    distributions.forEach(
        (path, texts) ->
            paths.computeIfAbsent(String.join(" or ", texts), text -> new ArrayList<>()).add(path));
    List<String> lines = new ArrayList<>();
    paths.forEach(
        (text, all) ->
            lines.add(
                (all.size() > 2
                        ? all.get(0) + " and " + (all.size() - 1) + " more"
                        : String.join(", ", all))
                    + ": "
                    + text));
    return lines;
  }

  private String network(Testbed testbed) {
    Network network = testbed.network();
    return Words.of(network.scenario())
        + (network.rate() == null ? ", no rate set" : " at " + Quantities.format(network.rate()))
        + (simulated || testbed.shaped() ? ", " + network.imitation() : "")
        + (network.cellRate() == null
            ? ""
            : ", in a cell of " + Quantities.format(network.cellRate()))
        + (network.background() == null
            ? ""
            : ", background " + WifiForms.BACKGROUND.write(network.background()))
        + (network.band() == null ? "" : ", " + WifiForms.BAND.write(network.band()))
        + (network.channel() == null ? "" : ", channel " + network.channel())
        + ", owned by "
        + testbed.owner()
        + (simulated || testbed.allVirtual() ? "" : ", join: " + Words.of(network.join()));
  }

  private static List<String> headed(String heading, List<String> items) {
    return IntStream.range(0, items.size())
        .mapToObj(i -> String.format(Locale.ROOT, "%-12s%s", i == 0 ? heading : "", items.get(i)))
        .toList();
  }

  private List<String> traces() {
    return devicesUsed()
        .flatMap(device -> Stream.of(device.link().trace(), device.compute().trace()))
        .filter(Objects::nonNull)
        .distinct()
        .map(PlanText::trace)
        .toList();
  }

  private static String trace(RateTrace trace) {
    Duration silent = Duration.ofMillis(trace.times().nextAfter(0) / 1000);
    return String.format(
        Locale.ROOT,
        "%s: %.3f Mbps on average, repeats after %s%s%s",
        Path.of(trace.name()).getFileName(),
        trace.times().meanRate().mbps(),
        Quantities.format(Duration.ofMillis(trace.times().periodMillis())),
        trace.randomStart() ? ", random start" : "",
        silent.toSeconds() > 0
            ? ", carries nothing for its first " + Quantities.format(silent)
            : "");
  }

  private List<String> plugins() {
    return running.stream()
        .flatMap(condition -> condition.plugins().stream())
        .map(plugin -> plugin.name() + " (" + plugin.className() + ")")
        .distinct()
        .toList();
  }

  private List<String> options(Map<String, String> declared) {
    List<String> lines = new ArrayList<>();
    declared.forEach(
        (name, range) -> {
          List<String> set =
              running.stream()
                  .flatMap(
                      c ->
                          Stream.ofNullable(
                              c.drawn().containsKey("options." + name)
                                  ? "drawn"
                                  : c.options().get(name)))
                  .distinct()
                  .toList();
          lines.add(
              name + (set.isEmpty() ? "" : " = " + String.join(", ", set)) + " (" + range + ")");
        });
    return lines;
  }

  private Stream<Device> devicesUsed() {
    return running.stream().flatMap(c -> c.testbed().devices().stream());
  }

  private static String devices(Testbed testbed) {
    long virtual = testbed.devices().stream().filter(d -> d.access().virtual()).count();
    return "1 source, "
        + count(testbed.receivers().size(), "receiver")
        + ", "
        + count(testbed.helpers().size(), "helper")
        + (testbed.allVirtual() ? "; all virtual" : virtual > 0 ? "; " + virtual + " virtual" : "");
  }

  private String kind() {
    if (simulated) {
      return simulationOnly ? "simulated; this experiment runs only with --simulate" : "simulated";
    }
    return running.stream().anyMatch(Condition::emulated)
        ? "emulated"
        : "real, unless a phone turns out to be an emulator";
  }

  private String trial() {
    String until =
        running.get(0).hasTasks() ? "until the tasks are done" : "until the files have arrived";
    boolean files = running.stream().anyMatch(Condition::anyEnds);
    return (files ? until + ", at most " : "")
        + span(Condition::duration)
        + ", with a warm-up of "
        + span(Condition::warmup);
  }

  private String span(Function<Condition, Duration> time) {
    List<Duration> all = running.stream().map(time).distinct().sorted().toList();
    return Quantities.format(all.get(0))
        + (all.size() > 1 ? " to " + Quantities.format(all.get(all.size() - 1)) : "");
  }

  /** Settings that will not do what their writer may think. */
  private List<String> cautions() {
    Testbed testbed = experiment.testbed();
    List<String> cautions = new ArrayList<>(ExperimentWarnings.of(experiment));
    cautions.addAll(ConstantsText.notes(running));
    boolean limits =
        testbed.limited()
            || testbed.network().background() != null
            || testbed.devices().stream().anyMatch(d -> d.wifiRate() != null);
    if (!simulated && limits && !testbed.shaped()) {
      cautions.add(
          "Note: rate, cell-rate, link, wifi-rate, background, delay and availability are not enforced on"
              + " these devices. They only feed the optimum.");
    }
    String overridden = named(d -> !d.access().virtual() && d.battery().percent() != null);
    if (!simulated && !overridden.isEmpty()) {
      cautions.add(
          "Note: the energy rule sees a set level, not the true one, on " + overridden + ".");
    }
    String unpaced =
        named(
            d ->
                d.role() != Device.Role.SOURCE
                    && d.access().virtual()
                    && d.compute().equals(Compute.NONE));
    if (!simulated && !unpaced.isEmpty()) {
      cautions.add("Note: without compute, this computer's speed limits " + unpaced + ".");
    }
    if (experiment.seeds().size() < 3) {
      cautions.add("Note: with fewer than 3 seeds, the report gives no confidence intervals.");
    }
    return cautions;
  }

  private String named(Predicate<Device> chosen) {
    return ExperimentWarnings.named(
        devicesUsed().filter(chosen).map(Device::name).distinct().toList());
  }

  private String total() {
    int seeds = experiment.seeds().size();
    long trials = (long) seeds * experiment.conditions().size();
    Duration time =
        running.stream()
            .map(c -> c.duration().multipliedBy(c.drawn().isEmpty() ? seeds : 1))
            .reduce(Duration.ZERO, Duration::plus);
    boolean files = running.stream().anyMatch(Condition::anyEnds);
    String counts =
        count(experiment.conditions().size(), "condition")
            + " x "
            + count(seeds, "seed")
            + " = "
            + count(trials, "trial");
    if (simulated) {
      return counts
          + ", which simulate "
          + (files ? "at most " : "")
          + rough(time)
          + " of trial time"
          + (untilSettled ? ", or more if they need it to settle." : ".");
    }
    Duration needed = time.plus(BETWEEN_TRIALS.multipliedBy(trials));
    return counts + ". Time needed: " + (files ? "at most " : "about ") + rough(needed) + ".";
  }

  private static String rough(Duration time) {
    long seconds = time.plusMillis(999).toSeconds();
    long minutes = (seconds + 59) / 60;
    if (seconds < 120) {
      return seconds + " s";
    }
    return minutes < 60 ? minutes + " min" : minutes / 60 + " h " + minutes % 60 + " min";
  }
}
