package eacc.runner.battery;

import eacc.runner.log.LogEntry.BatterySample;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the kernel's power supply class, on Android and on Linux. */
final class SysfsGauge {
  private final @Nullable File battery;

  /** Each charger's folder, and the power source that it stands for. */
  private final Map<File, String> chargers = new LinkedHashMap<>();

  /** Files that could not be opened. Android logs every denied attempt, so each is tried once. */
  private final Set<File> closed = new HashSet<>();

  SysfsGauge(File supplies) {
    // Android may let the shell read this folder and yet not list its parent.
    File usual = new File(supplies, "battery");
    File found = text(usual, "capacity") != null ? usual : null;
    File[] folders = supplies.listFiles();
    if (folders != null) {
      Arrays.sort(folders);
      for (File folder : folders) {
        String type = text(folder, "type");
        // The scope "Device" marks the battery of a mouse or a pen.
        if (type == null || "Device".equals(text(folder, "scope"))) {
          continue;
        }
        if (type.equals("Battery") && found == null && !"0".equals(text(folder, "present"))) {
          found = folder;
        } else if (type.startsWith("USB")) {
          chargers.put(folder, "usb");
        } else if (type.equals("Mains") || type.equals("UPS") || type.equals("DockAC")) {
          chargers.put(folder, "ac");
        } else if (type.equals("Wireless") || type.equals("Wipower")) {
          chargers.put(folder, "wireless");
        }
      }
    }
    battery = found;
  }

  @Nullable BatterySample read(long micros) {
    if (battery == null || "0".equals(text(battery, "present"))) {
      return null;
    }
    Double percent = Readings.percent(whole(battery, "capacity"), null);
    Double millivolts = Readings.millivolts(whole(battery, "voltage_now"));
    Long current = whole(battery, "current_now");
    if (percent == null && millivolts == null && current == null) {
      return null;
    }
    Long charge = Readings.charge(whole(battery, "charge_counter"));
    return new BatterySample(
        micros,
        "sysfs",
        percent,
        millivolts,
        current,
        charge != null ? charge : Readings.charge(whole(battery, "charge_now")),
        Readings.celsius(whole(battery, "temp")),
        power(text(battery, "status")));
  }

  /**
   * A battery that says "Discharging" may still be helped by a weak charger, so those come first.
   */
  private @Nullable String power(@Nullable String status) {
    boolean allOffline = !chargers.isEmpty();
    for (Map.Entry<File, String> charger : chargers.entrySet()) {
      Long online = whole(charger.getKey(), "online");
      if (online == null) {
        allOffline = false;
      } else if (online != 0) {
        return charger.getValue();
      }
    }
    if ("Charging".equals(status)) {
      return "external";
    }
    if (allOffline || "Discharging".equals(status)) {
      return "battery";
    }
    return "Full".equals(status) || "Not charging".equals(status) ? "external" : null;
  }

  private @Nullable Long whole(File folder, String name) {
    return Readings.whole(text(folder, name));
  }

  private @Nullable String text(File folder, String name) {
    File file = new File(folder, name);
    if (closed.contains(file)) {
      return null;
    }
    boolean opened = false;
    try (InputStream in = new FileInputStream(file)) {
      opened = true;
      byte[] bytes = new byte[64];
      return new String(bytes, 0, Math.max(0, in.read(bytes)), StandardCharsets.US_ASCII).trim();
    } catch (IOException e) {
      if (!opened) {
        closed.add(file);
      }
      return null;
    }
  }
}
