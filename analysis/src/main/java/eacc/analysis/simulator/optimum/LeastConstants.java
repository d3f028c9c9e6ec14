package eacc.analysis.simulator.optimum;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Event;
import eacc.analysis.model.InputFile;
import eacc.analysis.model.Network;
import eacc.analysis.model.UnitOutput;
import eacc.analysis.simulator.channel.LinkModel;
import eacc.analysis.simulator.channel.TurnCost;
import eacc.runner.plugin.Policies;
import eacc.runner.trial.Parameter;
import eacc.runner.trial.Parameters;
import eacc.runner.workload.Shape;
import eacc.runner.workload.Workloads;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collections;

/**
 * The least value of each constant that lets the optimum's rates through. With y a receiver's rate
 * and c the fastest device's, in packets a slot, and times in slots:
 *
 * <pre>
 * Rmax           y
 * Dmax           c
 * Emax           c alpha
 * burst          c max(1, alpha)
 * socket-limit   burst x 2 hops
 * batch          2 c x (an acknowledgement's wait + 3 hops), since half a batch must last that long
 * buffer         the fastest receiver's own rate x (a full queue + a round trip)
 * M              S y^fairness / weight, at which flow control admits y from a queue of S
 * </pre>
 *
 * <p>S must hold a slot's y. A device's queue settles at S too, and must last while the source acts
 * on an old report: c x (half a report period + 2 hops). A hop is the delay, another radio's turn,
 * and the mean wait for a link to come ON.
 */
final class LeastConstants {
  /** About the wait behind other downloads that fill a shared queue. */
  private static final double FULL_QUEUE_MICROS = 300_000;

  /** More than TCP ever has under way on a channel of up to 24 Mbps. */
  private static final int STEADY_BUFFER_BYTES = 1 << 19;

  /** Lets a queue catch up after a slot, and survives rounding down to whole groups of packets. */
  private static final BigDecimal HEADROOM = BigDecimal.valueOf(2);

  private static final MathContext TWO_DIGITS = new MathContext(2, RoundingMode.UP);
  private static final MathContext WITHOUT_NOISE = new MathContext(6);

  private final Condition condition;
  private final PeakRates peaks;
  private final double alpha;

  /** How many packets must stay together. A plug-in's groups are not known here. */
  private final int group;

  LeastConstants(Condition condition) throws NoOptimumException {
    this.condition = condition;
    Shape shape =
        condition.workloadPlugin() == null
            ? Workloads.create(condition.workload(), condition.parameters(), 0).shape()
            : new Shape(1, 1, 1, false);
    group = shape.packets();
    double stated = statedAlpha(condition);
    // Where only a run tells alpha, the input counts as if it were 1, and the output at its
    // largest.
    peaks = PeakRates.of(condition, Double.isNaN(stated) ? 1 : stated);
    alpha = Double.isNaN(stated) ? (double) shape.outputBytes() / shape.inputBytes() : stated;
  }

  static double perSlot(double bitsPerSecond, Parameters parameters) {
    return bitsPerSecond * parameters.slotMicros() / 8e6 / parameters.packetBytes();
  }

  PeakRates peaks() {
    return peaks;
  }

  /** The condition's value, as the devices round it to whole groups of packets. */
  double inEffect(Parameter constant) {
    Parameters parameters = condition.parameters();
    return constant.measure() == Parameter.Measure.PACKETS
        ? group * parameters.grouped(group).get(constant)
        : parameters.get(constant);
  }

  /**
   * The value of a constant that no file states. Where no link has weak spells, a large buffer
   * gains a download nothing, and filling it would take airtime and energy from a short trial.
   */
  double fitted(Parameter constant) {
    boolean steady =
        condition.events().stream().noneMatch(Event::changesChannel)
            && condition.testbed().receivers().stream().allMatch(r -> r.link().trace() == null);
    boolean small = steady && constant == Parameter.BUFFER_BYTES;
    return Math.max(small ? STEADY_BUFFER_BYTES : constant.usual(), enough(constant));
  }

  /** Below this value, the constant limits the condition's own policy on its own model. */
  double least(Parameter constant) {
    boolean wifi = condition.testbed().network().model() == Network.Model.WIFI;
    boolean reports = !condition.policy().equals("eacc-ideal");
    return least(
        constant,
        wifi ? TurnCost.LONGEST_TURN_MICROS : 0,
        reports ? condition.parameters().reportMicros() : 0);
  }

  /**
   * A value that serves every policy on either model. M gets no headroom, since every queue grows
   * with it.
   */
  double enough(Parameter constant) {
    double least =
        least(constant, TurnCost.LONGEST_TURN_MICROS, condition.parameters().reportMicros());
    BigDecimal value = BigDecimal.valueOf(least).round(WITHOUT_NOISE);
    if (constant != Parameter.M) {
      value = value.multiply(HEADROOM).setScale(0, RoundingMode.UP);
    }
    double rounded = value.round(TWO_DIGITS).doubleValue();
    return Math.max(constant.least(), Math.min(constant.most(), rounded));
  }

  private double least(Parameter constant, double turnMicros, long reportMicros) {
    Parameters parameters = condition.parameters();
    double slot = (double) parameters.slotMicros();
    double delay = condition.testbed().network().delay().toNanos() / 1e3;
    double outage = (1 / peaks.availability() - 1) * LinkModel.PERIOD_MICROS;
    double hop = (delay + turnMicros + outage) / slot;
    double c = perSlot(peaks.device(), parameters);
    double written = peaks.helped() ? c * Math.max(1, alpha) : c;
    return switch (constant) {
      case M -> leastM(c, reportMicros / slot / 2 + 2 * hop);
      case ADMIT_LIMIT -> perSlot(Collections.max(peaks.receivers().values()), parameters);
      case PROCESS_LIMIT -> c;
      case RELEASE_LIMIT -> c * alpha;
      case BURST -> written;
      case SOCKET_LIMIT -> written * 2 * hop;
      case BATCH -> {
        long gathering = Policies.create("work-stealing", parameters, 0).acknowledgementMicros();
        yield 2 * group * Math.ceil(c * (gathering / slot + 3 * hop) / group);
      }
      case BUFFER_BYTES -> peaks.download() / 8e6 * (FULL_QUEUE_MICROS + 2 * (delay + turnMicros));
      default -> throw new IllegalArgumentException(constant.key() + " is no constant of a policy");
    };
  }

  private double leastM(double c, double reportAge) {
    Parameters parameters = condition.parameters();
    double m = 0;
    for (Device receiver : condition.testbed().receivers()) {
      double y = perSlot(peaks.of(receiver), parameters);
      double queue = Math.max(Math.max(y, group), Math.min(c, y) * reportAge);
      m = Math.max(m, queue * Math.pow(y, parameters.fairness()) / receiver.weight());
    }
    return m;
  }

  /** As the workload declares it, or its files show it; NaN if only a run tells. */
  private static double statedAlpha(Condition condition) {
    double input = 0;
    double output = 0;
    for (InputFile file : condition.files().values()) {
      UnitOutput units = file.output();
      if (units != null) {
        input += (double) file.bytes();
        output += (double) units.bytes();
      }
    }
    return output > 0 ? output / input : Optimum.declaredAlpha(condition);
  }
}
