package eacc.runner.battery;

import eacc.runner.log.LogEntry.BatterySample;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What {@code dumpsys battery} printed, in any vendor's shape. */
public final class BatteryDump {
  private static final String HEADING = "Current Battery Service state:";

  private final Map<String, String> values = new HashMap<>();
  private final boolean frozen;

  /**
   * Vendors put blocks with like keys before and after the standard one: the first after it wins.
   */
  public BatteryDump(String text) {
    int start = text.indexOf(HEADING);
    String block = start < 0 ? "" : text.substring(start + HEADING.length());
    frozen = block.contains("UPDATES STOPPED");
    for (String line : block.split("\n", -1)) {
      int colon = line.indexOf(':');
      String key = colon < 0 ? "" : line.substring(0, colon).trim();
      if (!values.containsKey(key)) {
        values.put(key, line.substring(colon + 1).trim());
      }
    }
  }

  /** Whether {@code dumpsys battery set} or {@code unplug} has replaced the true values. */
  public boolean frozen() {
    return frozen;
  }

  /** Returns the reading; null if there is no battery, or the values are frozen. */
  public @Nullable BatterySample sample(long micros) {
    Double percent = Readings.percent(whole("level"), whole("scale"));
    if (frozen || percent == null || "false".equals(values.get("present"))) {
      return null;
    }
    return new BatterySample(
        micros,
        "dumpsys",
        percent,
        Readings.millivolts(whole("voltage")),
        null,
        Readings.charge(whole("Charge counter")),
        Readings.celsius(whole("temperature")),
        power());
  }

  private @Nullable String power() {
    if (powered("AC")) {
      return "ac";
    }
    if (powered("USB")) {
      return "usb";
    }
    if (powered("Wireless")) {
      return "wireless";
    }
    // BatteryManager.BATTERY_STATUS_CHARGING
    if (powered("Dock") || "2".equals(values.get("status"))) {
      return "external";
    }
    return "false".equals(values.get("USB powered")) ? "battery" : null;
  }

  private boolean powered(String source) {
    return "true".equals(values.get(source + " powered"));
  }

  private @Nullable Long whole(String key) {
    return Readings.whole(values.get(key));
  }
}
