package eacc.cli.config;

import static eacc.analysis.keys.Words.quote;
import static eacc.cli.config.keys.DeviceKeys.AVAILABILITY;
import static eacc.cli.config.keys.DeviceKeys.BATTERY;
import static eacc.cli.config.keys.DeviceKeys.CAP;
import static eacc.cli.config.keys.DeviceKeys.CAPACITY;
import static eacc.cli.config.keys.DeviceKeys.COMPUTE;
import static eacc.cli.config.keys.DeviceKeys.DISCHARGE;
import static eacc.cli.config.keys.DeviceKeys.ENERGY;
import static eacc.cli.config.keys.DeviceKeys.GAUGE;
import static eacc.cli.config.keys.DeviceKeys.HORIZON;
import static eacc.cli.config.keys.DeviceKeys.IDLE;
import static eacc.cli.config.keys.DeviceKeys.LINK;
import static eacc.cli.config.keys.DeviceKeys.MEASURED;
import static eacc.cli.config.keys.DeviceKeys.MEASURED_COMPUTE;
import static eacc.cli.config.keys.DeviceKeys.MEASURED_LINK;
import static eacc.cli.config.keys.DeviceKeys.MEASURED_WIFI_RATE;
import static eacc.cli.config.keys.DeviceKeys.NOTE;
import static eacc.cli.config.keys.DeviceKeys.OTHER_WORKLOADS;
import static eacc.cli.config.keys.DeviceKeys.POWER;
import static eacc.cli.config.keys.DeviceKeys.PROCESSOR;
import static eacc.cli.config.keys.DeviceKeys.RADIO_ENERGY;
import static eacc.cli.config.keys.DeviceKeys.RANDOM_START;
import static eacc.cli.config.keys.DeviceKeys.RESERVE;
import static eacc.cli.config.keys.DeviceKeys.ROLE;
import static eacc.cli.config.keys.DeviceKeys.ROLES;
import static eacc.cli.config.keys.DeviceKeys.SHIPPED_WORKLOADS;
import static eacc.cli.config.keys.DeviceKeys.THRESHOLD;
import static eacc.cli.config.keys.DeviceKeys.TRACE;
import static eacc.cli.config.keys.DeviceKeys.UNIT;
import static eacc.cli.config.keys.DeviceKeys.VOLTAGE;
import static eacc.cli.config.keys.DeviceKeys.WEIGHT;
import static eacc.cli.config.keys.DeviceKeys.WIFI_RATE;
import static eacc.cli.config.keys.DeviceKeys.WORKLOAD_RATE;

import eacc.analysis.keys.Setting;
import eacc.analysis.keys.Spelling;
import eacc.analysis.keys.Words;
import eacc.analysis.model.Battery;
import eacc.analysis.model.Compute;
import eacc.analysis.model.Device;
import eacc.analysis.model.Device.Role;
import eacc.analysis.model.LinkTrace;
import eacc.analysis.model.Rate;
import eacc.analysis.model.SourceLink;
import eacc.cli.config.keys.DeviceKeys;
import eacc.cli.config.keys.Fields;
import eacc.cli.config.keys.Limits;
import eacc.cli.config.yaml.InputPaths;
import eacc.cli.config.yaml.Problems;
import eacc.cli.config.yaml.YamlNode;
import eacc.cli.config.yaml.YamlNode.Entry;
import eacc.cli.config.yaml.YamlNode.Mapping;
import eacc.cli.config.yaml.YamlNode.Scalar;
import eacc.cli.plugin.Plugins;
import eacc.runner.trial.EnergyRule;
import eacc.runner.trial.PowerModel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads the entries of {@code devices}. */
final class DeviceReader {
  private final @Nullable List<String> workloads;
  private final Problems problems;
  private final TraceFiles traces = new TraceFiles();

  /**
   * Takes the names of the workloads, or null where no experiment says which plug-ins there are.
   */
  DeviceReader(@Nullable List<String> workloads, Problems problems) {
    this.workloads = workloads;
    this.problems = problems;
  }

  Device read(Entry entry) {
    String name = entry.key();
    if (name.isEmpty() || name.length() > Limits.NAME_LENGTH || !Words.isLine(name)) {
      String remedy = "use one line of 1 to " + Limits.NAME_LENGTH + " characters, such as r1";
      throw problems.fatal(entry.place(), quote(name) + " cannot name a device; " + remedy);
    }
    Fields fields = new Fields(entry.value(), DeviceKeys.SECTION, "device " + name, problems);
    Fields measured = fields.section(MEASURED);
    Role role = role(fields);
    if (role == Role.SOURCE) {
      fields.refuseAny(
          "links lead from the source; set it on the devices at their far end", LINK, AVAILABILITY);
    }
    return new Device(
        name,
        role,
        AccessReader.read(fields),
        compute(fields, COMPUTE),
        compute(measured, MEASURED_COMPUTE),
        link(fields, measured),
        battery(fields),
        fields.value(WEIGHT, 1.0),
        fields.words(NOTE),
        fields.value(WIFI_RATE),
        measured.value(MEASURED_WIFI_RATE));
  }

