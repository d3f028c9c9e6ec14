package eacc.analysis.results.facts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class FactTallyTest {
  private static List<String> warnings(Map<String, String> first, Map<String, String> second) {
    Map<String, FactTally> tallies = new TreeMap<>();
    tallies.computeIfAbsent("a", name -> new FactTally()).add("r1", first);
    tallies.computeIfAbsent("b", name -> new FactTally()).add("r1", second);
    return FactTally.warnings(tallies);
  }

  @Test
  void aScreenOrSignalThatDiffersIsNamedWithItsConditions() {
    assertThat(
            warnings(
                Map.of("screen", "off", "signal-dbm", "-40"),
                Map.of("screen", "off then on", "signal-dbm", "-70")))
        .satisfiesExactly(
            screen -> assertThat(screen).contains("r1", "off in a and b; on in b"),
            signal -> assertThat(signal).contains("-70 in b; -40 in a"));
  }

  @Test
  void aWaveringSignalAndANewGroupsInterfaceAreNoDifference() {
    assertThat(
            warnings(
                Map.of("signal-dbm", "-40 then -44", "interface-to-h1", "p2p-wlan0-0"),
                Map.of("signal-dbm", "-45", "interface-to-h1", "p2p-wlan0-1")))
        .isEmpty();
  }

  @Test
  void anInterpretedRunnerIsAlwaysNamed() {
    Map<String, String> slow = Map.of("runner", "interpreted");
    assertThat(warnings(slow, slow)).singleElement().asString().contains("r1 was interpreted");
  }
}
