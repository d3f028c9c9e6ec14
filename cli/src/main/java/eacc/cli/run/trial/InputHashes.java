package eacc.cli.run.trial;

import eacc.analysis.model.BadInputException;
import eacc.analysis.model.Condition;
import eacc.analysis.model.InputFile;
import eacc.analysis.model.Sha256;
import eacc.cli.device.session.Causes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The content of a run's input files as the run began, which is what its trials record. */
public final class InputHashes {
  private record Seen(String sha256, FileTime modified) {}

  private final Map<InputFile, Seen> seen = new HashMap<>();

  /** Empty for a file that cannot be read, which the first trial that needs it will report. */
  public Optional<String> of(InputFile file) {
    try {
      if (!seen.containsKey(file)) {
        seen.put(file, look(file));
      }
    } catch (IOException e) {
      return Optional.empty();
    }
    return Optional.ofNullable(seen.get(file)).map(Seen::sha256);
  }

  /** Stops the run if someone has since changed a file that a trial is about to use. */
  public void requireUnchanged(Condition condition) throws IOException {
    for (InputFile file : condition.inputs()) {
      if (seen.containsKey(file)) {
        require(file);
      }
    }
  }

  /**
   * Returns the hash of a file that a trial is about to use, or stops the run if it has changed.
   */
  public String require(InputFile file) throws IOException {
    Path path = Path.of(file.path());
    Seen first = seen.get(file);
    try {
      Seen now = first;
      if (now == null || !now.modified().equals(Files.getLastModifiedTime(path))) {
        now = look(file);
      }
      if (Files.size(path) != file.bytes()
          || (first != null && !now.sha256().equals(first.sha256()))) {
        throw new IOException(path + ": its content has changed since the run began");
      }
      seen.put(file, now);
      return now.sha256();
    } catch (IOException e) {
      Interruption.check();
      throw new BadInputException(
          Causes.describe(e) + "; put the file back, and run the same command to resume", e);
    }
  }

  private static Seen look(InputFile file) throws IOException {
    FileTime modified = Files.getLastModifiedTime(Path.of(file.path()));
    return new Seen(Sha256.of(Path.of(file.path())), modified);
  }
}
