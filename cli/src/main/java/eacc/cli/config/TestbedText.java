package eacc.cli.config;

import static eacc.cli.config.keys.DeviceKeys.ADB;
import static eacc.cli.config.keys.DeviceKeys.ADDRESS;
import static eacc.cli.config.keys.DeviceKeys.AVAILABILITY;
import static eacc.cli.config.keys.DeviceKeys.BATTERY;
import static eacc.cli.config.keys.DeviceKeys.CAP;
import static eacc.cli.config.keys.DeviceKeys.CAPACITY;
import static eacc.cli.config.keys.DeviceKeys.CAPTURE;
import static eacc.cli.config.keys.DeviceKeys.CELLULAR;
import static eacc.cli.config.keys.DeviceKeys.COMPUTE;
import static eacc.cli.config.keys.DeviceKeys.DISCHARGE;
import static eacc.cli.config.keys.DeviceKeys.ENERGY;
import static eacc.cli.config.keys.DeviceKeys.GAUGE;
import static eacc.cli.config.keys.DeviceKeys.HORIZON;
import static eacc.cli.config.keys.DeviceKeys.IDENTITY;
import static eacc.cli.config.keys.DeviceKeys.IDLE;
import static eacc.cli.config.keys.DeviceKeys.JAVA;
import static eacc.cli.config.keys.DeviceKeys.KNOWN_HOSTS;
import static eacc.cli.config.keys.DeviceKeys.LINK;
import static eacc.cli.config.keys.DeviceKeys.MEASURED;
import static eacc.cli.config.keys.DeviceKeys.MEASURED_COMPUTE;
import static eacc.cli.config.keys.DeviceKeys.MEASURED_LINK;
import static eacc.cli.config.keys.DeviceKeys.MEASURED_WIFI_RATE;
import static eacc.cli.config.keys.DeviceKeys.METER;
import static eacc.cli.config.keys.DeviceKeys.METER_COMMAND;
import static eacc.cli.config.keys.DeviceKeys.METER_FOLDER;
import static eacc.cli.config.keys.DeviceKeys.NOTE;
import static eacc.cli.config.keys.DeviceKeys.OTHER_WORKLOADS;
import static eacc.cli.config.keys.DeviceKeys.POWER;
import static eacc.cli.config.keys.DeviceKeys.PROCESSOR;
import static eacc.cli.config.keys.DeviceKeys.RADIO;
import static eacc.cli.config.keys.DeviceKeys.RADIO_ENERGY;
import static eacc.cli.config.keys.DeviceKeys.RANDOM_START;
import static eacc.cli.config.keys.DeviceKeys.RESERVE;
import static eacc.cli.config.keys.DeviceKeys.ROLE;
import static eacc.cli.config.keys.DeviceKeys.SSH;
import static eacc.cli.config.keys.DeviceKeys.THRESHOLD;
import static eacc.cli.config.keys.DeviceKeys.TRACE;
import static eacc.cli.config.keys.DeviceKeys.UNIT;
import static eacc.cli.config.keys.DeviceKeys.VOLTAGE;
import static eacc.cli.config.keys.DeviceKeys.WEIGHT;
import static eacc.cli.config.keys.DeviceKeys.WIFI_RATE;
import static eacc.cli.config.keys.DeviceKeys.WORKLOAD_RATE;

import eacc.analysis.keys.Setting;
import eacc.analysis.keys.Words;
import eacc.analysis.model.Access;
import eacc.analysis.model.Battery;
import eacc.analysis.model.Compute;
import eacc.analysis.model.Device;
import eacc.analysis.model.LinkTrace;
import eacc.analysis.model.Network;
import eacc.analysis.model.Rate;
import eacc.analysis.model.SourceLink;
import eacc.analysis.model.Testbed;
import eacc.cli.config.keys.NetworkKeys;
import eacc.cli.config.keys.TestbedKeys;
import eacc.cli.config.yaml.YamlText;
import eacc.runner.trial.EnergyRule;
import eacc.runner.trial.PowerModel;
import java.time.Duration;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Writes a testbed as a person would, leaving defaults out. */
final class TestbedText {
  private TestbedText() {}

  /** YAML that is written setting by setting. One without a value is left out. */
  private record Keys(YamlText yaml) {
    static Keys inline() {
      return new Keys(YamlText.inline());
    }

    <T> Keys put(Setting<T> setting, @Nullable T value) {
      yaml.put(setting.key(), value == null ? null : setting.form().write(value));
      return this;
    }

    <T> Keys putUnless(T usual, Setting<T> setting, T value) {
      return put(setting, usual.equals(value) ? null : value);
    }

    Keys nest(Setting<?> setting, Keys inner) {
      yaml.put(setting.key(), inner.yaml);
      return this;
    }
  }

  static String of(Testbed testbed) {
    YamlText devices = YamlText.lines();
    testbed.devices().forEach(device -> devices.put(device.name(), device(device).yaml()));
    return new Keys(YamlText.lines())
        .put(TestbedKeys.NAME, testbed.name())
        .nest(TestbedKeys.NETWORK, network(testbed.network()))
        .nest(TestbedKeys.DEVICES, new Keys(devices))
        .yaml()
        .text();
  }

