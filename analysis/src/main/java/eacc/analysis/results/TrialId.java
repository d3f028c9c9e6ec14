package eacc.analysis.results;

import java.util.Comparator;
import java.util.Locale;

/**
 * Names a trial. Its text is such as {@code c003-s7}. A trial's folder has the text of the id that
 * its condition first had there: see {@link MergedResults#name}.
 *
 * @param condition the index in the experiment's conditions, from 0
 */
public record TrialId(int condition, long seed) implements Comparable<TrialId> {
  private static final Comparator<TrialId> ORDER =
      Comparator.comparingInt(TrialId::condition).thenComparingLong(TrialId::seed);

  @Override
  public int compareTo(TrialId other) {
    return ORDER.compare(this, other);
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "c%03d-s%d", condition, seed);
  }
}
