package eacc.runner.battery;

import eacc.runner.log.LogEntry.BatterySample;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the kernel's power supply class, on Android and on Linux. */
final class SysfsGauge {
  /** Android's name for its battery. Other folders there show the same one again. */
  private static final String ANDROID = "battery";

  /** Some phones keep a flag in {@code charge_now}. */
  private static final long LEAST_CHARGE = 1000;

  private final List<File> batteries = new ArrayList<>();

  /** Each charger's folder, and the power source that it stands for. */
  private final Map<File, String> chargers = new LinkedHashMap<>();

  /** Files that could not be opened. Android logs every denied attempt, so each is tried once. */
  private final Set<File> closed = new HashSet<>();

  SysfsGauge(File supplies) {
    // Android may let the shell read this folder and yet not list its parent.
    File usual = new File(supplies, ANDROID);
    boolean onlyUsual = text(usual, "capacity") != null;
    if (onlyUsual) {
      batteries.add(usual);
    }
    File[] folders = supplies.listFiles();
    if (folders != null) {
      Arrays.sort(folders);
      for (File folder : folders) {
        String type = text(folder, "type");
        // The scope "Device" marks the battery of a mouse or a pen.
        if (type == null || "Device".equals(text(folder, "scope"))) {
          continue;
        }
        if (type.equals("Battery") && !onlyUsual && !"0".equals(text(folder, "present"))) {
          batteries.add(folder);
        } else if (type.startsWith("USB")) {
          chargers.put(folder, "usb");
        } else if (type.equals("Mains") || type.equals("UPS") || type.equals("DockAC")) {
          chargers.put(folder, "ac");
        } else if (type.equals("Wireless") || type.equals("Wipower")) {
          chargers.put(folder, "wireless");
        }
      }
    }
  }

  /** The device's battery. Of several, the level that they have together, and no current. */
  @Nullable BatterySample read(long micros) {
    if (batteries.size() < 2) {
      return batteries.isEmpty() ? null : read(micros, "sysfs", batteries.get(0));
    }
    double held = 0;
    double room = 0;
    Double celsius = null;
    for (File battery : batteries) {
      Double percent = percent(battery);
      if (percent != null) {
        held += percent * size(battery);
        room += size(battery);
      }
      if (celsius == null) {
        celsius = Readings.celsius(whole(battery, "temp"));
      }
    }
    return new BatterySample(
        micros, "sysfs", room == 0 ? null : held / room, null, null, null, celsius, power());
  }

  /** Each battery by itself, where the device has several. */
  List<BatterySample> readEach(long micros) {
    List<BatterySample> samples = new ArrayList<>();
    for (int i = 0; batteries.size() > 1 && i < batteries.size(); i++) {
      BatterySample sample = read(micros, "sysfs/" + batteries.get(i).getName(), batteries.get(i));
      if (sample != null) {
        samples.add(sample);
      }
    }
    return samples;
  }

  private @Nullable BatterySample read(long micros, String origin, File battery) {
    Double percent = percent(battery);
    Double millivolts = Readings.millivolts(whole(battery, "voltage_now"));
    Long current = whole(battery, "current_now");
    // Android's drivers keep other things under these two names.
    boolean android = battery.getName().equals(ANDROID) && current != null;
    Long microwatts = android ? null : whole(battery, "power_now");
    if ("0".equals(text(battery, "present"))
        || (percent == null && millivolts == null && current == null && microwatts == null)) {
      return null;
    }
    return new BatterySample(
        micros,
        origin,
        percent,
        millivolts,
        current,
        charge(battery),
        Readings.celsius(whole(battery, "temp")),
        power(),
        microwatts,
        android ? null : Readings.charge(whole(battery, "energy_now")));
  }

  /** Some drivers give only what is left and what fits. */
  private @Nullable Double percent(File battery) {
    Double percent = Readings.percent(whole(battery, "capacity"), null);
    for (String kind : new String[] {"energy", "charge"}) {
      Long left = percent == null ? whole(battery, kind + "_now") : null;
      Long full = left == null ? null : whole(battery, kind + "_full");
      if (left != null && full != null) {
        // A battery that was calibrated long ago may hold more than it says fits.
        percent = Readings.percent(Math.min(left, full), full);
      }
    }
    return percent;
  }

  /**
   * Android keeps the charge that is left in {@code charge_counter}. Elsewhere that counts from any
   * value, so its size does not show its unit.
   */
  private @Nullable Long charge(File battery) {
    Long left = whole(battery, "charge_now");
    if (left != null && left >= LEAST_CHARGE) {
      return left;
    }
    return battery.getName().equals(ANDROID)
        ? Readings.charge(whole(battery, "charge_counter"))
        : null;
  }

  private double size(File battery) {
    Long full = whole(battery, "energy_full");
    if (full == null) {
      full = whole(battery, "charge_full");
    }
    return full == null || full <= 0 ? 1 : (double) full;
  }

  /**
   * A battery that says "Discharging" may still be helped by a weak charger, so those come first.
   * Or the charger's port is stuck, so its name follows in brackets.
   */
  private @Nullable String power() {
    Set<String> states = new HashSet<>();
    for (File battery : batteries) {
      states.add(String.valueOf(text(battery, "status")));
    }
    boolean android = batteries.get(0).getName().equals(ANDROID);
    boolean doubtful = !android && states.contains("Discharging") && !states.contains("Charging");
    boolean allOffline = !chargers.isEmpty();
    for (Map.Entry<File, String> charger : chargers.entrySet()) {
      Long online = whole(charger.getKey(), "online");
      if (online == null) {
        allOffline = false;
      } else if (online != 0) {
        return charger.getValue() + (doubtful ? " (" + charger.getKey().getName() + ")" : "");
      }
    }
    if (states.contains("Charging")) {
      return "external";
    }
    if (allOffline || states.contains("Discharging")) {
      return "battery";
    }
    return states.contains("Full") || states.contains("Not charging") ? "external" : null;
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
