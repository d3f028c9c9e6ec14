package eacc.cli.config;

import static java.util.stream.Collectors.joining;

import eacc.analysis.model.Network;
import eacc.cli.config.YamlNode.Mapping;
import eacc.cli.config.YamlNode.Scalar;
import eacc.cli.config.YamlNode.Sequence;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** Names a swept value in one way, however it was spelled, so that results compare and resume. */
final class Labels {
  private Labels() {}

  /** Labels for the values of one path, all in one unit so that they can form an axis. */
  static List<String> of(SettingPath path, List<YamlNode> values) {
    List<String> labels = values.stream().map(value -> of(path, value)).toList();
    if (labels.stream().noneMatch(label -> label.matches("[\\d.]+ ms"))) {
      return labels;
    }
    return labels.stream().map(l -> l.matches("[\\d.]+ s") ? millis(Units.time(l)) : l).toList();
  }

  static String of(SettingPath path, YamlNode value) {
    List<String> target = path.targets().get(0);
    return label(target.get(0).equals("files") ? "files" : target.get(target.size() - 1), value);
  }

  private static String label(String key, YamlNode value) {
    if (value instanceof Sequence list) {
      return list.items().isEmpty()
          ? "none"
          : list.items().stream().map(item -> label(key, item)).collect(joining("; "));
    }
    if (value instanceof Mapping mapping) {
      return mapping.entries().stream()
          .map(e -> lower(e.key()) + " " + label(lower(e.key()), e.value()))
          .collect(joining(", "));
    }
    String text = ((Scalar) value).text();
    if (Words.isNone(text)) {
      return "none";
    }
    try {
      return reading(key).apply(text);
    } catch (IllegalArgumentException reportedWhenApplied) {
      return text;
    }
  }

  private static Function<String, String> reading(String key) {
    return switch (key) {
      case "files", "owner", "device", "trace" -> text -> text;
      case "start" -> Words.oneOf(DeviceReader.STARTS);
      case "queues" -> Words.constant(Network.Queues.class).andThen(Words::of);
      case "background" -> text -> NetworkReader.text(NetworkReader.background(text));
      case "scenario" -> Words.oneOf(List.of("wifi-direct", "wifi", "cellular"));
      case "utility" -> Words.oneOf(SettingsReader.UTILITIES);
      case "leave", "kill" -> text -> String.valueOf(Words.flag(text));
      case "battery", "threshold", "reserve" -> text -> Amount.format(Units.percent(text)) + "%";
      case "availability" -> text -> Amount.format(Units.chance(text) * 100) + "%";
      case "packet-size" -> text -> Units.packetBytes(text) + " B";
      case "capacity" -> text -> Amount.format(Units.joules(text)) + " J";
      case "idle", "processor" -> text -> Amount.format(Units.watts(text)) + " W";
      case "radio" -> text -> Amount.format(Units.joulesPerBit(text) * 1e9) + " nJ/bit";
      case "duration",
          "warmup",
          "delay",
          "slot",
          "report-period",
          "sample-period",
          "horizon",
          "at" ->
          text -> Units.format(Units.time(text));
      default ->
          text -> {
            Amount amount = Amount.of(text, "");
            return amount.unit().isEmpty()
                ? Amount.format(amount.times(1))
                : Units.format(Units.rate(text));
          };
    };
  }

  private static String millis(Duration time) {
    return Amount.format(time.toNanos() / 1e6) + " ms";
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
