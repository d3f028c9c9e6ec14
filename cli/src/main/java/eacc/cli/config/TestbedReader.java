package eacc.cli.config;

import static eacc.analysis.keys.Words.quote;

import eacc.analysis.keys.Words;
import eacc.analysis.model.Access;
import eacc.analysis.model.Device;
import eacc.analysis.model.Device.Role;
import eacc.analysis.model.Network;
import eacc.analysis.model.Network.Join;
import eacc.analysis.model.Network.Scenario;
import eacc.analysis.model.Testbed;
import eacc.cli.config.keys.Fields;
import eacc.cli.config.keys.Limits;
import eacc.cli.config.keys.NetworkKeys;
import eacc.cli.config.keys.TestbedKeys;
import eacc.cli.config.sweep.SettingPaths;
import eacc.cli.config.yaml.Place;
import eacc.cli.config.yaml.Problems;
import eacc.cli.config.yaml.YamlNode;
import eacc.cli.config.yaml.YamlNode.Entry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a testbed, as written and again for each point of a sweep. */
final class TestbedReader {
  private final Problems problems;
  private final DeviceReader deviceReader;

  /** A sweep changes few devices, so its conditions share the others. */
  private final IdentityHashMap<Entry, Device> known = new IdentityHashMap<>();

  /** Takes the names of the workloads, or null for a testbed that is read by itself. */
  TestbedReader(@Nullable List<String> workloads, Problems problems) {
    this.deviceReader = new DeviceReader(workloads, problems);
    this.problems = problems;
  }

  /** Returns null if it has reported that the devices are not all there. */
  @Nullable Testbed read(YamlNode node) {
    Fields fields = new Fields(node, TestbedKeys.SECTION, "the testbed", problems);
    String name = fields.name();
    fields.require(TestbedKeys.DEVICES, "{source: {role: source}, r1: {role: receiver}}");
    int before = problems.count();
    List<Entry> entries = fields.named(TestbedKeys.DEVICES, "{r1: {role: receiver}, ...}");
    if (entries.size() > Limits.DEVICES) {
      throw problems.fatal(
          fields.place(TestbedKeys.DEVICES),
          Words.grouped(entries.size())
              + " devices are more than the limit of "
              + Words.grouped(Limits.DEVICES)
              + "; remove some");
    }
    boolean listed = fields.has(TestbedKeys.DEVICES) && problems.count() == before;
    List<Device> devices = new ArrayList<>();
    boolean rolesRead = true;
    for (Entry entry : entries) {
      devices.add(known.computeIfAbsent(entry, deviceReader::read));
      rolesRead &= DeviceReader.hasRole(entry);
    }
    Fields network = fields.section(TestbedKeys.NETWORK);
    Testbed testbed =
        new Testbed(
            name, NetworkReader.read(network, SettingPaths.names(devices)), List.copyOf(devices));
    checkSerials(entries, devices);
    if (!listed || !rolesRead || !checkRoles(fields.place(TestbedKeys.DEVICES), entries, devices)) {
      return null;
    }
    checkNetwork(network, testbed);
    return testbed;
  }

  private boolean checkRoles(Place place, List<Entry> entries, List<Device> devices) {
    int before = problems.count();
    String source = null;
    for (int i = 0; i < devices.size(); i++) {
      Device device = devices.get(i);
      if (device.role() == Role.SOURCE && source == null) {
        source = device.name();
      } else if (device.role() == Role.SOURCE) {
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
          NetworkKeys.OWNER,
          "with "
              + Words.of(network.scenario())
              + " the source is outside the group; name another");
    }
    List<String> virtual =
        testbed.devices().stream().filter(d -> d.access().virtual()).map(Device::name).toList();
    if (!virtual.isEmpty() && !testbed.allVirtual() && network.join() != Join.RELAY) {
      fields.refuse(
          NetworkKeys.JOIN,
          "device "
              + virtual.get(0)
              + " is virtual, and real devices reach it only through the host; set \"join: relay\","
              + " or give it \"adb\" or \"ssh\"");
    }
  }
}
