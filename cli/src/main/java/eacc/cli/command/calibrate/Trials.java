package eacc.cli.command.calibrate;

import eacc.analysis.model.Condition;
import eacc.analysis.results.Attempt;
import eacc.analysis.results.Logs;
import eacc.analysis.results.Status;
import eacc.cli.device.UnavailableException;
import eacc.cli.plugin.Plugins;
import eacc.cli.run.live.LiveTestbed;
import eacc.runner.log.LogEntry;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Runs trials on the devices under calibration. */
public interface Trials {
  int ATTEMPTS = 3;

  /**
   * Returns the logs of one sound trial, by device name.
   *
   * @param purpose what the trial measures, for progress and errors
   */
  Map<String, List<LogEntry>> run(String purpose, Condition condition) throws IOException;

  /** Runs them on devices, and repeats those that fail. */
  static Trials on(LiveTestbed live, Consumer<String> progress) {
    return (purpose, condition) -> {
      progress.accept("Measuring " + purpose);
      for (int seed = 1; ; seed++) {
        Attempt attempt = live.run(Plugins.load(List.of()).attach(condition, false), seed);
        if (attempt.status() == Status.OK) {
          return Logs.toLists(attempt.logs());
        }
        String failure = attempt.status().label() + ": " + attempt.detail();
        if (seed == ATTEMPTS) {
          throw new UnavailableException(
              "Measuring " + purpose + " failed " + ATTEMPTS + " times: " + failure);
        }
        progress.accept("  " + failure + "\n  Trying again.");
      }
    };
  }
}
