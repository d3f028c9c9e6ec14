package eacc.analysis.report.judging;

import eacc.analysis.report.judging.Finding.Standing;
import eacc.analysis.report.reading.Case;
import eacc.analysis.report.reading.Measures;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.report.statistics.Estimate;
import java.util.ArrayList;
import java.util.List;

/** Says, of a study that outlasted its batteries, for how long each policy delivered how much. */
record LifetimeWords(Study study) {
  private static final int MOST_POLICIES = 6;

  /** Empty if no battery ran down. */
  List<String> sentences(List<Standing> ranking) {
    List<Case> drained = study.cases().stream().filter(Case::drained).toList();
    List<String> said = new ArrayList<>();
    if (study.judgedBy().contains(Measures.DELIVERED)) {
      int cases = study.cases().size();
      said.add(
          "Batteries ran down during the trial%s, so what counts is how much was delivered. A rate is then a mean that includes the time after devices stopped."
              .formatted(
                  drained.size() < cases
                      ? " in " + Wording.share(drained.size(), cases, "case")
                      : ""));
    }
    for (Standing standing : ranking.stream().limit(MOST_POLICIES).toList()) {
      List<Outcome> outcomes =
          standing.outcomes().stream().filter(o -> drained.contains(o.inCase())).toList();
      if (!outcomes.isEmpty()) {
        List<Double> megabytes =
            outcomes.stream().map(o -> Measures.DELIVERED.mean(o.group()).value()).toList();
        said.add(
            "Under %s, %s MB arrived, and %s."
                .formatted(
                    standing.label(),
                    FindingWords.range(megabytes, Wording::brief),
                    end(outcomes)));
      }
    }
    return said;
  }

  private String end(List<Outcome> outcomes) {
    List<Estimate> lifetimes =
        outcomes.stream()
            .map(o -> Estimate.of(o.measured(), t -> Measures.LIFETIME.of(o.group(), t).exact()))
            .filter(Estimate::known)
            .toList();
    if (lifetimes.isEmpty()) {
      return "energy did not end the delivery";
    }
    long ended = lifetimes.stream().mapToLong(Estimate::count).sum();
    long trials = outcomes.stream().mapToLong(o -> o.measured().size()).sum();
    return "delivery %sended for want of energy after %s%s"
        .formatted(
            study.receivers().size() > 1 ? "to a receiver first " : "",
            FindingWords.range(
                lifetimes.stream().map(Estimate::mean).toList(), LifetimeWords::time),
            ended < trials ? ", in " + Wording.share(ended, trials, "trial") : "");
  }

  private static String time(double seconds) {
    if (seconds < 120) {
      return Wording.brief(seconds) + " s";
    } else if (seconds < 3 * 3600) {
      return Wording.brief(seconds / 60) + " min";
    }
    return Wording.brief(seconds / 3600) + " h";
  }
}
