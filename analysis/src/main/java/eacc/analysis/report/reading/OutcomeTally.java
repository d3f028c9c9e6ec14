package eacc.analysis.report.reading;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.report.energy.Energy.Basis;
import eacc.analysis.report.statistics.Curve;
import eacc.analysis.report.statistics.Estimate;
import eacc.analysis.report.statistics.Histogram;
import eacc.analysis.report.statistics.Tally;
import eacc.analysis.report.statistics.Trace;
import eacc.analysis.results.facts.FactTally;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Gathers one condition's trials into its {@link Outcome}, keeping little of each. */
final class OutcomeTally {
  /** How many receivers and helpers get battery and energy curves of their own. */
  private static final int DEVICES_WITH_CURVES = 6;

  private static final int MEASUREMENTS_WITH_CURVES = 6;

  private final int index;
  private final Condition condition;
  private final Origin origin;
  private final double period;
  private final List<TrialFigures> trials = new ArrayList<>();
  private final List<ReceiverTally> receivers = new ArrayList<>();
  private final List<DeviceTally> devices = new ArrayList<>();
  private final FactTally facts = new FactTally();
  private final List<Trace> backlogs = new ArrayList<>();
  private final List<Trace> energies = new ArrayList<>();

  private record ReceiverTally(
      String name, List<Trace> delivered, Histogram delayMicros, Histogram orderedDelayMicros) {}

  OutcomeTally(int index, Condition condition, Origin origin) {
    this.origin = origin;
    this.index = index;
    this.condition = condition;
    this.period = condition.parameters().sampleMicros() / 1e6;
    int workers = 0;
    for (Device device : condition.testbed().devices()) {
      devices.add(
          new DeviceTally(
              device, device.role() != Device.Role.SOURCE && workers++ < DEVICES_WITH_CURVES));
      if (device.role().receives()) {
        receivers.add(
            new ReceiverTally(device.name(), new ArrayList<>(), new Histogram(), new Histogram()));
      }
    }
  }

  void add(TrialReading reading) {
    trials.add(reading.figures());
    if (!reading.figures().measured()) {
      return;
    }
    for (int k = 0; k < receivers.size(); k++) {
      receivers.get(k).delivered().add(reading.delivered().get(k));
      receivers.get(k).delayMicros().add(reading.delayMicros().get(k));
      receivers.get(k).orderedDelayMicros().add(reading.orderedDelayMicros().get(k));
    }
    reading.devices().forEach(part -> facts.add(part.device().name(), part.facts()));
    backlogs.add(reading.backlog());
    energies.add(reading.joules());
    // A killed device leaves no total, and then nobody's share is known.
    double processed = reading.devices().stream().mapToDouble(TrialReading.Part::inputBytes).sum();
    for (int n = 0; n < devices.size(); n++) {
      devices.get(n).add(reading.devices().get(n), processed, reading.figures());
    }
  }

  Outcome outcome() {
    return new Outcome(
        index,
        condition,
        origin,
        trials,
        IntStream.range(0, receivers.size()).mapToObj(this::receiver).toList(),
        devices.stream().map(device -> device.worker(period)).toList(),
        Curve.ofSlopes(backlogs, period),
        Curve.ofValues(energies, period),
        facts);
  }

  private Outcome.Receiver receiver(int place) {
    ReceiverTally tally = receivers.get(place);
    return new Outcome.Receiver(
        tally.name(),
        Estimate.of(
            trials, trial -> trial.measured() ? trial.receivers().get(place).mbps() : Double.NaN),
        Curve.ofSlopes(tally.delivered(), period),
        IntStream.rangeClosed(0, 100)
            .mapToObj(p -> (float) (tally.delayMicros().percentile(p) / 1e3))
            .toList(),
        tally.orderedDelayMicros().censoredPercentile(50).dividedBy(1e3),
        tally.orderedDelayMicros().censoredPercentile(99).dividedBy(1e3));
  }

  private static final class DeviceTally {
    private final Device device;
    private final boolean curves;
    private final Tally share = new Tally();
    private final Tally input = new Tally();
    private final Tally output = new Tally();
    private final Tally busy = new Tally();
    private final Tally joules = new Tally();
    private final Tally perMegabyte = new Tally();
    private final Set<Basis> bases = EnumSet.noneOf(Basis.class);
    private final Set<String> notes = new TreeSet<>();
    private final List<Trace> energies = new ArrayList<>();
    private final Set<String> faults = new TreeSet<>();
    private final List<Trace> levels = new ArrayList<>();
    private final Map<String, List<TrialReading.Recorded>> measurements = new TreeMap<>();
    private final List<Trace> metered = new ArrayList<>();

    DeviceTally(Device device, boolean curves) {
      this.device = device;
      this.curves = curves;
    }

    void add(TrialReading.Part part, double processed, TrialFigures trial) {
      share.add(part.inputBytes() / processed);
      input.add(part.inputBytes());
      output.add(part.outputBytes());
      busy.add(part.busyFraction());
      joules.add(part.energy().total());
      perMegabyte.add(trial.perMegabyte(part.energy().total()));
      bases.add(part.energy().basis());
      if (!part.energy().note().isEmpty()) {
        notes.add(part.energy().note());
      }
      if (part.energy().basis() == Basis.INVALID) {
        faults.add(part.energy().note());
      }
      part.measurements()
          .forEach(
              (name, recorded) ->
                  measurements.computeIfAbsent(name, key -> new ArrayList<>()).add(recorded));
      if (part.energy().basis() == Basis.METERED) {
        metered.add(part.energy().joules());
      }
      if (curves) {
        energies.add(part.energy().joules());
        levels.add(part.percent());
      }
    }

    Outcome.Worker worker(double period) {
      Map<String, Outcome.Recorded> recorded = new TreeMap<>();
      measurements.forEach(
          (name, trials) -> {
            boolean drawn =
                (curves || device.role() == Device.Role.SOURCE)
                    && recorded.size() < MEASUREMENTS_WITH_CURVES;
            List<Trace> traces =
                drawn
                    ? trials.stream()
                        .map(TrialReading.Recorded::overTime)
                        .filter(trace -> !trace.isEmpty())
                        .toList()
                    : List.of();
            recorded.put(
                name,
                new Outcome.Recorded(
                    Estimate.of(trials, TrialReading.Recorded::mean),
                    trials.stream().mapToDouble(TrialReading.Recorded::count).sum(),
                    trials.stream().mapToLong(TrialReading.Recorded::notFinite).sum(),
                    Curve.ofValues(traces, period)));
          });
      return new Outcome.Worker(
          device,
          input.estimate().mean(),
          output.estimate().mean(),
          share.estimate(),
          busy.estimate(),
          joules.estimate(),
          perMegabyte.estimate(),
          bases,
          notes,
          faults,
          Curve.ofValues(energies, period),
          Curve.ofValues(levels, period),
          recorded,
          Curve.ofSlopes(metered, period));
    }
  }
}
