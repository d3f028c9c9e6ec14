package eacc.analysis.model;

import java.util.List;
import java.util.Map;

/**
 * How the trials of a random condition differ from its typical testbed, which has the median of
 * each distribution, the first of each list, and the largest number of devices.
 *
 * @param distributions by path, as text such as {@code uniform [1 Mbps, 20 Mbps]}
 * @param fitted the keys of the constants that are fitted to each drawn testbed
 * @param helpersDrawn whether a trial may have fewer helpers than the typical testbed
 */
public record Randomness(
    Map<String, String> distributions, List<String> fitted, boolean helpersDrawn) {
  public Randomness withHelpersDrawn() {
    return new Randomness(distributions, fitted, true);
  }
}
