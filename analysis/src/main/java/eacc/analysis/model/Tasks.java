package eacc.analysis.model;

import eacc.runner.trial.TaskSpec;
import java.io.File;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One receiver's tasks.
 *
 * @param folder holds their files, on the host that planned the run; null if the seed makes them
 */
public record Tasks(TaskSpec spec, @Nullable String folder) {
  /** In the tasks' order. */
  public List<InputFile> files() {
    return spec.files().stream()
        .map(file -> new InputFile(folder + File.separator + file.name(), file.bytes(), null))
        .toList();
  }

  /** Whether all are there at the start. */
  public boolean batch() {
    return spec.everySeconds() == null;
  }
}
