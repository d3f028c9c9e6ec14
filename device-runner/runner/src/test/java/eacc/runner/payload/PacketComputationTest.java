package eacc.runner.payload;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eacc.runner.workload.Shape;
import eacc.runner.workload.Workload;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PacketComputationTest {
  @ParameterizedTest
  @CsvSource({"false, 99", "false, 101", "true, 7", "true, 101"})
  void aResultOfASizeThatTheShapeForbidsIsRefused(boolean variable, int size) {
    Workload wrong =
        new Workload() {
          @Override
          public Shape shape() {
            return new Shape(1, 100, 100, variable);
          }

          @Override
          public int process(long index, byte[] in, int inAt, byte[] out, int outAt) {
            return size;
          }
        };
    Computation computation = new PacketComputation(wrong, false, 1000);
    computation.input.added(computation.input.reserve(1, 100), 100);

    assertThatThrownBy(() -> computation.process(0, 0, 1, Long.MAX_VALUE))
        .hasMessageContaining("process returned " + size);
  }
}
