package eacc.cli.config;

import static eacc.analysis.keys.Words.quote;
import static eacc.cli.config.keys.DeviceKeys.ADB;
import static eacc.cli.config.keys.DeviceKeys.ADDRESS;
import static eacc.cli.config.keys.DeviceKeys.CAPTURE;
import static eacc.cli.config.keys.DeviceKeys.CELLULAR;
import static eacc.cli.config.keys.DeviceKeys.GAUGE;
import static eacc.cli.config.keys.DeviceKeys.IDENTITY;
import static eacc.cli.config.keys.DeviceKeys.JAVA;
import static eacc.cli.config.keys.DeviceKeys.KNOWN_HOSTS;
import static eacc.cli.config.keys.DeviceKeys.METER;
import static eacc.cli.config.keys.DeviceKeys.METER_COMMAND;
import static eacc.cli.config.keys.DeviceKeys.METER_FOLDER;
import static eacc.cli.config.keys.DeviceKeys.RADIO;
import static eacc.cli.config.keys.DeviceKeys.SSH;

import eacc.analysis.keys.Setting;
import eacc.analysis.model.Access;
import eacc.cli.config.keys.Fields;
import eacc.cli.config.yaml.InputPaths;
import eacc.cli.config.yaml.YamlNode.Entry;
import eacc.cli.config.yaml.YamlNode.Mapping;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads how the host reaches a device, and the commands that watch it. */
final class AccessReader {
  /** Files that eacc itself keeps beside a capture, and names that Windows cannot store. */
  private static final Pattern UNUSABLE_NAME =
      Pattern.compile("(?i)meter\\.txt|.*\\.(err)?|(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?");

  private AccessReader() {}

  static Access read(Fields fields) {
    if (!fields.has(SSH)) {
      fields.refuseAny(
          "only a device reached by SSH has this; add \"ssh: user@host\"",
          IDENTITY,
          KNOWN_HOSTS,
          JAVA,
          RADIO);
    } else if (fields.has(ADB)) {
      fields.refuseAny(
          "this is for Linux devices, and \"adb\" makes it a phone; remove one", JAVA, RADIO);
    }
    if (!fields.has(SSH) && !fields.has(ADB)) {
      fields.refuseAny(
          "a virtual device has none; remove it, or add \"adb\" or \"ssh\"",
          ADDRESS,
          GAUGE,
          CELLULAR);
    }
    return new Access(
        fields.value(ADB),
        fields.value(SSH),
        path(fields, IDENTITY),
        path(fields, KNOWN_HOSTS),
        fields.value(ADDRESS),
        fields.value(JAVA),
        fields.value(RADIO),
        fields.value(CELLULAR),
        meter(fields),
        captures(fields));
  }

  private static Access.@Nullable Meter meter(Fields device) {
    Path beside = device.place(METER).file().toAbsolutePath().resolveSibling("");
    String command;
    String folder = null;
    if (device.node(METER) instanceof Mapping) {
      Fields fields = device.section(METER);
      fields.require(METER_COMMAND, "./read-meter");
      command = fields.value(METER_COMMAND);
      folder = path(fields, METER_FOLDER);
    } else {
      command = device.value(METER);
    }
    return command == null
        ? null
        : new Access.Meter(
            command, Objects.requireNonNullElse(folder, InputPaths.absolute(beside)));
  }

  private static Map<String, String> captures(Fields fields) {
    Map<String, String> captures = new LinkedHashMap<>();
    for (Entry entry : fields.named(CAPTURE, "{ping.txt: ping 192.0.2.1}")) {
      String command = fields.read(CAPTURE, entry.value(), CAPTURE.form().reading());
      if (!entry.key().matches("\\w[\\w.-]{0,63}")
          || UNUSABLE_NAME.matcher(entry.key()).matches()) {
        fields.refuse(
            entry.place(),
            CAPTURE,
            quote(entry.key())
                + " cannot name its output; use a short, plain name such as ping.txt");
      } else if (command != null) {
        captures.put(entry.key(), command);
      }
    }
    return Collections.unmodifiableMap(captures);
  }

  /** A key or a list of hosts need not exist where an experiment is only planned or simulated. */
  private static @Nullable String path(Fields fields, Setting<String> setting) {
    return fields.readBy(
        setting,
        typed -> {
          if (typed.contains("PRIVATE KEY")) {
            throw new IllegalArgumentException("this is a key itself; name the file that holds it");
          }
          return InputPaths.absolute(
              InputPaths.resolve(fields.place(setting), setting.form().read(typed)));
        });
  }
}
