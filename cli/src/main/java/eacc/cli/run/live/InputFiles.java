package eacc.cli.run.live;

import eacc.analysis.model.BadInputException;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.InputFile;
import eacc.analysis.model.Sha256;
import eacc.analysis.model.TrialSpecs;
import eacc.cli.device.session.Causes;
import eacc.cli.device.session.RunnerSession;
import eacc.cli.run.trial.Interruption;
import eacc.runner.trial.TrialSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The files that receivers download. Each is hashed once, and pushed only where it is missing. */
final class InputFiles {
  private final Map<InputFile, String> hashes = new HashMap<>();
  private final Map<Integer, InputFile> provided = new HashMap<>();
  private @Nullable RunnerSession holder;

  /** Puts a condition's files on the source, and returns their hashes by receiver. */
  Map<String, String> provide(Condition condition, RunnerSession source) throws IOException {
    if (!source.equals(holder)) {
      provided.clear();
      holder = source;
    }
    Map<String, String> byReceiver = new LinkedHashMap<>();
    TrialSpec spec = TrialSpecs.of(condition, 0);
    List<Device> receivers = condition.testbed().receivers();
    for (int flow = 0; flow < receivers.size(); flow++) {
      InputFile file = condition.files().get(receivers.get(flow).name());
      if (file == null) {
        continue;
      }
      String hash = hash(file);
      byReceiver.put(receivers.get(flow).name(), hash);
      if (spec.dataOf(flow) == flow && !file.equals(provided.get(flow))) {
        provided.remove(flow);
        source.provide(Path.of(file.path()), file.bytes(), hash, "input-" + flow);
        provided.put(flow, file);
      }
    }
    return byReceiver;
  }

  /** Makes the next trial check the source's copies again. */
  void distrust() {
    provided.clear();
  }

  private String hash(InputFile file) throws IOException {
    String hash = hashes.get(file);
    if (hash == null) {
      try {
        if (Files.size(Path.of(file.path())) != file.bytes()) {
          throw new IOException(file.path() + ": its size has changed since the run began");
        }
        hash = Sha256.of(Path.of(file.path()));
      } catch (IOException e) {
        Interruption.check();
        throw new BadInputException(
            Causes.describe(e) + "; put the file back, and run the same command to resume", e);
      }
      hashes.put(file, hash);
    }
    return hash;
  }
}
