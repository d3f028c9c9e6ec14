package eacc.cli.config;

import static eacc.cli.config.Problems.quote;

import eacc.analysis.model.Access;
import eacc.analysis.model.Battery;
import eacc.analysis.model.Compute;
import eacc.analysis.model.Device;
import eacc.analysis.model.Device.Role;
import eacc.analysis.model.LinkTrace;
import eacc.analysis.model.Rate;
import eacc.analysis.model.SourceLink;
import eacc.cli.config.YamlNode.Entry;
import eacc.cli.config.YamlNode.Mapping;
import eacc.cli.config.YamlNode.Scalar;
import eacc.runner.trial.EnergyRule;
import eacc.runner.trial.PowerModel;
import eacc.runner.workload.Workloads;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads one entry of {@code devices}. */
final class DeviceReader {
  /** The key of the processing rate for workloads that are not named. */
  static final String OTHER_WORKLOADS = "default";

  static final List<String> STARTS = List.of("beginning", "random");

  private static final List<String> ROLES = List.of("source", "receiver", "helper");
  private static final Pattern SSH =
      Pattern.compile("(?:[^\\s:]+@)?(?:\\[[\\w:.%]+]|\\w[\\w.-]*)(?::(\\d{1,5}))?");

  private DeviceReader() {}

  static Device read(Entry entry, TraceFiles traces, Problems problems) {
    String name = entry.key();
    if (name.isEmpty() || name.length() > Limits.NAME_LENGTH || !Words.isLine(name)) {
      String remedy = "use one line of 1 to " + Limits.NAME_LENGTH + " characters, such as r1";
      throw problems.fatal(entry.place(), quote(name) + " cannot name a device; " + remedy);
    }
    Fields fields = new Fields(entry.value(), Section.DEVICE.keys(), "device " + name, problems);
    Fields measured = fields.section("measured", Section.DEVICE_MEASURED);
    Role role = role(fields);
    if (role == Role.SOURCE) {
      for (String key : List.of("link", "availability")) {
        if (fields.has(key)) {
          fields.refuse(key, "links lead from the source; set it on the devices at their far end");
        }
      }
    }
    return new Device(
        name,
        role,
        access(fields),
        compute(fields),
        compute(measured),
        link(fields, measured, traces),
        battery(fields),
        fields.value("weight", Units.number(0.001, 1000), 1.0),
        fields.words("note", Words::text),
        fields.unlessNone("wifi-rate", Units::rate),
        measured.value("wifi-rate", Units::rate));
  }

  /** Whether the role could be read. If not, checks on the group's roles would only mislead. */
  static boolean hasRole(Entry entry) {
    YamlNode role = entry.value() instanceof Mapping mapping ? mapping.get("role") : null;
    return role != null
        && role.asList().stream()
            .allMatch(r -> r instanceof Scalar s && Spelling.match(s.text(), ROLES).isPresent());
  }

  private static Role role(Fields fields) {
    fields.require("role", "helper");
    List<String> roles = fields.values("role", Words.oneOf(ROLES), List.of("helper"));
    if (roles.contains("source")) {
      if (roles.size() > 1) {
        fields.refuse("role", "the source can have no other role; add a device for that");
      }
      return Role.SOURCE;
    }
    if (roles.size() > 1) {
      return Role.RECEIVER_AND_HELPER;
    }
    return roles.contains("receiver") ? Role.RECEIVER : Role.HELPER;
  }

  private static Access access(Fields fields) {
    for (String key : List.of("identity", "known-hosts", "java", "radio")) {
      if (fields.has(key) && !fields.has("ssh")) {
        fields.refuse(key, "only a device reached by SSH has this; add \"ssh: user@host\"");
      }
    }
    for (String key : List.of("java", "radio")) {
      if (fields.has(key) && fields.has("ssh") && fields.has("adb")) {
        fields.refuse(key, "this is for Linux devices, and \"adb\" makes it a phone; remove one");
      }
    }
    for (String key : List.of("address", "gauge")) {
      if (fields.has(key) && !fields.has("ssh") && !fields.has("adb")) {
        fields.refuse(key, "a virtual device has none; remove it, or add \"adb\" or \"ssh\"");
      }
    }
    return new Access(
        fields.value("adb", Words::argument),
        fields.value("ssh", DeviceReader::destination),
        path(fields, "identity"),
        path(fields, "known-hosts"),
        fields.value("address", typed -> word(typed, "\\w[\\w.:%-]*", "192.0.2.7")),
        fields.value("java", Words::argument),
        fields.value("radio", typed -> word(typed, "\\w[\\w.-]{0,14}", "wlan0")));
  }

