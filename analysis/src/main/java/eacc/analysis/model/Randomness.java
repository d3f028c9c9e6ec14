package eacc.analysis.model;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * How the trials of a random condition differ from its typical testbed, which has the median of
 * each distribution, the first of each list, and the largest number of devices.
 *
 * @param distributions by path, as text such as {@code uniform [1 Mbps, 20 Mbps]}
 * @param fitted the keys of the constants that are fitted to each drawn testbed
 * @param helpersDrawn whether a trial may have fewer helpers than the typical testbed
 * @param files the input files that a seed may draw, besides those of the typical testbed
 */
public record Randomness(
    Map<String, String> distributions,
    List<String> fitted,
    boolean helpersDrawn,
    List<InputFile> files) {
  /** The same, knowing one more condition that can be drawn. */
  public Randomness with(Condition typical, Condition possible) {
    List<InputFile> all =
        Stream.concat(files.stream(), possible.files().values().stream())
            .filter(file -> !typical.files().containsValue(file))
            .distinct()
            .toList();
    return new Randomness(
        distributions, fitted, helpersDrawn || possible.helpers() != typical.helpers(), all);
  }
}
