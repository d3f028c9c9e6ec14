package eacc.analysis.simulator.optimum;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.InputFile;
import eacc.analysis.model.Network;
import eacc.analysis.model.UnitOutput;
import eacc.analysis.simulator.channel.LinkModel;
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
final class Needs {
  /** The longest that one radio keeps the channel under 802.11. */
  private static final double TURN_MICROS = 5_484;

  /** About the wait behind other downloads that fill a shared queue. */
  private static final double FULL_QUEUE_MICROS = 300_000;

  /** How long a receiver gathers acknowledgements under {@code work-stealing}. */
  private static final double ACKNOWLEDGEMENT_MICROS = 4_000;

  /** Lets a queue catch up after a slot, and survives rounding down to whole groups of packets. */
  private static final BigDecimal HEADROOM = BigDecimal.valueOf(2);

  private static final MathContext TWO_DIGITS = new MathContext(2, RoundingMode.UP);
  private static final MathContext WITHOUT_NOISE = new MathContext(6);

  private final Condition condition;
  private final Throughput throughput;
  private final double alpha;

  /** How many packets must stay together. A plug-in's groups are not known here. */
  private final int group;

  Needs(Condition condition) throws NoOptimumException {
    this.condition = condition;
    Shape shape =
        condition.workloadPlugin() == null
            ? Workloads.create(condition.workload(), condition.parameters(), 0).shape()
            : new Shape(1, 1, 1, false);
    group = shape.packets();
    double stated = statedAlpha(condition);
    // Where only a run tells alpha, the input counts as if it were 1, and the output at its
    // largest.
    throughput = Throughput.of(condition, Double.isNaN(stated) ? 1 : stated);
    alpha = Double.isNaN(stated) ? (double) shape.outputBytes() / shape.inputBytes() : stated;
  }

  static double perSlot(double bitsPerSecond, Parameters parameters) {
    return bitsPerSecond * parameters.slotMicros() / 8e6 / parameters.packetBytes();
  }

  Throughput throughput() {
    return throughput;
  }

  /** The condition's value, as the devices round it to whole groups of packets. */
  double inEffect(Parameter constant) {
    Parameters parameters = condition.parameters();
    return constant.measure() == Parameter.Measure.PACKETS
        ? group * parameters.grouped(group).get(constant)
        : parameters.get(constant);
  }

  /** Below this value, the constant limits the condition's own policy on its own model. */
  double least(Parameter constant) {
    boolean wifi = condition.testbed().network().model() == Network.Model.WIFI;
    boolean reports = !condition.policy().equals("eacc-ideal");
    return least(
        constant, wifi ? TURN_MICROS : 0, reports ? condition.parameters().reportMicros() : 0);
  }

  /**
   * A value that serves every policy on either model. M gets no headroom, since every queue grows
   * with it.
   */
  double enough(Parameter constant) {
    double least = least(constant, TURN_MICROS, condition.parameters().reportMicros());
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
    double outage = (1 / throughput.availability() - 1) * LinkModel.PERIOD_MICROS;
    double hop = (delay + turnMicros + outage) / slot;
    double c = perSlot(throughput.device(), parameters);
    double written = throughput.helped() ? c * Math.max(1, alpha) : c;
    return switch (constant) {
      case M -> leastM(c, reportMicros / slot / 2 + 2 * hop);
      case ADMIT_LIMIT -> perSlot(Collections.max(throughput.receivers().values()), parameters);
      case PROCESS_LIMIT -> c;
      case RELEASE_LIMIT -> c * alpha;
      case BURST -> written;
      case SOCKET_LIMIT -> written * 2 * hop;
      case BATCH -> 2 * group * Math.ceil(c * (ACKNOWLEDGEMENT_MICROS / slot + 3 * hop) / group);
      case BUFFER_BYTES ->
          throughput.download() / 8e6 * (FULL_QUEUE_MICROS + 2 * (delay + turnMicros));
      default -> throw new IllegalArgumentException(constant.key() + " is no constant of a policy");
    };
  }

  private double leastM(double c, double reportAge) {
    Parameters parameters = condition.parameters();
    double m = 0;
    for (Device receiver : condition.testbed().receivers()) {
      double y = perSlot(throughput.of(receiver), parameters);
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