  private static String destination(String typed) {
    String destination = Words.argument(typed).replaceFirst("^ssh(://| +)", "");
    Matcher form = SSH.matcher(Words.argument(destination));
    if (form.matches()) {
      int port = form.group(1) == null ? 22 : Integer.parseInt(form.group(1));
      if (port >= 1 && port <= 0xFFFF) {
        return destination;
      }
    }
    throw new IllegalArgumentException(
        "cannot read it; write user@host or user@host:port, with no password");
  }

  private static String word(String typed, String form, String example) {
    if (!Words.line(typed).matches(form)) {
      throw new IllegalArgumentException(
          "cannot read " + quote(typed) + "; write, for example, " + quote(example));
    }
    return typed;
  }

  /** A key or a list of hosts need not exist where an experiment is only planned or simulated. */
  private static @Nullable String path(Fields fields, String key) {
    return fields.value(
        key,
        typed -> {
          if (typed.contains("PRIVATE KEY")) {
            throw new IllegalArgumentException("this is a key itself; name the file that holds it");
          }
          return InputPaths.absolute(InputPaths.resolve(fields.place(key), Words.line(typed)));
        });
  }

  private static Compute compute(Fields fields) {
    if (!(fields.node("compute") instanceof Mapping)) {
      return new Compute(Map.of(), fields.unlessNone("compute", Units::rate));
    }
    List<String> keys = new ArrayList<>(Workloads.names());
    keys.add(OTHER_WORKLOADS);
    Fields rates = fields.section("compute", keys);
    Map<String, Rate> byWorkload = new TreeMap<>();
    for (String workload : Workloads.names()) {
      Rate rate = rates.value(workload, Units::rate);
      if (rate != null) {
        byWorkload.put(workload, rate);
      }
    }
    return new Compute(
        Collections.unmodifiableMap(byWorkload), rates.unlessNone(OTHER_WORKLOADS, Units::rate));
  }

  private static SourceLink link(Fields fields, Fields measured, TraceFiles traces) {
    if (fields.isNone("link")) {
      return SourceLink.NONE;
    }
    boolean traced = fields.node("link") instanceof Mapping;
    return new SourceLink(
        true,
        traced ? null : fields.value("link", Units::rate),
        fields.value("availability", Units::chance),
        measured.value("link", Units::rate),
        traced ? trace(fields.section("link", Section.LINK), traces) : null);
  }

  private static @Nullable LinkTrace trace(Fields fields, TraceFiles traces) {
    fields.require("trace", "lte.down");
    boolean random = fields.value("start", Words.oneOf(STARTS), "").equals("random");
    return fields.value(
        "trace",
        typed -> {
          Path file = InputPaths.existing(fields.place("trace"), typed);
          return new LinkTrace(InputPaths.absolute(file), traces.read(file), random);
        });
  }

  private static Battery battery(Fields fields) {
    Fields gauge = fields.section("gauge", Section.GAUGE);
    return new Battery(
        fields.unlessNone("battery", Units::percent),
        rule(fields),
        power(fields.section("power", Section.POWER)),
        gauge.value("unit", DeviceReader::currentUnit),
        gauge.value("discharge", Words.constant(Battery.Sign.class)));
  }

  private static Battery.CurrentUnit currentUnit(String typed) {
    String unit = Words.oneOf(List.of("uA", "mA")).apply(typed.replaceFirst("^[µμ]", "u"));
    return unit.equals("mA") ? Battery.CurrentUnit.MILLIAMPERES : Battery.CurrentUnit.MICROAMPERES;
  }

  private static EnergyRule rule(Fields device) {
    if (device.isNone("energy")) {
      return new EnergyRule(0, null, 0, null);
    }
    YamlNode written = device.node("energy");
    if (written == null || written.blank()) {
      return EnergyRule.DEFAULT;
    }
    Fields fields = device.section("energy", Section.ENERGY);
    if (fields.has("reserve")) {
      fields.require("horizon", "2 h");
    }
    Double threshold = fields.unlessNone("threshold", Units::percent);
    Rate cap = fields.unlessNone("cap", Units::rate);
    Duration horizon =
        fields.unlessNone("horizon", Units.time(Duration.ofSeconds(1), Duration.ofDays(7)));
    return new EnergyRule(
        threshold == null ? 0 : threshold,
        cap == null ? null : cap.bitsPerSecond(),
        fields.value("reserve", Units::percent, 0.0),
        horizon == null ? null : horizon.toMillis() / 1e3);
  }

  private static PowerModel power(Fields fields) {
    PowerModel usual = PowerModel.DEFAULT;
    return new PowerModel(
        fields.value("capacity", Units::joules, usual.capacityJoules()),
        fields.value("idle", Units::watts, usual.idleWatts()),
        fields.value("processor", Units::watts, usual.processorWatts()),
        fields.value("radio", Units::joulesPerBit, usual.radioJoulesPerBit()));
  }
}
