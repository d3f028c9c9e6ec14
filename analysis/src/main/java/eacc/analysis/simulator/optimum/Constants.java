package eacc.analysis.simulator.optimum;

import static eacc.runner.trial.Parameter.ADMIT_LIMIT;
import static eacc.runner.trial.Parameter.BATCH;
import static eacc.runner.trial.Parameter.BUFFER_BYTES;
import static eacc.runner.trial.Parameter.BURST;
import static eacc.runner.trial.Parameter.M;
import static eacc.runner.trial.Parameter.PROCESS_LIMIT;
import static eacc.runner.trial.Parameter.RELEASE_LIMIT;
import static eacc.runner.trial.Parameter.SOCKET_LIMIT;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.InputFile;
import eacc.runner.trial.Parameter;
import eacc.runner.trial.Parameters;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Fits the constants of the paper's policies and of the baselines to a condition's rates, and finds
 * those that do not fit. {@link LeastConstants} has the rule.
 */
public final class Constants {
  /** Those that are fitted unless the user sets them. */
  public static final List<Parameter> ALL =
      List.of(
          M, ADMIT_LIMIT, PROCESS_LIMIT, RELEASE_LIMIT, BURST, SOCKET_LIMIT, BATCH, BUFFER_BYTES);

  /** A backlog that takes this part of a trial to cross the channel decides the trial's rate. */
  private static final double LONG_BACKLOG = 1.0 / 3;

  /** A constant that is this close to its need costs nothing that a trial could show. */
  private static final double NEARLY = 0.99;

  /** A constant that limits its policy's rate, and a value that would not. */
  public record Misfit(Parameter constant, boolean tooLarge, double better) {}

  /**
   * What holds a condition's policy back.
   *
   * @param unknown why that cannot be told, as a clause that starts in lower case
   */
  public record Check(List<Misfit> misfits, Optional<String> unknown) {}

  private Constants() {}

  /**
   * The condition's parameters, with each constant that is not {@code stated} raised to what the
   * rates need. They are the same for every policy, and unchanged if a rate is unknown.
   */
  public static Parameters fitted(Condition condition, Set<Parameter> stated) {
    Parameters parameters = condition.parameters();
    try {
      LeastConstants required = new LeastConstants(condition);
      for (Parameter constant : ALL) {
        if (!stated.contains(constant)) {
          parameters = parameters.with(constant, required.fitted(constant));
        }
      }
      return parameters;
    } catch (NoOptimumException e) {
      return condition.parameters();
    }
  }

  /** Those that the condition's policy reads. Fixed arrivals take the place of flow control. */
  public static List<Parameter> readBy(Condition condition) {
    List<Parameter> read =
        switch (condition.policy()) {
          case "eacc" -> List.of(M, ADMIT_LIMIT, PROCESS_LIMIT, RELEASE_LIMIT, BURST, SOCKET_LIMIT);
          case "eacc-ideal" -> List.of(M, ADMIT_LIMIT, PROCESS_LIMIT, RELEASE_LIMIT);
          case "work-stealing" -> List.of(BATCH);
          case "no-cooperation" -> List.of(BUFFER_BYTES);
          default -> List.of();
        };
    return read.stream()
        .filter(
            constant -> condition.arrivals() == null || (constant != M && constant != ADMIT_LIMIT))
        .toList();
  }

  public static Check check(Condition condition) {
    List<Parameter> read = readBy(condition);
    List<Misfit> misfits = new ArrayList<>();
    if (read.isEmpty()) {
      return new Check(misfits, Optional.empty());
    }
    LeastConstants required;
    try {
      required = new LeastConstants(condition);
    } catch (NoOptimumException e) {
      // The usual buffer serves any phone.
      return new Check(
          misfits, Optional.ofNullable(e.getMessage()).filter(why -> !read.contains(BUFFER_BYTES)));
    }
    boolean clogs = clogsTheChannel(condition, required.peaks());
    for (Parameter constant : read) {
      double value = required.inEffect(constant);
      double better = required.enough(constant);
      boolean queues = Set.of(M, BURST, SOCKET_LIMIT, BATCH).contains(constant);
      if (value < NEARLY * required.least(constant)) {
        misfits.add(new Misfit(constant, false, better));
      } else if (clogs && queues && value > better) {
        misfits.add(new Misfit(constant, true, better));
      }
    }
    return new Check(misfits, Optional.empty());
  }

  /** Whether helpers' results wait for much of the trial behind packets from the source. */
  private static boolean clogsTheChannel(Condition condition, PeakRates peaks) {
    double bits = 8.0 * condition.parameters().packetBytes() * backlog(condition, peaks);
    double seconds = peaks.workers() * bits / peaks.channel();
    return peaks.helped() && seconds > LONG_BACKLOG * trialSeconds(condition, peaks);
  }

  /** The packets that the policy sends to each device at the start, as fast as they will go. */
  private static double backlog(Condition condition, PeakRates peaks) {
    Parameters parameters = condition.parameters();
    if (condition.policy().equals("work-stealing")) {
      return parameters.batch();
    }
    double admitted = 0;
    double queue = 0;
    for (Device receiver : condition.testbed().receivers()) {
      double y = LeastConstants.perSlot(peaks.of(receiver), parameters);
      if (y > 0 && condition.arrivals() == null) {
        admitted += FlowLimit.steadyPackets(parameters, receiver.weight());
        queue += parameters.m() * receiver.weight() / Math.pow(y, parameters.fairness());
      }
    }
    if (admitted <= LeastConstants.perSlot(peaks.channel(), parameters)) {
      return 0;
    }
    return condition.policy().equals("eacc")
        ? parameters.socketLimit() + parameters.burst()
        : queue;
  }

  /** Until the optimum has delivered the last file, or else the whole duration. */
  private static double trialSeconds(Condition condition, PeakRates peaks) {
    double limit = condition.duration().toNanos() / 1e9;
    double last = 0;
    for (Device receiver : condition.testbed().receivers()) {
      InputFile file = condition.files().get(receiver.name());
      last = Math.max(last, file == null ? limit : 8.0 * file.bytes() / peaks.of(receiver));
    }
    return Math.min(limit, last);
  }
}
