package eacc.cli.config;

import static eacc.analysis.keys.Words.quote;
import static eacc.cli.config.keys.ExperimentKeys.DEVICES;

import eacc.analysis.keys.Setting;
import eacc.analysis.keys.Spelling;
import eacc.analysis.keys.ValueForms;
import eacc.analysis.keys.WifiForms;
import eacc.analysis.keys.Words;
import eacc.analysis.model.Access;
import eacc.analysis.model.Background;
import eacc.analysis.model.Battery;
import eacc.analysis.model.Device;
import eacc.analysis.model.Network;
import eacc.analysis.model.Network.Join;
import eacc.analysis.model.Network.Scenario;
import eacc.analysis.model.SourceLink;
import eacc.analysis.model.Testbed;
import eacc.analysis.model.Trait;
import eacc.cli.config.keys.ExperimentKeys;
import eacc.cli.config.keys.Fields;
import eacc.cli.config.keys.Limits;
import eacc.cli.config.yaml.Place;
import eacc.cli.config.yaml.Problems;
import eacc.cli.config.yaml.YamlNode;
import eacc.cli.config.yaml.YamlNode.Entry;
import eacc.cli.config.yaml.YamlNode.Mapping;
import eacc.cli.config.yaml.YamlNode.Scalar;
import eacc.runner.trial.EnergyRule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a testbed, as written and again for each point of a sweep. */
final class TestbedReader {
  private final Problems problems;
  private final RecordReader records;

  /** A sweep changes few devices, so its conditions share the others. */
  private final IdentityHashMap<Entry, Device> known = new IdentityHashMap<>();

  private boolean clean = true;

  TestbedReader(RecordReader records, Problems problems) {
    this.records = records;
    this.problems = problems;
  }

  /** Returns null if it has reported that the devices are not all there. */
  @Nullable Testbed read(YamlNode node) {
    int before = problems.count();
    Testbed testbed = testbed(node);
    clean &= problems.count() == before;
    return testbed;
  }

  /** Whether all that it has read was without fault. */
  boolean clean() {
    return clean;
  }

  private @Nullable Testbed testbed(YamlNode node) {
    Fields fields = new Fields(node, ExperimentKeys.TESTBED_KEYS, "the testbed", problems);
    String name = fields.name();
    fields.require(DEVICES, "{source: {role: source}, r1: {role: receiver}}");
    int before = problems.count();
    List<Entry> entries = fields.named(DEVICES, "{r1: {role: receiver}, ...}");
    if (entries.size() > Limits.DEVICES) {
      throw problems.fatal(
          fields.place(DEVICES),
          Words.grouped(entries.size())
              + " devices are more than the limit of "
              + Words.grouped(Limits.DEVICES)
              + "; remove some");
    }
    boolean listed = fields.has(DEVICES) && problems.count() == before;
    List<Device> devices = new ArrayList<>();
    boolean rolesRead = true;
    for (Entry entry : entries) {
      devices.add(known.computeIfAbsent(entry, this::device));
      rolesRead &= hasRole(entry);
    }
    Fields network = fields.section(ExperimentKeys.NETWORK);
    Testbed testbed = new Testbed(name, network(network, devices), List.copyOf(devices));
    checkSerials(entries, devices);
    if (!listed || !rolesRead || !checkRoles(fields.place(DEVICES), entries, devices)) {
      return null;
    }
    checkNetwork(network, testbed);
    return testbed;
  }

  private Device device(Entry entry) {
    String name = entry.key();
    if (name.isEmpty() || name.length() > Limits.NAME_LENGTH || !Words.isLine(name)) {
      String remedy = "use one line of 1 to " + Limits.NAME_LENGTH + " characters, such as r1";
      throw problems.fatal(entry.place(), quote(name) + " cannot name a device; " + remedy);
    }
    Fields fields = new Fields(entry.value(), DEVICES.keys(), "device " + name, problems);
    Device device = records.read(fields, Device.DEFAULT.with(Device::name, name));
    if (device.role().supplies()) {
      fields.refuseAny(
          Trait.FAR_END, "links lead from the source; set it on the devices at their far end");
    }
    if (!fields.has("ssh")) {
      fields.refuseAny(
          Trait.SSH_ONLY, "only a device reached by SSH has this; add \"ssh: user@host\"");
    } else if (fields.has("adb")) {
      fields.refuseAny(
          Trait.LINUX_ONLY, "this is for Linux devices, and \"adb\" makes it a phone; remove one");
    }
    if (!fields.has("ssh") && !fields.has("adb")) {
      // A meter that gives only a current takes its voltage from "gauge".
      boolean metered = device.access().meter() != null;
      for (Setting<?> setting : fields.written(Trait.REAL_ONLY)) {
        if (!(metered && setting.key().equals("gauge"))) {
          fields.refuse(setting, "a virtual device has none; remove it, or add \"adb\" or \"ssh\"");
        }
      }
    }
    if (device.compute().trace() != null && device.compute().otherwise() != null) {
      fields.refuse("compute", "its trace takes the place of its default; keep one of them");
    }
    if (device.measuredCompute().trace() != null) {
      fields.refuse("measured", "a measured rate is steady; put the trace under \"compute\"");
    }
    if (fields.node(fields.setting("energy")) instanceof Mapping) {
      Fields rule = fields.section(fields.setting("energy"));
      if (rule.has("reserve")) {
        rule.require(rule.setting("horizon"), "2 h");
      }
      EnergyRule read = device.battery().rule();
      if (read.horizonSeconds() == null) {
        EnergyRule noBudget =
            new EnergyRule(read.thresholdPercent(), read.capBitsPerSecond(), 0, null);
        device = device.with(Device::battery, device.battery().with(Battery::rule, noBudget));
      }
    }
    return device.link().present() ? device : device.with(Device::link, SourceLink.NONE);
  }

