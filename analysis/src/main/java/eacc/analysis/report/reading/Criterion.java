package eacc.analysis.report.reading;

import eacc.analysis.model.Condition;
import java.util.List;

/** What the policies of a case are judged by. */
public enum Criterion {
  /** For streams: the equivalent rate. */
  RATE("rate", "Mbps", "equivalent_mbps"),
  /** For files: the time until every receiver has its own. */
  COMPLETION("completion time", "s", "completion_s"),
  /** For video: the time for which the mean viewer's player stood still. */
  VIEWING("start-up and stall time", "s", "wait_s");

  public final String words;
  public final String unit;

  /** Its name in {@code conditions.csv}. */
  public final String column;

  Criterion(String words, String unit, String column) {
    this.words = words;
    this.unit = unit;
    this.column = column;
  }

  /** Takes the outcomes of one case. */
  static Criterion of(List<Outcome> alike) {
    boolean played =
        alike.stream()
            .flatMap(outcome -> outcome.measured().stream())
            .flatMap(trial -> trial.receivers().stream())
            .anyMatch(TrialFigures.Receiver::gotPictures);
    Condition condition = alike.get(0).condition();
    if (played) {
      return VIEWING;
    }
    return condition.files().size() == condition.testbed().receivers().size() ? COMPLETION : RATE;
  }

  /** Whether it is a time, of which less is better. */
  public boolean isTime() {
    return this != RATE;
  }
}
