package eacc.runner.payload;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.runner.trial.Parameters;
import eacc.runner.trial.Specs;
import eacc.runner.trial.TrialSpec;
import eacc.runner.workload.SeededStream;
import eacc.runner.workload.Shape;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApplicationTest {
  @Test
  void aWrongByteInAnEndlessStreamIsNoticed(@TempDir File folder) throws IOException {
    TrialSpec spec =
        Specs.trial("eacc", "constant", 1, Parameters.DEFAULTS, Specs.group(null, 100, 0), null);
    Shape shape = Shape.fixed(1, 500);
    byte[] stream = SeededStream.original(shape, spec.seed(), 0);
    try (Application application = new Application(spec, 0, shape, List.of(), folder)) {
      application.accept(SeededStream.period(shape), 2, 500, ByteBuffer.wrap(stream));
      assertThat(application.corrupt()).isZero();

      stream[499]++;
      application.accept(0, 1, 500, ByteBuffer.wrap(stream));
      assertThat(application.corrupt()).isEqualTo(1);
    }
  }
}
