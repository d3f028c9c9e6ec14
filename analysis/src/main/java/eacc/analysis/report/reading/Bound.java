package eacc.analysis.report.reading;

import eacc.analysis.simulator.optimum.FlowLimit;
import eacc.analysis.simulator.optimum.Optimum;
import eacc.analysis.simulator.optimum.Split;
import eacc.runner.plugin.Policies;
import eacc.runner.policy.Policy;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What one outcome's policy cannot exceed. NaN is unknown. On random testbeds each has its own
 * {@link #optima}, and what is worked out from those must be asked of each.
 */
public record Bound(Outcome outcome) {
  public Optima optima() {
    return outcome.inCase().optimaOf(outcome);
  }

  /** Whether the policy may relay, and relaying changes the optimum of some testbed. */
  public boolean relaying() {
    return each().anyMatch(own -> own.optima().relayingHelps() && own.mayRelay());
  }

  /** Whether it exceeds the other policies' bound on some testbed, by relaying without credits. */
  public boolean freeRelayingHelps() {
    return each()
        .anyMatch(
            own -> own.optima().exceeds(own.outcome.inCase().optima(), own.outcome.condition()));
  }

  /** Whether some testbed has an optimum. */
  public boolean known() {
    return each().anyMatch(Bound::solved);
  }

  private boolean solved() {
    if (outcome.inCase().judgedBy().equals(Measures.DELIVERED)) {
      return Double.isFinite(megabytes());
    }
    return optimum().reason().isEmpty() && optima().soonest().reason().isEmpty();
  }

  /** Why some testbed has none. */
  public Optional<String> reason() {
    return each().flatMap(own -> own.optima().reason().stream()).findFirst();
  }

  public String name() {
    return relaying() ? "optimum with relaying" : "optimum";
  }

  public Optimum optimum() {
    return relaying() ? optima().relaying() : optima().plain();
  }

  /** The soonest that every file can be complete. */
  public double seconds() {
    return (relaying() ? optima().soonestRelaying() : optima().soonest()).seconds();
  }

  /** The most that the batteries can deliver to all receivers, in a case that is judged by that. */
  public double megabytes() {
    return relaying() ? optima().megabytesRelaying() : optima().megabytes();
  }

  /** A receiver's share. Where files make the receivers' spans differ, shares bound nothing. */
  public double mbps(String receiver) {
    return oneSpan() ? optimum().mbps(receiver).orElse(Double.NaN) : Double.NaN;
  }

  /** What the optimum gives each device to do; empty where the receivers have no shares. */
  Optional<Split> split() {
    return oneSpan() ? Optional.of(optimum().split()) : Optional.empty();
  }

  private boolean oneSpan() {
    return outcome.condition().files().isEmpty() || outcome.receivers().size() == 1;
  }

  /** A receiver's share in the paper's problem, whatever the policy. */
  public double paperMbps(String receiver) {
    return optima().plain().mbps(receiver).orElse(Double.NaN);
  }

  double[] rates() {
    return outcome.receivers().stream().mapToDouble(row -> mbps(row.device())).toArray();
  }

  /**
   * With files, the soonest completion over the outcome's. With batteries that ran down, what it
   * delivered over the most. Otherwise its equivalent rate over the optimum's, among the receivers
   * that can be served. Of random testbeds, the mean of those that have one.
   */
  public double fraction() {
    if (outcome.unfinished() > 0) {
      return Double.NaN;
    } else if (!outcome.random() && !outcome.condition().files().isEmpty()) {
      return seconds() / Measures.COMPLETION.mean(outcome.group()).exact().mean();
    }
    return Measures.OF_OPTIMUM.mean(outcome.group()).value();
  }

  /** The same of one trial. */
  double fraction(TrialFigures trial) {
    if (!trial.measured()) {
      return Double.NaN;
    } else if (!outcome.condition().files().isEmpty()) {
      return seconds() / Measures.COMPLETION.of(outcome.group(), trial).exact();
    } else if (outcome.inCase().judgedBy().equals(Measures.DELIVERED)) {
      return Measures.DELIVERED.of(outcome.group(), trial).value() / megabytes();
    }
    double[] shares = rates();
    Utility utility = outcome.utility().over(place -> shares[place] > 0);
    return utility.equivalent(trial.rates()) / utility.equivalent(shares);
  }

  /** The rate up to which M and Rmax let the policy run steadily; infinite if they play no part. */
  public double flowLimitMbps(Row receiver) {
    return optima().alpha() * FlowLimit.steadyMbps(outcome.condition(), receiver.settings());
  }

  private Stream<Bound> each() {
    return outcome.testbeds().stream().map(Outcome::bound);
  }

  /** Whether the policy let helpers pass packets on unprocessed, or may have. */
  private boolean mayRelay() {
    List<Policy.Help> logged =
        outcome.measured().stream().map(TrialFigures::help).filter(Objects::nonNull).toList();
    if (!logged.isEmpty()) {
      return logged.contains(Policy.Help.RELAY) || logged.contains(Policy.Help.EITHER);
    }
    // Under revision 1, the helpers of eacc-adaptive did not.
    return Policies.mayRelay(outcome.condition().policy())
        && !(outcome.condition().revision() == 1 && outcome.policy().equals("eacc-adaptive"));
  }
}
