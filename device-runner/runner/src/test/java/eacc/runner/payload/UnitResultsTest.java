package eacc.runner.payload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eacc.runner.engine.UnitLayout;
import eacc.runner.trial.Parameters;
import eacc.runner.trial.Specs;
import eacc.runner.workload.RunningSums;
import eacc.runner.workload.UnitWorkload;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UnitResultsTest {
  private static final int PACKET = 100;
  private static final int LARGEST_RESULT = 50_000;

  @TempDir File folder;
  private final UnitWorkload workload = new RunningSums(PACKET, LARGEST_RESULT);
  private final UnitResults results = new UnitResults(workload, 2 * LARGEST_RESULT);
  private UnitLayout layout;
  private byte[] packets;

  @BeforeEach
  void pack() throws IOException {
    UnitWorkload.Input input = workload.generate(1);
    layout = new UnitLayout(input, PACKET);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    UnitPackets.write(workload, input, layout, "running sums", out);
    packets = out.toByteArray();
  }

  private void process(int packet) throws IOException {
    PacketRing in = new PacketRing(PACKET, PACKET);
    in.reserve(1);
    System.arraycopy(packets, packet * PACKET, in.array(), 0, PACKET);
    in.added(1);
    results.process(0, packet, 1, in);
  }

  private long corruptResults() throws IOException {
    try (Application application =
        new Application(
            Specs.trial("eacc", "sums", 1, Parameters.DEFAULTS, Specs.group(null, 100, 0), null),
            0,
            workload.shape(),
            folder)) {
      for (int packet = 0; packet < layout.totals().packets(); packet++) {
        process(packet);
        assertThat(results.nextPiece()).isEqualTo(layout.endedBy(packet));
        results.deliver(packet, 1, application);
      }
      return application.corrupt();
    }
  }

  @Test
  void eachResultComesWithThePacketThatTheSimulatorExpects() throws IOException {
    assertThat(corruptResults()).isZero();
    assertThat(results.outputBytes()).isEqualTo(layout.totals().outputBytes());
  }

  @Test
  void aResultThatDiffersFromTheSourcesOwnIsCounted() throws IOException {
    packets[PACKET - 1]++;

    assertThat(corruptResults()).isPositive();
  }

  @Test
  void resultsThatNobodyTakesStopTheProcessorWithinOneResultOfTheBound() throws IOException {
    for (int packet = 0; !results.full(); packet++) {
      process(packet);
    }

    assertThat(results.outputBytes()).isLessThan(3 * LARGEST_RESULT);
  }

  @Test
  void aPieceWithoutTheStartOfItsUnitIsRefused() {
    int piece = 0;
    int first = 0;
    while (layout.piece(piece).startsUnit()) {
      piece += layout.endedBy(first++) == null ? 0 : 1;
    }
    int packet = first;

    assertThatThrownBy(() -> process(packet)).hasMessageContaining("without the start of its unit");
  }
}
