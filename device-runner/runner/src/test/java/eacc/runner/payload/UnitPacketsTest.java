package eacc.runner.payload;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.runner.engine.UnitLayout;
import eacc.runner.plugin.Guard;
import eacc.runner.trial.Specs;
import eacc.runner.trial.TrialSpec;
import eacc.runner.workload.RunningSums;
import eacc.runner.workload.UnitWorkload;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@Tag("slow")
@Execution(ExecutionMode.CONCURRENT)
class UnitPacketsTest {
  private static final int PACKET = 100;

  @Test
  void anInputMayTakeLongerThanTheGuardAllowsForOneStep() throws IOException {
    UnitWorkload slow =
        new RunningSums(PACKET, 10) {
          @Override
          public UnitProcessor newProcessor() {
            return (in, length, out) -> LockSupport.parkNanos(95_000_000);
          }
        };
    UnitWorkload.Input input = slow.generate(1);
    UnitLayout layout = new UnitLayout(input, PACKET, false);
    TrialSpec spec = Specs.withPlugins("slow", null, "Slow");

    int bytes =
        Guard.run(
            spec,
            () -> {
              ByteArrayOutputStream out = new ByteArrayOutputStream();
              UnitPackets.write(slow, input, layout, "slow", out);
              return out.size();
            });

    assertThat(bytes).isEqualTo(layout.piece(0).totals().packets() * PACKET);
  }
}
