package eacc.analysis.report.judging;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Kind;
import eacc.analysis.model.Network;
import eacc.analysis.model.RateTrace;
import eacc.analysis.model.Testbed;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.simulator.optimum.Optimum;
import java.util.Set;

/** Tells the few trials that every seed would repeat exactly. Whatever is in doubt is chance. */
final class Chance {
  /** The policies that use the seed to break ties between devices, or not at all. */
  private static final Set<String> PLAIN_POLICIES =
      Set.of("no-cooperation", "cooperation", "work-stealing", "eacc", "eacc-delay", "eacc-ideal");

  private Chance() {}

  static boolean absent(Outcome outcome) {
    Condition condition = outcome.condition();
    Testbed testbed = condition.testbed();
    Device receiver = testbed.receivers().get(0);
    boolean noTies = testbed.devices().size() == 2;
    boolean seededContent = Double.isNaN(Optimum.declaredAlpha(condition));
    boolean contended =
        testbed.network().model() == Network.Model.WIFI
            && !outcome.origin().channelModel().isEmpty();
    return outcome.origin().kind() == Kind.SIMULATED
        && !outcome.random()
        && noTies
        && !condition.hasTasks()
        && !contended
        && !seededContent
        && PLAIN_POLICIES.contains(condition.policy())
        && condition.plugins().isEmpty()
        && testbed.network().availability() == 1
        && testbed.availability(testbed.source(), receiver) == 1
        && condition.traces().stream().noneMatch(RateTrace::randomStart);
  }
}
