package eacc.analysis.results;

import eacc.analysis.model.Condition;
import java.io.IOException;
import java.util.Map;

/**
 * Tells a {@link ResultsWriter} what the code and the input files of this run are, so that it can
 * tell whether saved trials are still current. Internal to eacc.
 */
public interface ContentHashes {

  /** The key of a hash of a built-in policy's instructions. */
  String POLICY_CODE = "policy-code";

  /** The key of a hash of the instructions of a workload of eacc's own. */
  String WORKLOAD_CODE = "workload-code";

  /** The key of the channel's revision, where the simulator or the host's relay imitates one. */
  String CHANNEL = "channel-revision";

  /** Followed by a receiver's name, the key of its input file's SHA-256. */
  String FILE = "files.";

  /** Hashes of what a condition's measurements depend on besides its settings and plug-ins. */
  Map<String, String> hashes(Condition condition) throws IOException;
}
