package eacc.cli.calibrate;

import eacc.analysis.model.Condition;
import eacc.analysis.results.Attempt;
import eacc.analysis.results.Status;
import eacc.cli.failure.UnavailableException;
import eacc.cli.run.Rig;
import eacc.runner.log.LogEntry;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Runs a calibration's trials on devices, and repeats those that fail. */
public record RigTrials(Rig rig, Consumer<String> progress) implements Trials {
  private static final int ATTEMPTS = 3;

  @Override
  public Map<String, List<LogEntry>> run(String purpose, Condition condition) throws IOException {
    progress.accept("Measuring " + purpose);
    for (int seed = 1; ; seed++) {
      Attempt attempt = rig.run(condition, seed);
      if (attempt.status() == Status.OK) {
        return attempt.logs();
      }
      String failure = attempt.status().label() + ": " + attempt.detail();
      if (seed == ATTEMPTS) {
        throw new UnavailableException(
            "Measuring " + purpose + " failed " + ATTEMPTS + " times: " + failure);
      }
      progress.accept("  " + failure + "\n  Trying again.");
    }
  }
}
