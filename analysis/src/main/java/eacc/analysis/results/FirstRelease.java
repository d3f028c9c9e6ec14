package eacc.analysis.results;

import eacc.analysis.model.Condition;
import java.util.Map;
import java.util.TreeMap;

/**
 * The fingerprints of the release that wrote format 1, which recorded none. They were taken from
 * its jar.
 */
final class FirstRelease {
  private static final Map<String, String> POLICIES =
      Map.of(
          "eacc", "8c8d1131a02c5c64",
          "cooperation", "af889f71bd146bee",
          "no-cooperation", "b5af268932fb8f42",
          "eacc-adaptive", "455cb5074ca498fb",
          "work-stealing", "e716082d6316bbfb",
          "eacc-ideal", "150eb477d3333fd9");

  private static final Map<String, String> WORKLOADS =
      Map.of(
          "constant", "359dbbec62464ba2",
          "linear", "359dbbec62464ba2",
          "quadratic", "359dbbec62464ba2",
          "decrypt", "359dbbec62464ba2",
          "inflate", "c4c64207d95d5078",
          "network-coding", "e0f51aea6cc69b96");

  private FirstRelease() {}

  static Map<String, String> hashes(Condition condition) {
    Map<String, String> hashes = new TreeMap<>();
    hashes.computeIfAbsent(ContentCheck.POLICY, key -> POLICIES.get(condition.policy()));
    hashes.computeIfAbsent(ContentCheck.WORKLOAD, key -> WORKLOADS.get(condition.workload()));
    return hashes;
  }
}
