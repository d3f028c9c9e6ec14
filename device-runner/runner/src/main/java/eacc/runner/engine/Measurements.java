package eacc.runner.engine;

import eacc.runner.log.Log;
import eacc.runner.log.LogEntry;
import java.util.LinkedHashMap;
import java.util.Map;

/** A policy's own measurements, averaged until the next sample. */
final class Measurements {
  private static final int MOST_NAMES = 32;

  private static final class Mean {
    double value;
    long count;
    long notFinite;
  }

  private final Map<String, Mean> means = new LinkedHashMap<>();

  void add(String name, double value) {
    Mean mean = means.get(name);
    if (mean == null) {
      if (!name.matches("[a-z][a-z0-9_-]{0,39}") || means.size() == MOST_NAMES) {
        throw new IllegalArgumentException(
            "cannot measure \""
                + name
                + "\": use at most "
                + MOST_NAMES
                + " names, each of up to 40 lower-case letters, digits, hyphens and underscores");
      }
      mean = new Mean();
      means.put(name, mean);
    }
    if (Double.isNaN(value) || Double.isInfinite(value)) {
      mean.notFinite++;
    } else {
      mean.count++;
      // A sum of large values would overflow.
      mean.value += value / mean.count - mean.value / mean.count;
    }
  }

  void writeTo(Log log, long micros) {
    for (Map.Entry<String, Mean> entry : means.entrySet()) {
      Mean mean = entry.getValue();
      if (mean.count + mean.notFinite > 0) {
        double value = mean.count == 0 ? Double.NaN : mean.value;
        log.add(
            new LogEntry.Measurement(micros, entry.getKey(), value, mean.count, mean.notFinite));
        entry.setValue(new Mean());
      }
    }
  }
}
