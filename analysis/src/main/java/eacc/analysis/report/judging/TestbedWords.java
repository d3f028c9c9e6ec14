package eacc.analysis.report.judging;

import eacc.analysis.model.Kind;
import eacc.analysis.report.judging.Finding.Standing;
import eacc.analysis.report.reading.Measures;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.report.statistics.Estimate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Says what a mean over random testbeds hides: how often a policy lost, and where it did worst. */
record TestbedWords(Study study) {
  /** Takes a policy that has gains. */
  List<String> tally(Standing rival) {
    List<Gain> gains = rival.gains();
    Gain worst = Collections.min(gains, Comparator.comparing(gain -> gain.worst().getValue()));
    String counts =
        "%s won on %s and lost on %s"
            .formatted(
                rival.label(),
                gains.stream().mapToLong(Gain::wins).sum(),
                Wording.share(
                    gains.stream().mapToLong(Gain::losses).sum(),
                    gains.stream().mapToLong(gain -> gain.seeds().bySeed().size()).sum(),
                    gains.size() == 1 ? "testbed" : "paired trial"));
    String gain = worst.cutOff() ? "" : ", a gain of " + Wording.brief(worst.worst().getValue());
    List<String> said = new ArrayList<>();
    said.add(counts + ". Its worst was " + seed(worst.worst().getKey(), worst.label(), gain));
    int mine = gains.stream().mapToInt(each -> each.figures().first().starved()).sum();
    int theirs = gains.stream().mapToInt(each -> each.figures().second().starved()).sum();
    if (mine + theirs > 0) {
      String nothing = study.hasTasks() ? "No task was on time" : "A receiver got nothing";
      said.add(
          "%s under %s alone on %s of those, and under %s alone on %s. Such a gain is 0 or infinite: it counts as a loss or a win, but is left out of the mean. The policy with more of them is never called ahead."
              .formatted(nothing, rival.label(), mine, study.design().baselineLabel(), theirs));
    }
    return said;
  }

  /** Empty if no testbed has an optimum that says what its users get. */
  Optional<String> nearness(Standing leader) {
    List<Outcome> testbeds =
        leader.outcomes().stream()
            .filter(o -> Double.isFinite(o.bound().fraction()) && o.settled())
            .filter(o -> !o.inCase().judgedBy().equals(Measures.WAIT))
            .flatMap(o -> o.testbeds().stream())
            .filter(testbed -> Double.isFinite(testbed.bound().fraction()))
            .toList();
    if (testbeds.isEmpty()) {
      return Optional.empty();
    }
    Outcome worst =
        Collections.min(testbeds, Comparator.comparingDouble(o -> o.bound().fraction()));
    boolean relaying = testbeds.stream().anyMatch(o -> o.bound().relaying());
    return Optional.of(
        "%s reached %s of the optimum%s on average, and %s at worst, on %s"
            .formatted(
                leader.label(),
                Wording.percent(Estimate.of(testbeds, o -> o.bound().fraction()).mean()),
                relaying ? " with relaying" : "",
                Wording.percent(worst.bound().fraction()),
                seed(worst.trials().get(0).id().seed(), worst.inCase().label(), "")));
  }

  /** Folders of earlier releases do not say which file they came from. */
  private String seed(long seed, String label, String figure) {
    String file = study.results().manifest().file();
    String mode = study.origin().kind() == Kind.SIMULATED ? " --simulate" : "";
    String command =
        file == null
            ? "see trials.csv"
            : "eacc plan %s%s --seed %s".formatted(quoted(file), mode, seed);
    return "seed %s%s%s (%s).".formatted(seed, Wording.with(label), figure, command);
  }

  private static String quoted(String file) {
    return file.matches("[\\w./-]+") ? file : "'" + file.replace("'", "'\\''") + "'";
  }
}
