package eacc.tools.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class TwinsBenchTest {
  @Test
  void namesEachDistantCaseFailedTrialAndReversedVerdict() {
    Map<String, Double> simulated =
        Map.of(
            "no-cooperation", 10.0,
            "eacc", 9.9,
            "work-stealing", 7.0,
            "window", 20.0,
            "thrifty", 5.0);
    Map<String, Double> emulated =
        Map.of("no-cooperation", 10.0, "eacc", 11.0, "work-stealing", 14.0, "window", 20.0);

    assertThat(TwinsBench.summary(TwinsBench.pairs(7, simulated, emulated)))
        .containsExactly(
            "the mean difference of 4 measured cases is 15.0 % (target 5 %)",
            "3 of 5 cases are within 15 % (target 19 of 20)",
            "  testbed 7, work-stealing 14.00 (-50 %)",
            "  testbed 7, thrifty failed",
            "reversed verdicts against no-cooperation: 1",
            "  testbed 7, work-stealing: a gain of 0.70 simulated, and 1.40 on virtual devices");
  }
}
