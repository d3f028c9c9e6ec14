package eacc.analysis.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import eacc.analysis.model.Sha256;
import eacc.runner.log.LogEntry;
import eacc.runner.trial.TaskSpec;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Cuts what a receiver got into a file for each task. Its log gives their order and sizes. */
final class TaskResults {
  private TaskResults() {}

  /** Returns the files' hashes, as {@code sha256sum -c} checks them from the folder above. */
  static byte[] split(Path joined, Iterable<LogEntry> log, List<TaskSpec.Input> inputs, Path folder)
      throws IOException {
    Files.createDirectories(folder);
    StringBuilder hashes = new StringBuilder();
    try (InputStream in = Files.newInputStream(joined)) {
      for (LogEntry entry : log) {
        if (entry instanceof LogEntry.TaskEnd end && end.result() != null) {
          String name = Settings.fileName(inputs.get(end.task()).name());
          byte[] result = in.readNBytes((int) end.result().bytes());
          if (result.length != end.result().bytes()) {
            throw new IOException("the result of " + name + " is incomplete");
          }
          Disk.sync(Files.write(folder.resolve(name), result));
          hashes.append(Sha256.of(result) + "  " + folder.getFileName() + "/" + name + "\n");
        }
      }
    }
    Files.delete(joined);
    return hashes.toString().getBytes(UTF_8);
  }
}