  /** Whether the role could be read. If not, checks on the group's roles would only mislead. */
  static boolean hasRole(Entry entry) {
    YamlNode role = entry.value() instanceof Mapping mapping ? mapping.get(ROLE.key()) : null;
    return role != null
        && role.asList().stream()
            .allMatch(r -> r instanceof Scalar s && Spelling.match(s.text(), ROLES).isPresent());
  }

  private static Role role(Fields fields) {
    fields.require(ROLE, "helper");
    List<String> roles = fields.values(ROLE, List.of("helper"));
    if (roles.contains("source")) {
      if (roles.size() > 1) {
        fields.refuse(ROLE, "the source can have no other role; add a device for that");
      }
      return Role.SOURCE;
    }
    if (roles.size() > 1) {
      return Role.RECEIVER_AND_HELPER;
    }
    return roles.contains("receiver") ? Role.RECEIVER : Role.HELPER;
  }

  private Compute compute(Fields fields, Setting<Rate> setting) {
    if (!(fields.node(setting) instanceof Mapping written)) {
      return new Compute(Map.of(), fields.value(setting));
    }
    List<String> names = workloads == null ? possibleWorkloads(written) : workloads;
    Fields rates = fields.section(setting, DeviceKeys.workloads(names));
    Map<String, Rate> byWorkload = new TreeMap<>();
    for (String workload : names) {
      Rate rate = rates.value(WORKLOAD_RATE.named(workload));
      if (rate != null) {
        byWorkload.put(workload, rate);
      }
    }
    return new Compute(Collections.unmodifiableMap(byWorkload), rates.value(OTHER_WORKLOADS));
  }

  /** A name that is no misspelling of a known one may be that of some experiment's plug-in. */
  private static List<String> possibleWorkloads(Mapping written) {
    List<String> names = new ArrayList<>(Plugins.shippedWorkloads());
    written.entries().stream()
        .map(Entry::key)
        .filter(key -> key.matches("(?!x-)[a-z0-9-]+"))
        .filter(key -> Spelling.nearest(key, SHIPPED_WORKLOADS.keys()).isEmpty())
        .forEach(names::add);
    return names;
  }

  private SourceLink link(Fields fields, Fields measured) {
    if (fields.isNone(LINK)) {
      return SourceLink.NONE;
    }
    boolean traced = fields.node(LINK) instanceof Mapping;
    return new SourceLink(
        true,
        traced ? null : fields.value(LINK),
        fields.value(AVAILABILITY),
        measured.value(MEASURED_LINK),
        traced ? trace(fields.section(LINK)) : null);
  }

  private @Nullable LinkTrace trace(Fields fields) {
    fields.require(TRACE, "lte.down");
    boolean random = fields.value(RANDOM_START, false);
    return fields.readBy(
        TRACE,
        typed -> {
          Path file = InputPaths.existing(fields.place(TRACE), typed);
          return new LinkTrace(InputPaths.absolute(file), traces.read(file), random);
        });
  }

  private static Battery battery(Fields fields) {
    Fields gauge = fields.section(GAUGE);
    return new Battery(
        fields.value(BATTERY),
        rule(fields),
        power(fields.section(POWER)),
        gauge.value(UNIT),
        gauge.value(DISCHARGE),
        gauge.value(VOLTAGE));
  }

  private static EnergyRule rule(Fields device) {
    if (device.isNone(ENERGY)) {
      return new EnergyRule(0, null, 0, null);
    }
    Fields fields = device.section(ENERGY);
    if (fields.has(RESERVE)) {
      fields.require(HORIZON, "2 h");
    }
    EnergyRule usual = EnergyRule.DEFAULT;
    Rate cap = fields.value(CAP);
    Duration horizon = fields.value(HORIZON);
    return new EnergyRule(
        fields.isNone(THRESHOLD) ? 0 : fields.value(THRESHOLD, usual.thresholdPercent()),
        cap == null ? null : cap.bitsPerSecond(),
        fields.value(RESERVE, usual.reservePercent()),
        horizon == null ? null : horizon.toMillis() / 1e3);
  }

  private static PowerModel power(Fields fields) {
    PowerModel usual = PowerModel.DEFAULT;
    return new PowerModel(
        fields.value(CAPACITY, usual.capacityJoules()),
        fields.value(IDLE, usual.idleWatts()),
        fields.value(PROCESSOR, usual.processorWatts()),
        fields.value(RADIO_ENERGY, usual.radioJoulesPerBit()));
  }
}
