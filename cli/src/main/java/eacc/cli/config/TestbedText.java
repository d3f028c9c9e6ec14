package eacc.cli.config;

import static java.util.stream.Collectors.joining;

import eacc.analysis.model.Access;
import eacc.analysis.model.Battery;
import eacc.analysis.model.Compute;
import eacc.analysis.model.Device;
import eacc.analysis.model.LinkTrace;
import eacc.analysis.model.Network;
import eacc.analysis.model.Rate;
import eacc.analysis.model.SourceLink;
import eacc.analysis.model.Testbed;
import eacc.runner.trial.EnergyRule;
import eacc.runner.trial.PowerModel;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Writes a testbed as a person would, leaving defaults out. */
final class TestbedText {
  private TestbedText() {}

  /** Keys with values that are already YAML. One without a value is left out. */
  private static final class Keys {
    private final Map<String, String> values = new LinkedHashMap<>();

    Keys put(String key, @Nullable String value) {
      if (value != null) {
        values.put(key, value);
      }
      return this;
    }

    @Nullable String inline() {
      return values.isEmpty()
          ? null
          : values.entrySet().stream()
              .map(e -> e.getKey() + ": " + e.getValue())
              .collect(joining(", ", "{", "}"));
    }

    String lines(String indent) {
      return values.entrySet().stream()
          .map(e -> indent + e.getKey() + ": " + e.getValue() + "\n")
          .collect(joining());
    }
  }

  static String of(Testbed testbed) {
    StringBuilder yaml = new StringBuilder("name: " + text(testbed.name()) + "\nnetwork:\n");
    yaml.append(network(testbed.network()).lines("  ")).append("devices:\n");
    for (Device device : testbed.devices()) {
      yaml.append("  ").append(text(device.name())).append(":\n");
      yaml.append(device(device).lines("    "));
    }
    return yaml.toString();
  }

  /** Quotes whatever any YAML reader might take for something other than this text. */
  static @Nullable String text(@Nullable String text) {
    if (text == null
        || (text.matches("[A-Za-z][\\w.@/-]*")
            && !text.matches("(?i)y|n|yes|no|on|off|true|false|null"))) {
      return text;
    }
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isISOControl(c) || (Character.isSpaceChar(c) && c != ' ')) {
        quoted.append(String.format(Locale.ROOT, "\\u%04X", (int) c));
      } else {
        quoted.append(c == '"' || c == '\\' ? "\\" : "").append(c);
      }
    }
    return quoted.append('"').toString();
  }

  private static Keys network(Network network) {
    return new Keys()
        .put("scenario", Words.of(network.scenario()))
        .put("rate", rate(network.rate()))
        .put("join", network.join() == Network.Join.FORM ? null : Words.of(network.join()))
        .put("owner", text(network.owner()))
        .put("delay", network.delay().isZero() ? null : Units.format(network.delay()))
        .put("availability", network.availability() < 1 ? chance(network.availability()) : null)
        .put(
            "queues", network.queues() == Network.Queues.SHARED ? null : Words.of(network.queues()))
        .put(
            "background",
            network.background() == null ? null : NetworkReader.text(network.background()))
        .put("band", network.band() == null ? null : NetworkReader.text(network.band()))
        .put("channel", network.channel() == null ? null : network.channel().toString())
        .put("measured", new Keys().put("rate", rate(network.measuredRate())).inline());
  }

  private static Keys device(Device device) {
    Access access = device.access();
    Battery battery = device.battery();
    boolean both = device.role() == Device.Role.RECEIVER_AND_HELPER;
    Keys measured =
        new Keys()
            .put("compute", compute(device.measuredCompute()))
            .put("link", rate(device.link().measuredRate()))
            .put("wifi-rate", rate(device.measuredWifiRate()));
    return new Keys()
        .put("role", both ? "[receiver, helper]" : Words.of(device.role()))
        .put("adb", text(access.adb()))
        .put("ssh", text(access.ssh()))
        .put("identity", text(access.identity()))
        .put("known-hosts", text(access.knownHosts()))
        .put("address", text(access.address()))
        .put("java", text(access.java()))
        .put("radio", text(access.radio()))
        .put("compute", compute(device.compute()))
        .put("link", link(device.link()))
        .put("wifi-rate", rate(device.wifiRate()))
        .put("availability", chance(device.link().availability()))
        .put("measured", measured.inline())
        .put("battery", amount(battery.percent(), "%"))
        .put("energy", rule(battery.rule()))
        .put("power", power(battery.power()))
        .put("gauge", gauge(battery))
        .put("weight", device.weight() == 1 ? null : Amount.format(device.weight()))
        .put("note", text(device.note()));
  }

  private static @Nullable String link(SourceLink link) {
    LinkTrace trace = link.trace();
    if (trace != null) {
      return new Keys()
          .put("trace", text(trace.name()))
          .put("start", trace.randomStart() ? "random" : null)
          .inline();
    }
    return link.present() ? rate(link.rate()) : "none";
  }

  private static @Nullable String compute(Compute compute) {
    if (compute.byWorkload().isEmpty()) {
      return rate(compute.otherwise());
    }
    Keys keys = new Keys();
    new TreeMap<>(compute.byWorkload()).forEach((workload, rate) -> keys.put(workload, rate(rate)));
    return keys.put(DeviceReader.OTHER_WORKLOADS, rate(compute.otherwise())).inline();
  }

  private static @Nullable String rule(EnergyRule rule) {
    if (rule.equals(EnergyRule.DEFAULT)) {
      return null;
    }
    Double cap = rule.capBitsPerSecond();
    return new Keys()
        .put("threshold", amount(rule.thresholdPercent(), "%"))
        .put("cap", cap == null ? null : rate(new Rate(cap)))
        .put("reserve", rule.horizonSeconds() == null ? null : amount(rule.reservePercent(), "%"))
        .put("horizon", amount(rule.horizonSeconds(), " s"))
        .inline();
  }

  private static @Nullable String power(PowerModel power) {
    if (power.equals(PowerModel.DEFAULT)) {
      return null;
    }
    return new Keys()
        .put("capacity", amount(power.capacityJoules(), " J"))
        .put("idle", amount(power.idleWatts(), " W"))
        .put("processor", amount(power.processorWatts(), " W"))
        .put("radio", amount(power.radioJoulesPerBit() * 1e9, " nJ/bit"))
        .inline();
  }

  private static @Nullable String gauge(Battery battery) {
    Keys keys = new Keys();
    if (battery.currentUnit() != null) {
      keys.put("unit", battery.currentUnit() == Battery.CurrentUnit.MILLIAMPERES ? "mA" : "uA");
    }
    Battery.Sign sign = battery.dischargeSign();
    return keys.put("discharge", sign == null ? null : Words.of(sign)).inline();
  }

  private static @Nullable String rate(@Nullable Rate rate) {
    return rate == null ? null : Units.format(rate);
  }

  private static @Nullable String chance(@Nullable Double chance) {
    return chance == null ? null : amount(chance * 100, "%");
  }

  private static @Nullable String amount(@Nullable Double number, String unit) {
    return number == null ? null : Amount.format(number) + unit;
  }
}
