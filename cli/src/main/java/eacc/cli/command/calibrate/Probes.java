package eacc.cli.command.calibrate;

import eacc.analysis.model.Battery;
import eacc.analysis.model.Compute;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Device.Role;
import eacc.analysis.model.Network;
import eacc.analysis.model.Rate;
import eacc.analysis.model.SourceLink;
import eacc.analysis.model.Testbed;
import eacc.runner.calibration.Trickle;
import eacc.runner.trial.EnergyRule;
import eacc.runner.trial.Parameter;
import eacc.runner.trial.Parameters;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The trials of a calibration. Each lifts every limit but the one that it measures: energy rules,
 * emulated outages and emulated other users always, and pacing when it measures the network.
 */
record Probes(Testbed testbed, Duration duration) {
  /** How much a helper inflates its packets, so that a slow link can still fill the channel. */
  static final double EXPANSION = 32;

  /** The airtime of one batch's results: enough to fill the channel, and too little to clog it. */
  private static final double BATCH_SECONDS = 0.05;

  /** Packets in a slot: 1 Gbps. */
  private static final int FLOOD = 5000;

  /** How long TCP takes to fill a queue. */
  private static final Duration FILLING = Duration.ofSeconds(4);

  private static final EnergyRule NO_RULE = new EnergyRule(0, null, 0, null);

  /** Every device processes a download of its own. */
  Condition processing(String workload) {
    return condition(
        "no-cooperation",
        workload,
        Parameters.DEFAULTS,
        device ->
            recast(
                device,
                device.role().supplies() ? device.role() : Role.RECEIVER,
                device.compute(),
                true));
  }

  /** The given devices download at once, with nothing to process, and few reports in the way. */
  Condition download(List<Device> active) {
    return condition(
        "no-cooperation",
        "constant",
        Parameters.DEFAULTS.with(Parameter.REPORT_MICROS, 500_000),
        device -> recast(device, Role.RECEIVER, Compute.NONE, active.contains(device)));
  }

  /** One helper sends to the other receivers as fast as it can. */
  Condition forwarding(Device helper) {
    return condition(
        "eacc",
        "constant",
        flooding(),
        device -> {
          boolean chosen = device.equals(helper);
          Role role = chosen || !device.role().receives() ? Role.HELPER : Role.RECEIVER;
          return recast(device, role, Compute.NONE, chosen);
        });
  }

  /** One device sends to another as fast as it can. */
  Condition passing(Device from, Device to, Rate channel) {
    Parameters usual = Parameters.DEFAULTS;
    double batch =
        Math.ceil(channel.bitsPerSecond() * BATCH_SECONDS / (8 * usual.packetBytes() * EXPANSION));
    return condition(
        "work-stealing",
        "constant",
        usual.with(Parameter.ALPHA, EXPANSION).with(Parameter.BATCH, batch),
        device ->
            recast(
                device,
                device.equals(to) ? Role.RECEIVER : Role.HELPER,
                Compute.NONE,
                device.equals(from)));
  }

  /** One device downloads at a low rate, while another may download all that it can. */
  Condition trickle(Device light, Rate rate, @Nullable Device heavy) {
    Duration warmup = duration.dividedBy(3);
    if (heavy != null && warmup.compareTo(FILLING) < 0) {
      warmup = FILLING;
    }
    return condition(
            Trickle.NAME,
            "constant",
            Parameters.DEFAULTS.with(Parameter.REPORT_MICROS, 500_000),
            warmup,
            device ->
                recast(
                    device,
                    Role.RECEIVER,
                    Compute.NONE,
                    device.equals(light) || device.equals(heavy)))
        .with(
            Condition::options,
            Map.of(
                Trickle.DEVICE,
                String.valueOf(testbed.devices().indexOf(light)),
                Trickle.RATE,
                String.valueOf(Math.round(rate.bitsPerSecond()))));
  }

  private Condition condition(
      String policy, String workload, Parameters parameters, UnaryOperator<Device> cast) {
    return condition(policy, workload, parameters, duration.dividedBy(3), cast);
  }

  private Condition condition(
      String policy,
      String workload,
      Parameters parameters,
      Duration warmup,
      UnaryOperator<Device> cast) {
    Network network = testbed.network();
    Network steady =
        network
            .with(Network::measuredRate, null)
            .with(Network::owner, testbed.owner())
            .with(Network::availability, 1.0)
            .with(Network::background, null);
    List<Device> devices =
        testbed.devices().stream().map(d -> d.role() == Role.SOURCE ? d : cast.apply(d)).toList();
    return Condition.of(
            policy,
            workload,
            new Testbed(testbed.name(), steady, devices),
            warmup.plus(duration.multipliedBy(2).dividedBy(3)),
            warmup)
        .with(Condition::parameters, parameters);
  }

  private static Device recast(Device device, Role role, Compute compute, boolean linked) {
    SourceLink link =
        device
            .link()
            .with(SourceLink::present, linked && device.link().present())
            .with(SourceLink::availability, null)
            .with(SourceLink::measuredRate, null);
    Battery battery =
        device
            .battery()
            .with(Battery::percent, 100.0)
            .with(Battery::rule, NO_RULE)
            .with(Battery::volts, null);
    return device
        .with(Device::role, role)
        .with(Device::churn, null)
        .with(Device::compute, compute)
        .with(Device::measuredCompute, Compute.NONE)
        .with(Device::link, link)
        .with(Device::battery, battery)
        .with(Device::weight, 1.0)
        .with(Device::wifiRate, device.wifiRate())
        .with(Device::measuredWifiRate, null);
  }

  /** Keeps sockets full. A window that follows delay would take jitter for a full link. */
  private static Parameters flooding() {
    Parameters parameters = Parameters.DEFAULTS.with(Parameter.ALPHA, EXPANSION);
    for (Parameter limit :
        List.of(
            Parameter.ADMIT_LIMIT,
            Parameter.PROCESS_LIMIT,
            Parameter.RELEASE_LIMIT,
            Parameter.BURST,
            Parameter.SOCKET_LIMIT)) {
      parameters = parameters.with(limit, FLOOD);
    }
    return parameters;
  }
}
