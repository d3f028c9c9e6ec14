package eacc.runner.battery;

import eacc.runner.log.LogEntry;
import java.util.List;

/** Reads a real battery. It may block briefly, so the runner calls it from a thread of its own. */
public interface Gauge {
  /** Returns one sample for each origin that answers, best first, stamped with {@code micros}. */
  List<LogEntry.BatterySample> read(long micros);
}
