package eacc.testing;

import eacc.runner.trial.EnergyRule;
import eacc.runner.trial.Parameters;
import eacc.runner.trial.PowerModel;
import eacc.runner.trial.Specs;
import eacc.runner.trial.TrialSpec;
import java.util.List;
import java.util.stream.Stream;

/** A valid trial, for tests that damage what devices say about one. */
public final class Trials {
  public static final int SOURCE = 0;
  public static final int RECEIVER = 1;
  public static final int HELPER = 2;

  private Trials() {}

  public static TrialSpec trial(String policy, String workload) {
    List<TrialSpec.Member> members =
        Stream.of("source", "r1", "h1")
            .map(
                name ->
                    new TrialSpec.Member(
                        name,
                        name.equals("h1"),
                        true,
                        null,
                        100.0,
                        true,
                        EnergyRule.DEFAULT,
                        PowerModel.NEXUS_5,
                        Double.POSITIVE_INFINITY,
                        Double.POSITIVE_INFINITY,
                        null))
            .toList();
    return Specs.trial(policy, workload, 1, Parameters.DEFAULTS, members, null);
  }
}
