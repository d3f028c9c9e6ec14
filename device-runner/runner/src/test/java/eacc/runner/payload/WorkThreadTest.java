package eacc.runner.payload;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eacc.runner.plugin.PluginFault;
import eacc.runner.trial.Specs;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class WorkThreadTest {
  private final WorkThread thread =
      new WorkThread(Specs.withPlugins("mine", null, WorkThreadTest.class.getName()), () -> {});

  @Test
  void aTaskThatThrowsIsNamedWithItsLine() {
    Future<Integer> task = thread.submit(() -> Integer.parseInt("x"));

    assertThatThrownBy(() -> thread.poll(task, Long.MAX_VALUE))
        .isInstanceOf(PluginFault.class)
        .hasMessageContainingAll("workload mine threw", "WorkThreadTest.java:");
  }

  @Test
  @Tag("slow")
  void aTaskThatHangsIsNamedEvenIfTheTrialEndsFirst() {
    CompletableFuture<Boolean> release = new CompletableFuture<>();
    Future<Boolean> task = thread.submit(() -> release.join());

    assertThatThrownBy(thread::settle)
        .hasMessageContaining("workload mine did not return within 5 s");
    assertThatThrownBy(() -> thread.poll(task, 0)).isInstanceOf(PluginFault.class);
    release.complete(true);
  }
}