  /** Whether the role could be read. If not, checks on the group's roles would only mislead. */
  private static boolean hasRole(Entry entry) {
    YamlNode role = entry.value().at("role");
    return role != null
        && role.asList().stream()
            .allMatch(
                r ->
                    r instanceof Scalar s
                        && Spelling.match(s.text(), ValueForms.ROLES).isPresent());
  }

  private Network network(Fields fields, List<Device> devices) {
    Network network = records.read(fields, Network.DEFAULT);
    if (!fields.has("queues")) {
      network = network.with(Network::queues, network.model().usualQueues());
    }
    if (Background.STOPPED.equals(network.background())) {
      network = network.with(Network::background, null);
    }
    if (network.owner() != null && !devices.isEmpty()) {
      network =
          network.with(
              Network::owner,
              fields.readBy(fields.setting("owner"), Words.oneOf(Device.names(devices))));
    }
    Network.Band band = network.band();
    Integer channel = network.channel();
    if (band != null && channel != null && WifiForms.bandOf(channel) != band) {
      fields.refuse(
          "channel",
          channel + " is not in the " + WifiForms.BAND.write(band) + " band; remove the band");
    }
    if ((band != null || channel != null) && network.join() != Join.FORM) {
      fields.refuse(
          band == null ? "channel" : "band",
          "eacc sets it only for a group that it forms; remove it, and set it on the access point");
    }
    return network;
  }

  private boolean checkRoles(Place place, List<Entry> entries, List<Device> devices) {
    int before = problems.count();
    String source = null;
    for (int i = 0; i < devices.size(); i++) {
      Device device = devices.get(i);
      if (device.role().supplies() && source == null) {
        source = device.name();
      } else if (device.role().supplies()) {
        problems.add(
            entries.get(i).place(),
            device.name() + " and " + source + " are both the source; give one another role");
      }
    }
    if (source == null) {
      problems.add(place, "the testbed has no source; give one device \"role: source\"");
    }
    if (devices.stream().noneMatch(device -> device.role().receives())) {
      problems.add(place, "the testbed has no receiver; give a device \"role: receiver\"");
    }
    return problems.count() == before;
  }

  private void checkSerials(List<Entry> entries, List<Device> devices) {
    record Phone(@Nullable String machine, String serial) {}
    Map<Phone, String> names = new HashMap<>();
    for (int i = 0; i < devices.size(); i++) {
      Access access = devices.get(i).access();
      if (access.adb() != null) {
        String name = devices.get(i).name();
        String first = names.putIfAbsent(new Phone(access.ssh(), access.adb()), name);
        if (first != null) {
          problems.add(
              entries.get(i).place(),
              first
                  + " and "
                  + name
                  + " are the same phone, "
                  + quote(access.adb())
                  + "; list it once, with \"role: [receiver, helper]\" if it does both");
        }
      }
    }
  }

  private static void checkNetwork(Fields fields, Testbed testbed) {
    Network network = testbed.network();
    if (network.scenario() != Scenario.WIFI_DIRECT
        && testbed.source().name().equals(network.owner())) {
      fields.refuse(
          "owner",
          "with "
              + Words.of(network.scenario())
              + " the source is outside the group; name another");
    }
    if (network.scenario() != Scenario.WIFI_DIRECT && testbed.source().role().receives()) {
      fields.refuse(
          "scenario",
          "it puts the source outside the group, and "
              + testbed.source().name()
              + " receives too; use wifi-direct, or add a device as the source");
    }
    List<String> virtual =
        testbed.devices().stream().filter(d -> d.access().virtual()).map(Device::name).toList();
    if (!virtual.isEmpty() && !testbed.allVirtual() && network.join() != Join.RELAY) {
      fields.refuse(
          "join",
          "device "
              + virtual.get(0)
              + " is virtual, and real devices reach it only through the host; set \"join: relay\","
              + " or give it \"adb\" or \"ssh\"");
    }
  }
}
