package eacc.cli.command.doctor;

import eacc.analysis.results.facts.Fact;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Shows the facts that each trial records of a device, and warns of those that spoil results. */
record StateCheck(String name, CheckResults findings) {
  /** Below this a radio has fallen back to its slowest rates. */
  private static final int WEAK_DBM = -75;

  void device(Map<String, String> facts, boolean emulated) {
    show(facts, Fact.RUNNER, Fact.SCREEN, Fact.THERMAL, Fact.BATTERY_SAVER);
    if ("interpreted".equals(facts.get(Fact.RUNNER.key()))) {
      findings.warn(
          name,
          "its runner is interpreted, and processes much more slowly than an app. Use another device where processing is measured");
    }
    if (!emulated && "on".equals(facts.get(Fact.SCREEN.key()))) {
      findings.warn(name, "its screen is on, and counts in its energy. Switch the screen off");
    }
    if (!"normal".equals(facts.getOrDefault(Fact.THERMAL.key(), "normal"))) {
      findings.warn(name, "it is hot, and may slow its processor. Let it cool");
    }
    if ("on".equals(facts.get(Fact.BATTERY_SAVER.key()))) {
      findings.warn(name, "its battery saver may slow its processor and radio. Switch that off");
    }
  }

  void radio(Map<String, String> facts) {
    show(facts, Fact.BAND, Fact.CHANNEL, Fact.SIGNAL_DBM, Fact.LINK_SPEED_MBPS);
    String signal = facts.getOrDefault(Fact.SIGNAL_DBM.key(), "0");
    if (Double.parseDouble(signal) < WEAK_DBM) {
      findings.warn(
          name, "its Wi-Fi signal is weak, which slows the channel for all. Move it nearer");
    }
  }

  private void show(Map<String, String> facts, Fact... wanted) {
    String known =
        Stream.of(wanted)
            .map(Fact::key)
            .filter(facts::containsKey)
            .map(key -> Fact.words(key) + ": " + facts.get(key))
            .collect(Collectors.joining("; "));
    if (!known.isEmpty()) {
      findings.ok(name, known);
    }
  }
}
