package eacc.cli.device.adb;

import eacc.analysis.model.DeviceInfo;
import eacc.cli.device.Scriptable;
import eacc.runner.battery.BatteryDump;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the phone at one serial is, and whether it is ready. Reading this changes nothing on it.
 *
 * @param marks what tells it from other phones for good; empty if nothing does
 * @param identity equal for two serials that now lead to one phone
 * @param problem the cause and remedy if it is not ready
 */
record Inspection(
    Build build, BatteryDump battery, String marks, String identity, @Nullable String problem) {
  private static final int OLDEST_API = 21;

  static Inspection of(Services services) throws IOException {
    PhoneShell shell = new PhoneShell(services);
    Build build = new Build(shell.require("getprop"));
    // The services that answer below are not there yet in a phone that is booting.
    boolean serving = build.booted() && build.api() >= OLDEST_API;
    BatteryDump battery = new BatteryDump(serving ? shell.text("dumpsys", "battery") : "");
    // Emulators that start from one snapshot share every mark.
    String marks = serving && !build.emulator() ? build.serialNumber() + androidId(shell) : "";
    String boot = shell.text("cat", "/proc/sys/kernel/random/boot_id").strip();
    boolean unknown = build.emulator() || (marks.isEmpty() && !boot.matches("[\\w-]+"));
    String identity = unknown ? "adb " + services.place() : "android " + marks + " " + boot;
    return new Inspection(build, battery, marks, identity, problem(services, build, battery));
  }

  /** Null if it shows no marks. {@code adb} is what the testbed calls it. */
  DeviceInfo.@Nullable Unit unit(String adb) {
    return marks.isEmpty() ? null : DeviceInfo.Unit.of(build.model() + " " + marks, adb);
  }

  /** Android draws this at a phone's first start, so it tells apart those that share a serial. */
  private static String androidId(PhoneShell shell) throws IOException {
    // Before Android 7 this starts a runtime, which may print warnings first.
    List<String> lines = shell.text("settings", "get", "secure", "android_id").lines().toList();
    return lines.stream().filter(line -> line.matches("\\p{XDigit}{8,16}")).findFirst().orElse("");
  }

  private static String shellWord(String serial) {
    return serial.matches("[\\w.:-]+") ? serial : Scriptable.quote(List.of(serial));
  }

  private static @Nullable String problem(Services services, Build build, BatteryDump battery) {
    if (build.api() < OLDEST_API) {
      return services.label()
          + " does not run Android 5 or later, which eacc needs. Use another phone";
    }
    if (!build.booted()) {
      return services.label() + " is still booting. Wait until it shows its lock screen";
    }
    if (battery.frozen()) {
      return services.label()
          + " has battery readings that `dumpsys battery set` or `unplug` has frozen. Run `adb -s "
          + shellWord(services.serial())
          + " shell dumpsys battery reset`. To try another level, give it \"battery\" in the testbed";
    }
    return null;
  }
}
