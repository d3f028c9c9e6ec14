package eacc.tools.bench;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Event;
import eacc.analysis.model.Rate;
import eacc.analysis.model.Testbed;
import eacc.runner.log.LogEntry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;

/** A testbed whose busiest helper leaves, slows down or runs low, and the testbed that remains. */
record Disturbance(Condition condition, Condition after) {
  enum Kind {
    LEAVES,
    SLOWS,
    RUNS_LOW
  }

  private static final int AT_SECONDS = 3;

  static Disturbance of(Testbed testbed, Kind kind) {
    TrialLogs calm = TrialLogs.simulate(Setups.condition("eacc-adaptive", testbed, AT_SECONDS), 1);
    Device helper =
        testbed.helpers().stream()
            .max(
                Comparator.comparingLong(
                    h ->
                        calm.entries(h.name(), LogEntry.Work.class)
                            .findFirst()
                            .orElseThrow()
                            .inputBytes()))
            .orElseThrow();
    double slower = helper.compute().otherwise().mbps() / 5;
    Event event =
        new Event(
            Duration.ofSeconds(AT_SECONDS),
            helper.name(),
            kind == Kind.RUNS_LOW ? Double.valueOf(20) : null,
            kind == Kind.SLOWS ? Rate.ofMbps(slower) : null,
            kind == Kind.LEAVES,
            false);
    List<Device> rest = new ArrayList<>(testbed.devices());
    rest.remove(helper);
    if (kind == Kind.SLOWS) {
      rest.add(Setups.device(helper.name(), helper.role(), slower, helper.link()));
    }
    return new Disturbance(
        Setups.condition("eacc-adaptive", testbed, AT_SECONDS + 2, event),
        Setups.condition(
            "eacc-adaptive", new Testbed(testbed.name(), testbed.network(), rest), AT_SECONDS));
  }

  /**
   * The lowest share of the new optimum in three spans of 0.4 s, from 0.8 s after the disturbance.
   */
  double recovery(TrialLogs outcome) {
    return DoubleStream.of(0.8, 1.2, 1.6)
        .map(from -> outcome.shareOfOptimum(after, AT_SECONDS + from, AT_SECONDS + from + 0.4))
        .min()
        .orElseThrow();
  }
}
