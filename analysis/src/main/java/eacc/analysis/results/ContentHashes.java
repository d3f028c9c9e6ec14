package eacc.analysis.results;

import eacc.analysis.model.Condition;
import eacc.analysis.model.InputFile;
import eacc.analysis.model.Sha256;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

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

  /** The key of a hash of the files that a command is shipped with. */
  String SHIPPED = "options.ship";

  /** The key of a hash of the files of a receiver's tasks. */
  static String taskFiles(String receiver) {
    return "tasks." + receiver + ".files";
  }

  /** One hash of several files' names and contents; none if {@code hashes} lacks one of them. */
  static Optional<String> ofAll(
      List<InputFile> files, Function<InputFile, Optional<String>> hashes) {
    StringBuilder all = new StringBuilder();
    for (InputFile file : files) {
      Optional<String> hash = hashes.apply(file);
      if (hash.isEmpty()) {
        return hash;
      }
      all.append(hash.get()).append(Settings.fileName(file.path()));
    }
    return files.isEmpty()
        ? Optional.empty()
        : Optional.of(Sha256.of(all.toString().getBytes(StandardCharsets.UTF_8)));
  }

  /** Hashes of what a condition's measurements depend on besides its settings and plug-ins. */
  Map<String, String> hashes(Condition condition) throws IOException;
}
