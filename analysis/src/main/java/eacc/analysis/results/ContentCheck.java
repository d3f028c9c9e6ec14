package eacc.analysis.results;

import eacc.analysis.model.Condition;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Tells a {@link ResultsWriter} what the code and the input files of this run are, so that it can
 * tell whether saved trials are still current. Internal to eacc.
 */
public interface ContentCheck {
  /** Knows nothing, so that only settings are compared. */
  ContentCheck NONE = new ContentCheck() {};

  /** The key of a built-in policy's fingerprint, which covers the engine under it. */
  String POLICY = "policy";

  /** The key of a built-in workload's fingerprint. */
  String WORKLOAD = "workload";

  /** The key of a hash of the instructions of a workload of eacc's own, where they count. */
  String WORKLOAD_CODE = "workload-code";

  /** The key of the engine's fingerprint, where the policy is a plug-in. */
  String ENGINE = "engine";

  /** The key of the policy's fingerprint on a channel with stations, other users or traces. */
  String CHANNEL = "channel";

  /** Followed by a receiver's name, the key of its input file's SHA-256. */
  String FILE = "files.";

  /** Hashes of what a condition's measurements depend on besides its settings and plug-ins. */
  default Map<String, String> hashes(Condition condition) throws IOException {
    return Map.of();
  }

  /** A hash of the compiled code. Two builds may differ in it and yet behave alike. */
  default @Nullable String build() {
    return null;
  }

  /** Whether simulating a saved trial again gives the measurements that were saved. */
  default boolean reproduces(Condition condition, Trial trial) throws IOException {
    return true;
  }
}
