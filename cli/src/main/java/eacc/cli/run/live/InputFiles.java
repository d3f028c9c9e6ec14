package eacc.cli.run.live;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.InputFile;
import eacc.analysis.model.Sha256;
import eacc.analysis.model.Tasks;
import eacc.analysis.model.TrialSpecs;
import eacc.cli.device.session.Parallel;
import eacc.cli.device.session.RunnerSession;
import eacc.cli.network.LiveDevice;
import eacc.cli.run.trial.InputHashes;
import eacc.runner.trial.TrialSpec;
import eacc.runner.workload.Command;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The files that receivers download. Each is hashed once, and pushed only where it is missing. */
final class InputFiles {
  private final InputHashes hashes;

  /** What the source has for each flow. */
  private final Map<Integer, List<InputFile>> provided = new HashMap<>();

  private @Nullable RunnerSession holder;

  InputFiles(InputHashes hashes) {
    this.hashes = hashes;
  }

  /** Puts a condition's files on the source, and returns their hashes by receiver. */
  Map<String, String> provide(Condition condition, RunnerSession source, Path scratch)
      throws IOException {
    if (!source.equals(holder)) {
      distrust();
      holder = source;
    }
    Map<String, String> byReceiver = new LinkedHashMap<>();
    TrialSpec spec = TrialSpecs.of(condition, 0);
    List<Device> receivers = condition.testbed().receivers();
    for (int flow = 0; flow < receivers.size(); flow++) {
      InputFile file = condition.files().get(receivers.get(flow).name());
      Tasks tasks = condition.tasks().get(receivers.get(flow).name());
      if (tasks != null && tasks.folder() != null) {
        provideJoined(tasks.files(), flow, source, scratch.resolve("tasks"));
      }
      if (file == null) {
        continue;
      }
      String hash = hashes.require(file);
      byReceiver.put(receivers.get(flow).name(), hash);
      if (spec.dataOf(flow) == flow && !List.of(file).equals(provided.get(flow))) {
        provided.remove(flow);
        source.provide(Path.of(file.path()), file.bytes(), hash, "input-" + flow);
        provided.put(flow, List.of(file));
      }
    }
    return byReceiver;
  }

  /** Tasks' files go as one, since each push costs a round trip, and their names never travel. */
  private void provideJoined(List<InputFile> files, int flow, RunnerSession source, Path copy)
      throws IOException {
    if (files.equals(provided.get(flow))) {
      return;
    }
    provided.remove(flow);

    try {
      try (OutputStream out = Files.newOutputStream(copy)) {
        for (InputFile file : files) {
          hashes.require(file);
          Files.copy(Path.of(file.path()), out);
        }
      }
      source.provide(copy, Files.size(copy), Sha256.of(copy), "input-" + flow);
    } finally {
      Files.deleteIfExists(copy);
    }
    provided.put(flow, files);
  }

  /** Puts the files of a condition's command on the devices that may run it. */
  void ship(Condition condition, List<LiveDevice> nodes) throws IOException {
    for (int i = 0; i < condition.shipped().size(); i++) {
      InputFile file = condition.shipped().get(i);
      String hash = hashes.require(file);
      String name = Command.shippedFile(i);
      Parallel.each(
          nodes.stream()
              .filter(node -> condition.testbed().device(node.name()).role() != Device.Role.SOURCE)
              .toList(),
          node -> node.session().provide(Path.of(file.path()), file.bytes(), hash, name));
    }
  }

  /** Makes the next trial check the source's copies again. */
  void distrust() {

    provided.clear();
  }
}
