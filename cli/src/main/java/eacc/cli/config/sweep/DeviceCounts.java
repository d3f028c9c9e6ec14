package eacc.cli.config.sweep;

import static eacc.cli.config.keys.ExperimentKeys.COUNT;
import static eacc.cli.config.keys.ExperimentKeys.DEVICES;
import static eacc.cli.config.keys.ExperimentKeys.TESTBED;

import eacc.analysis.keys.Spelling;
import eacc.analysis.keys.Words;
import eacc.cli.config.keys.Fields;
import eacc.cli.config.keys.Limits;
import eacc.cli.config.yaml.Place;
import eacc.cli.config.yaml.Problems;
import eacc.cli.config.yaml.YamlNode;
import eacc.cli.config.yaml.YamlNode.Entry;
import eacc.cli.config.yaml.YamlNode.Mapping;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Turns a device {@code h} with {@code count: 2} into the devices {@code h1} and {@code h2}. */
public final class DeviceCounts {
  private DeviceCounts() {}

  /**
   * The entries under {@code devices}, as they stand in an experiment with its testbed in place.
   */
  public static List<Entry> entries(YamlNode experiment) {
    return experiment.at(TESTBED.key(), DEVICES.key()) instanceof Mapping devices
        ? devices.entries()
        : List.of();
  }

  public static boolean hasRandomCount(Entry device) {
    return device.value().at(COUNT.key()) instanceof Mapping;
  }

  public static boolean isCounted(Entry device) {
    return device.value().at(COUNT.key()) != null;
  }

  /**
   * Takes an experiment whose counts have been drawn. Devices named in {@code kept} stay as one.
   */
  static YamlNode expanded(YamlNode experiment, Set<String> kept, Problems problems) {
    List<Entry> written = entries(experiment);
    if (written.stream().noneMatch(DeviceCounts::isCounted)) {
      return experiment;
    }
    Map<String, Entry> devices = new LinkedHashMap<>();
    for (Entry entry : written) {
      boolean expands = isCounted(entry) && !kept.contains(entry.key());
      for (Entry device : expands ? copies(entry, problems) : List.of(entry)) {
        if (devices.putIfAbsent(device.key(), device) != null) {
          problems.add(
              entry.place(),
              "two devices would be named "
                  + device.key()
                  + ", since count numbers them; rename one");
        }
      }
      if (expands && devices.size() > Limits.DEVICES) {
        throw problems.fatal(
            entry.value().placeOf(COUNT.key()),
            "count in device %s: %s devices are more than the limit of %s; lower it"
                .formatted(
                    entry.key(), Words.grouped(devices.size()), Words.grouped(Limits.DEVICES)));
      }
    }
    Place place = experiment.placeOf(TESTBED.key(), DEVICES.key());
    Mapping all = new Mapping(place, List.copyOf(devices.values()));
    return new PathValue(place, SettingPath.of(TESTBED).inner(DEVICES), all).in(experiment);
  }

  private static List<Entry> copies(Entry entry, Problems problems) {
    Fields fields = new Fields(entry.value(), DEVICES.keys(), "device " + entry.key(), problems);
    if (fields.has("adb") || fields.has("ssh")) {
      fields.refuse(COUNT, "a real device cannot be copied; list each by itself");
    }
    Mapping keys =
        new Mapping(
            entry.value().place(),
            ((Mapping) entry.value())
                .entries().stream().filter(key -> !Spelling.same(key.key(), COUNT.key())).toList());
    return IntStream.rangeClosed(1, fields.value(COUNT, 1))
        .mapToObj(number -> new Entry(entry.place(), entry.key() + number, keys))
        .toList();
  }
}
