package eacc.analysis.report.judging;

import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.Study.Row;
import eacc.analysis.report.reading.TrialFigures;
import eacc.analysis.report.reading.Wording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Names the receivers that got nothing after the warm-up, and why. */
final class StarvedReceivers {
  private static final int MOST_SENTENCES = 6;
  private static final int MOST_CASES_NAMED = 3;

  private record Starved(String receiver, String policy, String cause) {}

  private StarvedReceivers() {}

  static List<String> of(Study study) {
    Map<Starved, List<Outcome>> trials = new LinkedHashMap<>();
    for (Row row : study.rows()) {
      for (TrialFigures trial : row.outcome().measured()) {
        String cause = row.got(trial).starved();
        if (!cause.isEmpty()) {
          Starved starved =
              new Starved(row.receiver().name(), row.outcome().condition().policy(), cause);
          trials.computeIfAbsent(starved, key -> new ArrayList<>()).add(row.outcome());
        }
      }
    }
    List<String> lines = new ArrayList<>();
    trials.entrySet().stream()
        .limit(MOST_SENTENCES)
        .forEach(e -> lines.add(sentence(study, e.getKey(), e.getValue())));
    if (trials.size() > MOST_SENTENCES) {
      lines.add("More receivers got nothing: see the column starved in trials.csv.");
    }
    return lines;
  }

  /** Takes an outcome once for each of its trials in which the receiver starved. */
  private static String sentence(Study study, Starved starved, List<Outcome> perTrial) {
    List<Outcome> outcomes =
        perTrial.stream().map(Outcome::index).distinct().map(study.outcomes()::get).toList();
    List<String> cases =
        outcomes.stream()
            .map(o -> study.design().label(o, List.of(study.design().policy())))
            .toList();
    return starved.receiver()
        + " got nothing under "
        + starved.policy()
        + " in "
        + perTrial.size()
        + " of "
        + Wording.count(outcomes.stream().mapToInt(o -> o.measured().size()).sum(), "trial")
        + GainSentences.with(Wording.some(cases, MOST_CASES_NAMED, "; "))
        + ": "
        + starved.cause()
        + ".";
  }
}
