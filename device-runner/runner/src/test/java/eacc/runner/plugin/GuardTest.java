package eacc.runner.plugin;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eacc.runner.policy.Policy;
import eacc.runner.trial.Options;
import eacc.runner.trial.Parameters;
import eacc.runner.trial.Specs;
import eacc.runner.trial.TrialSpec;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class GuardTest {
  private static final TrialSpec BUILT_IN =
      Specs.trial("work-stealing", "constant", 1, Parameters.DEFAULTS, List.of(), null);

  @Test
  void aBuiltInPolicyThatThrowsIsNamedWithItsLine() {
    Policy policy = Instances.policy(BUILT_IN, Parameters.DEFAULTS, new Options(Map.of()));
    Guard.Task<Boolean> task =
        () -> {
          policy.schedule(null, 0);
          return true;
        };
    assertThatThrownBy(() -> Guard.run(BUILT_IN, task))
        .isInstanceOf(PluginFault.class)
        .hasMessageMatching(
            "policy work-stealing threw java.lang.NullPointerException.* at WorkStealing.java:\\d+");
  }

  @Test
  void otherFailuresAreNotBlamedOnThePolicy() {
    RuntimeException fault = new IllegalStateException();
    assertThatThrownBy(
            () ->
                Guard.run(
                    BUILT_IN,
                    () -> {
                      throw fault;
                    }))
        .isSameAs(fault);

    IOException lostLink = new IOException();
    TrialSpec plugin = Specs.withPlugins("mine", "Mine", null);
    assertThatThrownBy(
            () ->
                Guard.run(
                    plugin,
                    () -> {
                      throw lostLink;
                    }))
        .isSameAs(lostLink);
  }
}
