package eacc.runner.payload;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.runner.plugin.Guard;
import eacc.runner.trial.Specs;
import eacc.runner.trial.TrialSpec;
import eacc.runner.workload.RunningSums;
import eacc.runner.workload.UnitWorkload;
import java.io.IOException;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@Tag("slow")
@Execution(ExecutionMode.CONCURRENT)
class WarmUpTest {
  @Test
  void warmingUpMayTakeLongerThanTheGuardAllowsForOneStep() throws IOException {
    long pauseNanos = 2_800_000_000L;
    UnitWorkload slow =
        new RunningSums(100, 10) {
          @Override
          public UnitProcessor newProcessor() {
            LockSupport.parkNanos(pauseNanos);
            return (in, length, out) -> LockSupport.parkNanos(pauseNanos);
          }
        };
    TrialSpec spec = Specs.withPlugins("slow", null, "Slow");
    boolean finished =
        Guard.run(
            spec,
            () -> {
              PacketBuffers.warmUp(slow);
              return true;
            });
    assertThat(finished).isTrue();
  }
}
