package eacc.analysis.report.reading;

import eacc.analysis.report.statistics.Estimate;
import eacc.analysis.simulator.optimum.FlowLimit;
import eacc.analysis.simulator.optimum.Optimum;
import eacc.runner.plugin.Policies;
import eacc.runner.policy.Policy;
import java.util.List;
import java.util.Objects;

/** What one outcome's policy cannot exceed. NaN is unknown. */
public record Bound(Outcome outcome, Optima optima) {
  /** Whether the policy may relay, and relaying changes the optimum. */
  public boolean relaying() {
    return optima.relayingHelps() && mayRelay();
  }

  public boolean known() {
    return optimum().reason().isEmpty() && optima.soonest().reason().isEmpty();
  }

  public String name() {
    return relaying() ? "optimum with relaying" : "optimum";
  }

  public Optimum optimum() {
    return relaying() ? optima.relaying() : optima.plain();
  }

  /** The soonest that every file can be complete. */
  public double seconds() {
    return (relaying() ? optima.soonestRelaying() : optima.soonest()).seconds();
  }

  /** A receiver's share. Where files make the receivers' spans differ, shares bound nothing. */
  public double mbps(String receiver) {
    boolean oneSpan = outcome.condition().files().isEmpty() || outcome.receivers().size() == 1;
    return oneSpan ? optimum().mbps(receiver).orElse(Double.NaN) : Double.NaN;
  }

  /** A receiver's share in the paper's problem, whatever the policy. */
  public double paperMbps(String receiver) {
    return optima.plain().mbps(receiver).orElse(Double.NaN);
  }

  double[] rates() {
    return outcome.receivers().stream().mapToDouble(row -> mbps(row.device())).toArray();
  }

  /**
   * With files, the soonest completion over the outcome's. Otherwise its equivalent rate over the
   * optimum's, among the receivers that can be served.
   */
  public double fraction() {
    if (!outcome.condition().files().isEmpty()) {
      return seconds() / Measures.COMPLETION.mean(outcome.group()).exact().mean();
    }
    double[] shares = rates();
    Utility utility = outcome.utility().over(place -> shares[place] > 0);
    return Estimate.of(outcome.measured(), trial -> utility.equivalent(trial.rates())).mean()
        / utility.equivalent(shares);
  }

  /** The rate up to which M and Rmax let the policy run steadily; infinite if they play no part. */
  public double flowLimitMbps(Row receiver) {
    return optima.alpha() * FlowLimit.steadyMbps(outcome.condition(), receiver.settings());
  }

  /** Whether the policy let helpers pass packets on unprocessed, or may have. */
  private boolean mayRelay() {
    List<Policy.Help> logged =
        outcome.measured().stream().map(TrialFigures::help).filter(Objects::nonNull).toList();
    if (!logged.isEmpty()) {
      return logged.contains(Policy.Help.RELAY) || logged.contains(Policy.Help.EITHER);
    }
    // Under revision 1, the helpers of eacc-adaptive did not.
    return Policies.mayRelay(outcome.policy())
        && !(outcome.condition().revision() == 1 && outcome.policy().equals("eacc-adaptive"));
  }
}
