package eacc.analysis.report.compare;

import eacc.analysis.report.judging.Sentences;
import eacc.analysis.report.reading.Measure;
import eacc.analysis.report.reading.Measures;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Row;
import eacc.analysis.report.reading.TrialFigures;
import eacc.analysis.report.reading.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Whether a folder that ran another's conditions again, in their order, found the same. Simulations
 * must agree in every trial, and devices in the figures that their conditions are judged by.
 */
public final class Reproduction {
  private static final int MOST_NAMED = 10;

  /** Runtimes differ in the last digits that they work out. */
  private static final double ROUNDING = 1e-9;

  private static final List<Measure> EXACT =
      Measures.where(m -> m.isIn(Measure.Shown.TRIALS) || m.isIn(Measure.Shown.COMPARE));

  private final Side copy;
  private final List<String> differences = new ArrayList<>();
  private final long compared;

  public Reproduction(Side copy, ContrastTables tables) {
    this.copy = copy;
    List<Outcome> originals = copy.reference().outcomes();
    for (int i = 0; i < originals.size(); i++) {
      compareTrials(originals.get(i), copy.study().outcomes().get(i));
    }
    if (copy.bothSimulated()) {
      compared = copy.reference().trials().count();
      return;
    }
    compared = tables.decisive().size();
    for (Contrast contrast : tables.decisive()) {
      if (!contrast.contest().close() && !tables.verdict(contrast).withinChance()) {
        differences.add(words(contrast));
      }
    }
  }

  public boolean holds() {
    return differences.isEmpty();
  }

  public Sentences sentences() {
    String both = copy.label() + " and the original";
    List<String> details = new ArrayList<>(differences.stream().limit(MOST_NAMED).toList());
    if (differences.size() > MOST_NAMED) {
      details.add("There are " + (differences.size() - MOST_NAMED) + " more.");
    }
    List<String> changes = copy.changes();
    List<String> caveats =
        changes.isEmpty()
            ? List.of()
            : List.of("In the new trials, " + Wording.some(changes, MOST_NAMED, "; ") + ".");
    String headline = both + " differ.";
    if (holds() && copy.bothSimulated()) {
      headline = both + " agree exactly, in " + Wording.count(compared, "trial") + ".";
    } else if (holds()) {
      headline =
          both + " agree within their intervals, in " + Wording.count(compared, "figure") + ".";
    }
    return new Sentences(headline, details, caveats);
  }

  private void compareTrials(Outcome original, Outcome again) {
    Map<Long, TrialFigures> bySeed =
        again.trials().stream().collect(Collectors.toMap(t -> t.id().seed(), t -> t));
    for (TrialFigures was : original.trials()) {
      TrialFigures now = bySeed.get(was.id().seed());
      String place = label(original) + ", seed " + was.id().seed() + ": ";
      if (now == null || was.status().equals(TrialFigures.DAMAGED)) {
        differences.add(place + "it cannot be compared: " + was.detail() + ".");
      } else if (copy.bothSimulated()
          ? !was.status().equals(now.status())
          : was.measured() && !now.measured()) {
        String why = now.detail().isEmpty() ? "" : " (" + now.detail() + ")";
        differences.add(
            place + "the status is " + now.status() + why + ", and was " + was.status() + ".");
      } else if (copy.bothSimulated()) {
        firstDifference(original, was, again, now).ifPresent(text -> differences.add(place + text));
      }
    }
  }

  private static Optional<String> firstDifference(
      Outcome original, TrialFigures was, Outcome again, TrialFigures now) {
    for (Measure measure : EXACT) {
      for (Row row : original.rows(measure.scope)) {
        double before = measure.of(row, was).value();
        double after = measure.of(again.at(row.device()), now).value();
        if (Double.compare(before, after) != 0
            && !(Math.abs(after - before) <= ROUNDING * Math.abs(before))) {
          return Optional.of(
              "%s%s is %s, and was %s."
                  .formatted(
                      measure.column(), at(row), Wording.exact(after), Wording.exact(before)));
        }
      }
    }
    return Optional.empty();
  }

  private String words(Contrast contrast) {
    return "%s: %s%s is %s, and was %s%s."
        .formatted(
            label(contrast.base().outcome()),
            contrast.measure().column(),
            at(contrast.base()),
            Wording.brief(contrast.value()),
            Wording.brief(contrast.reference()),
            contrast.difference().hasInterval() ? "" : "; there are too few seeds for an interval");
  }

  private static String label(Outcome outcome) {
    return outcome.label() + Wording.with(outcome.inCase().label());
  }

  private static String at(Row row) {
    return row.device().equals(Measure.GROUP) ? "" : " of " + row.device();
  }
}
