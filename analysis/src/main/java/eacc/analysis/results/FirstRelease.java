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
          "eacc", "4b4a1ac3991514b2",
          "cooperation", "09452ae1ad97f2a5",
          "no-cooperation", "bfaf38ce45c5e7a2",
          "eacc-adaptive", "bcfbf36d75cbd110",
          "work-stealing", "e32287d3cd8ce46c",
          "eacc-ideal", "0a6960c0d7aba81f");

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
