package eacc.analysis.report.reading;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FactorTest {
  @Test
  void sizesInAnyUnitAreNumbersOfBytes() {
    Factor size = new Factor("tasks.cam.size", List.of("500 kB", "1 MB", "2 MiB"), Map.of());

    assertThat(size.numberColumn()).contains("tasks.cam.size_b");
    assertThat(size.values()).map(size::number).containsExactly(5e5, 1e6, 2097152.0);
    assertThat(size.numeric()).isTrue();
  }

  @Test
  void aValueInAUnitThatCannotBeConvertedIsUnknownInTheColumnOfAnother() {
    Factor factor = new Factor("options.budget", List.of("500 mJ", "2 J"), Map.of());

    assertThat(factor.values()).map(factor::number).containsExactly(500.0, Double.NaN);
  }
}
