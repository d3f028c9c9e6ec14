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
            Parameters.DEFAULTS,
            d ->
                recast(d, d.role().supplies() ? d.role() : Role.RECEIVER, true)
                    .with(Device::compute, d.compute()))
        .with(Condition::workload, workload);
  }

  /** The given devices download at once, with nothing to process, and few reports in the way. */
  Condition download(List<Device> active) {
    return condition(
        "no-cooperation",
        Parameters.DEFAULTS.with(Parameter.REPORT_MICROS, 500_000),
        device -> recast(device, Role.RECEIVER, active.contains(device)));
  }

  /** One helper sends to the other receivers as fast as it can. */
  Condition forwarding(Device helper) {
    return condition(
        "eacc",
        flooding(),
        device -> {
          boolean chosen = device.equals(helper);
          Role role = chosen || !device.role().receives() ? Role.HELPER : Role.RECEIVER;
          return recast(device, role, chosen);
        });
  }

  /** One device sends to another as fast as it can. */
  Condition passing(Device from, Device to, Rate channel) {
    Parameters usual = Parameters.DEFAULTS;
    double batch =
        Math.ceil(channel.bitsPerSecond() * BATCH_SECONDS / (8 * usual.packetBytes() * EXPANSION));
    return condition(
        "work-stealing",
        usual.with(Parameter.ALPHA, EXPANSION).with(Parameter.BATCH, batch),
        d -> recast(d, d.equals(to) ? Role.RECEIVER : Role.HELPER, d.equals(from)));
  }

  /** One device downloads at a low rate, while another may download all that it can. */
  Condition trickle(Device light, Rate rate, @Nullable Device heavy) {
    Condition usual = download(heavy == null ? List.of(light) : List.of(light, heavy));
    Duration longer =
        heavy == null || usual.warmup().compareTo(FILLING) >= 0
            ? Duration.ZERO
            : FILLING.minus(usual.warmup());
    Map<String, String> options =
        Map.of(
            Trickle.DEVICE,
            String.valueOf(testbed.devices().indexOf(light)),
            Trickle.RATE,
            String.valueOf(Math.round(rate.bitsPerSecond())));
    return usual
        .with(Condition::policy, Trickle.NAME)
        .with(Condition::options, options)
        .with(Condition::warmup, usual.warmup().plus(longer))
        .with(Condition::duration, usual.duration().plus(longer));
  }

  private Condition condition(String policy, Parameters parameters, UnaryOperator<Device> cast) {
    Network steady =
        testbed
            .network()
            .with(Network::measuredRate, null)
            .with(Network::owner, testbed.owner())
            .with(Network::availability, 1.0)
            .with(Network::background, null);
    Duration warmup = duration.dividedBy(3);
    Duration whole = warmup.plus(duration.multipliedBy(2).dividedBy(3));
    return Condition.of(policy, "constant", testbed.with(Testbed::network, steady), whole, warmup)
        .with(Condition::parameters, parameters)
        .withDevices(d -> d.role() == Role.SOURCE ? d : cast.apply(d));
  }

  private static Device recast(Device device, Role role, boolean linked) {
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
        .with(Device::compute, Compute.NONE)
        .with(Device::measuredCompute, Compute.NONE)
        .with(Device::link, link)
        .with(Device::battery, battery)
        .with(Device::weight, 1.0)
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
