package eacc.cli.device.adb;

import eacc.analysis.model.DeviceInfo;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A phone's system properties. One that is not set is empty. */
final class Build {
  private static final Pattern LINE = Pattern.compile("(?m)^\\[((?:ro|sys)\\.[^]]+)]: \\[(.*)]$");

  /** The boards of the SDK's emulator, Cuttlefish and Genymotion. */
  private static final Set<String> VIRTUAL_BOARDS =
      Set.of("goldfish", "ranchu", "cutf_cvm", "vbox86");

  /** What phones report whose makers gave them no serial number. */
  private static final Pattern PLACEHOLDER = Pattern.compile("(?i)0123456789(abcdef)?|0+|unknown");

  private final Map<String, String> values = new HashMap<>();

  /** Reads what {@code getprop} printed. */
  Build(String listing) {
    for (Matcher line = LINE.matcher(listing); line.find(); ) {
      values.put(line.group(1), line.group(2).replaceAll("\\p{Cntrl}", " ").strip());
    }
  }

  String model() {
    return get("ro.product.model");
  }

  String release() {
    return get("ro.build.version.release");
  }

  /** Returns 0 if the level is not known. */
  int api() {
    String level = get("ro.build.version.sdk");
    return level.matches("\\d{1,4}") ? Integer.parseInt(level) : 0;
  }

  /** Empty if the phone has none of its own. */
  String serialNumber() {
    String number = get("ro.serialno");
    return PLACEHOLDER.matcher(number).matches() ? "" : number;
  }

  boolean booted() {
    return get("sys.boot_completed").equals("1");
  }

  boolean emulator() {
    return get("ro.kernel.qemu").equals("1")
        || get("ro.boot.qemu").equals("1")
        || VIRTUAL_BOARDS.contains(get("ro.hardware"));
  }

  DeviceInfo info(DeviceInfo.@Nullable Unit unit) {
    return new DeviceInfo(
        model(),
        "Android " + release() + " (API " + api() + ")",
        get("ro.build.fingerprint"),
        emulator(),
        null,
        unit);
  }

  private String get(String name) {
    return values.getOrDefault(name, "");
  }
}
