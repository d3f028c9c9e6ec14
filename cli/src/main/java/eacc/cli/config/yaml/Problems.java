package eacc.cli.config.yaml;

import static java.util.stream.Collectors.joining;

import eacc.analysis.model.BadInputException;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Set;

/** Collects what is wrong with the input, so that the user sees it all at once. */
public final class Problems {
  private static final int MOST_SHOWN = 100;

  private record Problem(Place place, String text) {}

  private final Set<Problem> found = new LinkedHashSet<>();
  private int count;
  private String context = "";

  public void add(Place place, String text) {
    count++;
    found.add(new Problem(place, context + text));
    if (found.size() == MOST_SHOWN) {
      throw new BadInputException(message() + "\nStopped at " + MOST_SHOWN + " errors.");
    }
  }

  /** Returns the failure to throw for a problem after which nothing more can be read. */
  public BadInputException fatal(Place place, String text) {
    add(place, text);
    return new BadInputException(message());
  }

  /** Grows with every problem, repeated ones too, so a caller can tell whether a step was clean. */
  public int count() {
    return count;
  }

  /** Starts the text of all later problems, as {@code with seed 17, } would. */
  public void context(String start) {
    context = start;
  }

  /** Stops if there have been problems since {@link #count} gave this number. */
  public void throwIfAnySince(int before) {
    if (count > before) {
      throwIfAny();
    }
  }

  public void throwIfAny() {
    if (!found.isEmpty()) {
      throw new BadInputException(message());
    }
  }

  private String message() {
    return found.stream()
        .sorted(
            Comparator.comparing((Problem p) -> p.place().file().toString())
                .thenComparingInt(p -> p.place().line()))
        .map(p -> p.place() + ": " + p.text())
        .collect(joining("\n"));
  }
}
