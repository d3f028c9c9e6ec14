package eacc.analysis.simulator.bench;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Event;
import eacc.analysis.model.Rate;
import eacc.analysis.model.Testbed;
import eacc.runner.log.LogEntry;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** A testbed in which something befalls the busiest helper, and the testbed that remains. */
public record Disturbance(Condition condition, Condition after) {
  public enum Kind {
    LEAVES,
    /** To a fifth of its processing rate. */
    SLOWS,
    RUNS_LOW,
    /** To a quarter of its radio's rate. */
    WALKS_AWAY
  }

  private static final int AT_SECONDS = 3;

  public static Disturbance of(String policy, Testbed testbed, Kind kind) {
    TrialLogs calm = TrialLogs.simulate(Setups.condition(policy, testbed, AT_SECONDS), 1);
    Device helper =
        testbed.helpers().stream()
            .max(
                Comparator.comparingLong(
                    h ->
                        calm.entries(h.name(), LogEntry.Work.class)
                            .findFirst()
                            .orElseThrow()
                            .payloadBytes()))
            .orElseThrow();
    Rate slower = Rate.ofMbps(Objects.requireNonNull(helper.compute().otherwise()).mbps() / 5);
    Rate farther =
        Rate.ofMbps(
            Objects.requireNonNullElse(helper.wifiRate(), testbed.network().rate()).mbps() / 4);
    Function<Duration, Event> event =
        at ->
            Event.of(at, helper.name())
                .with(Event::batteryPercent, kind == Kind.RUNS_LOW ? Double.valueOf(20) : null)
                .with(Event::compute, kind == Kind.SLOWS ? slower : null)
                .with(Event::leave, kind == Kind.LEAVES)
                .with(Event::wifiRate, kind == Kind.WALKS_AWAY ? farther : null);
    List<Device> rest =
        testbed.devices().stream().filter(device -> !device.equals(helper)).toList();
    // A helper that has run low would count as a relay, and no policy that minds energy uses it.
    return new Disturbance(
        Setups.condition(
            policy, testbed, AT_SECONDS + 3, event.apply(Duration.ofSeconds(AT_SECONDS))),
        kind == Kind.RUNS_LOW
            ? Setups.condition(
                policy, new Testbed(testbed.name(), testbed.network(), rest), AT_SECONDS)
            : Setups.condition(policy, testbed, AT_SECONDS, event.apply(Duration.ZERO)));
  }

  /** The share of the new optimum in a span of seconds after the event. */
  public double share(TrialLogs logs, double from, double to) {
    return logs.shareOfOptimum(after, AT_SECONDS + from, AT_SECONDS + to);
  }
}
