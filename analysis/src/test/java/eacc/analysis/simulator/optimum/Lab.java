package eacc.analysis.simulator.optimum;

import eacc.analysis.model.Battery;
import eacc.analysis.model.Compute;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Device.Role;
import eacc.analysis.model.Event;
import eacc.analysis.model.InputFile;
import eacc.analysis.model.Network;
import eacc.analysis.model.Network.Scenario;
import eacc.analysis.model.Parts;
import eacc.analysis.model.Rate;
import eacc.analysis.model.SourceLink;
import eacc.analysis.model.Testbed;
import eacc.runner.trial.Parameter;
import eacc.runner.trial.Parameters;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Builds conditions. Receivers and helpers are named d1, d2 and so on; rates are in Mbps. */
final class Lab {
  final List<Device> devices = new ArrayList<>();
  final List<Event> events = new ArrayList<>();
  final Scenario scenario;
  Double channel;
  Double measuredChannel;
  String owner;
  String policy = "eacc";
  String workload = "quadratic";
  double availability = 1;
  double alpha = 1;
  double fairness = 1;
  double m = 500;
  int limit = 100;
  int seconds = 12;
  int warmup = 2;
  Double arrivals;
  Map<String, InputFile> files = Map.of();

  Lab(Scenario scenario, double channel) {
    this.scenario = scenario;
    this.channel = channel;
    devices.add(
        Parts.device("source", Role.SOURCE, Compute.NONE, SourceLink.UNCAPPED, Battery.DEFAULT));
  }

  static SourceLink link(double mbps) {
    return Parts.link(Rate.ofMbps(mbps));
  }

  Lab add(Role role, double compute) {
    return add(role, compute, SourceLink.UNCAPPED, Battery.DEFAULT, 1);
  }

  Lab add(Role role, double compute, SourceLink link, Battery battery, double weight) {
    Compute paced = Compute.of(Rate.ofMbps(compute));
    devices.add(
        Device.of("d" + devices.size(), role)
            .with(Device::compute, paced)
            .with(Device::link, link)
            .with(Device::battery, battery)
            .with(Device::weight, weight));
    return this;
  }

  Lab helpers(int count, double compute) {
    for (int i = 0; i < count; i++) {
      add(Role.HELPER, compute);
    }
    return this;
  }

  Condition condition() {
    Network network =
        Network.of(scenario, rate(channel))
            .with(Network::join, Network.Join.FORM)
            .with(Network::owner, owner)
            .with(Network::delay, Duration.ZERO)
            .with(Network::availability, availability)
            .with(Network::rate, rate(channel))
            .with(Network::measuredRate, rate(measuredChannel))
            .with(Network::cellRate, null);
    return Parts.condition(
        policy,
        workload,
        Map.of(),
        new Testbed("lab", network, List.copyOf(devices)),
        Duration.ofSeconds(seconds),
        Duration.ofSeconds(warmup),
        Parameters.DEFAULTS
            .with(Parameter.M, m)
            .with(Parameter.ADMIT_LIMIT, limit)
            .with(Parameter.PROCESS_LIMIT, limit)
            .with(Parameter.RELEASE_LIMIT, limit)
            .with(Parameter.FAIRNESS, fairness)
            .with(Parameter.ALPHA, alpha),
        rate(arrivals),
        files,
        events);
  }

  Optimum optimum() {
    return Optimum.of(condition());
  }

  private static Rate rate(Double mbps) {
    return mbps == null ? null : Rate.ofMbps(mbps);
  }
}
