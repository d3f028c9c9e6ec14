package eacc.cli.command.calibrate;

import eacc.analysis.model.Device;
import eacc.cli.device.UnavailableException;
import eacc.runner.log.LogEntry;
import java.util.List;
import java.util.Map;
import org.hipparchus.stat.regression.SimpleRegression;

/** Reads rates and delays from the logs of a calibration's trial. */
final class ProbeLogs {
  private ProbeLogs() {}

  /** The mean delay of a device's packets, in seconds. */
  static double delay(Map<String, List<LogEntry>> logs, Device device) {
    double packets = 0;
    double micros = 0;
    for (LogEntry entry : logs.getOrDefault(device.name(), List.of())) {
      if (entry instanceof LogEntry.DelayBin bin) {
        packets += bin.packets();
        micros += (double) bin.packets() * bin.micros();
      }
    }
    return micros / 1e6 / Math.max(1, packets);
  }

  /** The slope of a line fitted to the bytes delivered, which lumps at either end hardly move. */
  static double delivered(Map<String, List<LogEntry>> logs, Device device)
      throws UnavailableException {
    LogEntry.Delivery delivery = entry(logs, device, LogEntry.Delivery.class);
    long start = entry(logs, device, LogEntry.Work.class).micros() - delivery.measuredMicros();
    SimpleRegression line = new SimpleRegression();
    long bytes = 0;
    for (LogEntry entry : logs.getOrDefault(device.name(), List.of())) {
      if (entry instanceof LogEntry.RateSample sample && sample.micros() >= start) {
        bytes += sample.bytes();
        line.addData((double) sample.micros(), (double) bytes);
      }
    }
    return line.getN() < 3
        ? 8e6 * delivery.measuredBytes() / Math.max(1, delivery.measuredMicros())
        : Math.max(0, 8e6 * line.getSlope());
  }

  static <T> T entry(Map<String, List<LogEntry>> logs, Device device, Class<T> type)
      throws UnavailableException {
    return logs.getOrDefault(device.name(), List.of()).stream()
        .filter(type::isInstance)
        .map(type::cast)
        .findFirst()
        .orElseThrow(
            () ->
                new UnavailableException(
                    device.name() + ": its log has no totals; check it with eacc doctor"));
  }
}
