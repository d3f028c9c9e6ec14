package eacc.analysis.simulation;

import eacc.analysis.channel.Channel;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Rate;
import eacc.analysis.model.Testbed;
import eacc.analysis.model.TrialSpecs;
import eacc.runner.log.LogEntry;
import eacc.runner.trial.TrialSpec;
import eacc.runner.workload.SeededStream;
import eacc.runner.workload.Shape;
import eacc.runner.workload.Workload;
import eacc.runner.workload.Workloads;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs trials in virtual time. Equal arguments give equal logs. Safe from any thread. */
public final class Simulator {
  private Simulator() {}

  /** Why a condition cannot be simulated, with the remedy; empty if it can. */
  public static Optional<String> obstacle(Condition condition) {
    Testbed testbed = condition.testbed();
    if (!condition.files().isEmpty() && workload(condition, 0).shape().variable()) {
      return Optional.of(
          "a simulation cannot know how far "
              + condition.workload()
              + " expands a file; drop \"files\", or run it on virtual devices");
    }
    boolean channelKnown =
        testbed.network().rate() != null || testbed.network().measuredRate() != null;
    for (Device device : testbed.devices()) {
      boolean limited =
          device.role() == Device.Role.SOURCE
              || !device.link().present()
              || compute(device, condition.workload()) != null
              || device.link().rate() != null
              || device.link().trace() != null
              || device.link().measuredRate() != null
              || (channelKnown && testbed.crossings(testbed.source(), device) > 0);
      if (!limited) {
        return Optional.of(
            "nothing limits the rate of "
                + device.name()
                + " in a simulation; give it \"compute\" or \"link\", or measure it with eacc calibrate");
      }
    }
    return Optional.empty();
  }

  /** Returns each device's log by its name, for a condition that has no {@link #obstacle}. */
  public static Map<String, List<LogEntry>> run(Condition condition, long seed) {
    obstacle(condition)
        .ifPresent(
            reason -> {
              throw new IllegalArgumentException(reason);
            });
    try {
      return new Simulation(
              spec(condition, seed), shape(condition, seed), Channel.simulated(condition, seed))
          .run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Every battery is modelled, and calibrated rates stand in for those that are not set. */
  private static TrialSpec spec(Condition condition, long seed) {
    TrialSpec spec = TrialSpecs.of(condition, seed);
    List<TrialSpec.Member> members = new ArrayList<>();
    for (TrialSpec.Member member : spec.nodes()) {
      Rate rate = compute(condition.testbed().devices().get(members.size()), condition.workload());
      members.add(
          new TrialSpec.Member(
              member.name(),
              member.helps(),
              member.linked(),
              rate == null ? null : Double.valueOf(rate.bitsPerSecond()),
              member.percent(),
              true,
              member.rule(),
              member.power()));
    }
    return spec.withNodes(members);
  }

  private static @Nullable Rate compute(Device device, String workload) {
    Rate set = device.compute().forWorkload(workload);
    return set == null ? device.measuredCompute().forWorkload(workload) : set;
  }

  /** Results whose size varies are given their mean size over the seeded stream. */
  private static Shape shape(Condition condition, long seed) throws IOException {
    Workload workload = workload(condition, seed);
    Shape shape = workload.shape();
    if (!shape.variable()) {
      return shape;
    }
    byte[] original = SeededStream.original(shape, seed, 0);
    long groups = shape.groupsIn(SeededStream.input(workload, original).length);
    return new Shape(shape.packets(), shape.inputBytes(), (int) (original.length / groups), false);
  }

  private static Workload workload(Condition condition, long seed) {
    return Workloads.create(condition.workload(), condition.parameters(), seed);
  }
}
