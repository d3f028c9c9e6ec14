package eacc.runner.payload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eacc.runner.engine.Results;
import eacc.runner.engine.UnitLayout;
import eacc.runner.trial.Parameters;
import eacc.runner.trial.Specs;
import eacc.runner.trial.TrialSpec;
import eacc.runner.workload.RunningSums;
import eacc.runner.workload.UnitWorkload;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UnitComputationTest {
  private static final int PACKET = 100;
  private static final long PATIENCE_NANOS = 60_000_000_000L;
  private static final int LARGEST_RESULT = 50_000;

  @TempDir File folder;
  private final UnitWorkload workload = new RunningSums(PACKET, LARGEST_RESULT);
  private final TrialSpec spec =
      Specs.trial("eacc", "sums", 1, Parameters.DEFAULTS, Specs.group(null, 100, 0), null);
  private final WorkThread thread = new WorkThread(spec, () -> {});
  private Computation computation = new UnitComputation(workload, thread, 2 * LARGEST_RESULT);
  private UnitLayout layout;
  private byte[] packets;

  @BeforeEach
  void pack() throws IOException {
    UnitWorkload.Input input = workload.generate(1);
    layout = new UnitLayout(input, PACKET, false);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    UnitPackets.write(workload, input, layout, "running sums", out);
    packets = out.toByteArray();
  }

  @AfterEach
  void stop() throws IOException {
    thread.settle();
  }

  private int process(int packet, long nanos) throws IOException {
    PacketQueue in = computation.input;
    in.reserve(1, PACKET);
    System.arraycopy(packets, packet * PACKET, in.tail().array(), in.tail().limit(), PACKET);
    in.added(1, PACKET);
    return computation.process(0, packet, 1, nanos);
  }

  private void process(int packet) throws IOException {
    assertThat(process(packet, PATIENCE_NANOS)).isOne();
  }

  private long corruptResults() throws IOException {
    try (Application application = new Application(spec, 0, workload.shape(), List.of(), folder)) {
      PacketQueue out = computation.results;
      for (int packet = 0; packet < layout.packets(); packet++) {
        process(packet);
        Results results = application.accept(packet, 1, out.nextBytes(), out.head());
        assertThat(results).isEqualTo(layout.results(packet, 1));
        out.remove(1);
      }
      return application.corrupt();
    }
  }

  @Test
  void eachResultComesWithThePacketThatTheSimulatorExpects() throws IOException {
    assertThat(corruptResults()).isZero();
    assertThat(computation.outputBytes).isEqualTo(layout.piece(0).totals().outputBytes());
  }

  @Test
  void aResultThatDiffersFromTheSourcesOwnIsCounted() throws IOException {
    packets[PACKET - 1]++;

    assertThat(corruptResults()).isPositive();
  }

  @Test
  void resultsThatNobodyTakesStopTheProcessorWithinOneResultOfTheBound() throws IOException {
    for (int packet = 0; !computation.results.full(); packet++) {
      process(packet);
    }

    assertThat(computation.outputBytes).isLessThan(3 * LARGEST_RESULT);
  }

  @Test
  void aLongPieceLeavesTheCallerFreeAndIsCollectedLater() throws IOException {
    CompletableFuture<Boolean> release = new CompletableFuture<>();
    UnitWorkload slow =
        new RunningSums(PACKET, LARGEST_RESULT) {
          @Override
          public UnitProcessor newProcessor() {
            return (in, length, out) -> release.join();
          }
        };
    computation = new UnitComputation(slow, thread, LARGEST_RESULT);
    int last = 0;
    while (layout.results(last, 1).piece() == null) {
      process(last++);
    }

    assertThat(process(last, 1_000_000)).isZero();
    release.complete(true);
    assertThat(computation.process(0, last, 1, PATIENCE_NANOS)).isOne();
    assertThat(computation.outputBytes).isEqualTo(layout.results(last, 1).bytes());
  }

  @Test
  void aPieceWithoutTheStartOfItsUnitIsRefused() {
    int piece = 0;
    int first = 0;
    while (layout.piece(piece).startsUnit()) {
      if (layout.results(first++, 1).piece() != null) {
        piece++;
      }
    }
    int packet = first;

    assertThatThrownBy(() -> process(packet)).hasMessageContaining("without the start of its unit");
  }
}