  private static Keys network(Network network) {
    return new Keys(YamlText.lines())
        .put(NetworkKeys.SCENARIO, network.scenario())
        .put(NetworkKeys.RATE, network.rate())
        .put(NetworkKeys.MODEL, network.model())
        .put(NetworkKeys.CELL_RATE, network.cellRate())
        .putUnless(Network.Join.FORM, NetworkKeys.JOIN, network.join())
        .put(NetworkKeys.OWNER, network.owner())
        .putUnless(Duration.ZERO, NetworkKeys.DELAY, network.delay())
        .putUnless(1.0, NetworkKeys.AVAILABILITY, network.availability())
        .putUnless(network.model().usualQueues(), NetworkKeys.QUEUES, network.queues())
        .put(NetworkKeys.BACKGROUND, network.background())
        .put(NetworkKeys.BAND, network.band())
        .put(NetworkKeys.CHANNEL, network.channel())
        .nest(
            NetworkKeys.MEASURED,
            Keys.inline().put(NetworkKeys.MEASURED_RATE, network.measuredRate()));
  }

  private static Keys device(Device device) {
    Access access = device.access();
    Battery battery = device.battery();
    boolean both = device.role() == Device.Role.RECEIVER_AND_HELPER;
    List<String> roles = both ? List.of("receiver", "helper") : List.of(Words.of(device.role()));
    Keys keys =
        new Keys(YamlText.lines().putWords(ROLE.key(), roles))
            .put(ADB, access.adb())
            .put(SSH, access.ssh())
            .put(IDENTITY, access.identity())
            .put(KNOWN_HOSTS, access.knownHosts())
            .put(ADDRESS, access.address())
            .put(JAVA, access.java())
            .put(RADIO, access.radio())
            .put(CELLULAR, access.cellular())
            .nest(METER, meter(access.meter()))
            .nest(CAPTURE, captures(access));
    Keys measured =
        compute(Keys.inline(), MEASURED_COMPUTE, device.measuredCompute())
            .put(MEASURED_LINK, device.link().measuredRate())
            .put(MEASURED_WIFI_RATE, device.measuredWifiRate());
    return link(compute(keys, COMPUTE, device.compute()), device.link())
        .put(WIFI_RATE, device.wifiRate())
        .put(AVAILABILITY, device.link().availability())
        .nest(MEASURED, measured)
        .put(BATTERY, battery.percent())
        .nest(ENERGY, rule(battery.rule()))
        .nest(POWER, power(battery.power()))
        .nest(GAUGE, gauge(battery))
        .putUnless(1.0, WEIGHT, device.weight())
        .put(NOTE, device.note());
  }

  private static Keys link(Keys keys, SourceLink link) {
    LinkTrace trace = link.trace();
    if (trace != null) {
      return keys.nest(
          LINK,
          Keys.inline()
              .put(TRACE, trace.name())
              .putUnless(false, RANDOM_START, trace.randomStart()));
    }
    keys.yaml().put(LINK.key(), link.present() ? null : "none");
    return keys.put(LINK, link.rate());
  }

  private static Keys compute(Keys keys, Setting<Rate> setting, Compute compute) {
    if (compute.byWorkload().isEmpty()) {
      return keys.put(setting, compute.otherwise());
    }
    Keys rates = Keys.inline();
    new TreeMap<>(compute.byWorkload())
        .forEach((workload, rate) -> rates.put(WORKLOAD_RATE.named(workload), rate));
    return keys.nest(setting, rates.put(OTHER_WORKLOADS, compute.otherwise()));
  }

  private static Keys rule(EnergyRule rule) {
    if (rule.equals(EnergyRule.DEFAULT)) {
      return Keys.inline();
    }
    Double cap = rule.capBitsPerSecond();
    Double horizon = rule.horizonSeconds();
    Keys keys =
        Keys.inline()
            .put(THRESHOLD, rule.thresholdPercent())
            .put(CAP, cap == null ? null : new Rate(cap));
    return horizon == null
        ? keys
        : keys.put(RESERVE, rule.reservePercent())
            .put(HORIZON, Duration.ofMillis(Math.round(horizon * 1e3)));
  }

  private static Keys power(PowerModel power) {
    if (power.equals(PowerModel.DEFAULT)) {
      return Keys.inline();
    }
    return Keys.inline()
        .put(CAPACITY, power.capacityJoules())
        .put(IDLE, power.idleWatts())
        .put(PROCESSOR, power.processorWatts())
        .put(RADIO_ENERGY, power.radioJoulesPerBit());
  }

  private static Keys gauge(Battery battery) {
    return Keys.inline()
        .put(UNIT, battery.currentUnit())
        .put(DISCHARGE, battery.dischargeSign())
        .put(VOLTAGE, battery.volts());
  }

  /** With its folder, since the copy may be saved in another. */
  private static Keys meter(Access.@Nullable Meter meter) {
    return meter == null
        ? Keys.inline()
        : Keys.inline().put(METER_COMMAND, meter.command()).put(METER_FOLDER, meter.folder());
  }

  private static Keys captures(Access access) {
    Keys keys = new Keys(YamlText.lines());
    access.capture().forEach((file, command) -> keys.put(CAPTURE.named(file), command));
    return keys;
  }
}
