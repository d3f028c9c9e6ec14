package eacc.cli.command.calibrate;

import eacc.analysis.model.Condition;
import eacc.runner.log.LogEntry;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Runs trials on the devices under calibration. */
public interface Trials {
  /**
   * Returns the logs of one sound trial, by device name.
   *
   * @param purpose what the trial measures, for progress and errors
   */
  Map<String, List<LogEntry>> run(String purpose, Condition condition) throws IOException;
}
