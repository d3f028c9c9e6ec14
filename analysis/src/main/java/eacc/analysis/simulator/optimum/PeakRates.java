package eacc.analysis.simulator.optimum;

import eacc.analysis.model.Compute;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Event;
import eacc.analysis.model.Network;
import eacc.analysis.model.Rate;
import eacc.analysis.model.Testbed;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;

/**
 * The most input that the optimum moves at any time in a trial, in bit/s. Batteries count as not
 * draining and the channel as free of other users, so only an unknown rate leaves it unknown.
 *
 * @param receivers each one's rate, by name
 * @param device the rate of the fastest device that can get work
 * @param download the rate of the fastest receiver when it works alone, while its link is ON
 * @param workers how many devices can get work
 * @param helped whether a helper is among them
 * @param availability the least chance that one of their links is ON
 * @param channel the channel's rate; infinite if it has no limit, or downloads do not cross it
 */
record PeakRates(
    Map<String, Double> receivers,
    double device,
    double download,
    int workers,
    boolean helped,
    double availability,
    double channel) {

  static PeakRates of(Condition condition, double alpha) throws NoOptimumException {
    Problem problem = new Problem(undisturbed(condition), alpha, List.of(), false);
    NavigableSet<Duration> edges = new TreeSet<>(List.of(Duration.ZERO, condition.duration()));
    condition.events().stream().map(Event::at).forEach(edges::add);
    Map<String, Double> receivers = new HashMap<>();
    double device = 0;
    double download = 0;
    int workers = 0;
    boolean helped = false;
    double availability = condition.testbed().network().availability();
    double channel = Double.POSITIVE_INFINITY;
    for (Duration from : edges.headSet(condition.duration())) {
      Duration to = Objects.requireNonNull(edges.higher(from));
      Capacities capacities = new Capacities(problem, from, to);
      double total = 0;
      for (Map.Entry<String, Double> share : FairShares.of(capacities).entrySet()) {
        double input = 1e6 * share.getValue() / alpha;
        receivers.merge(share.getKey(), input, Math::max);
        total += input;
      }
      List<AlikeDevices> working = capacities.peers().stream().filter(AlikeDevices::works).toList();
      workers = Math.max(workers, working.stream().mapToInt(AlikeDevices::count).sum());
      for (AlikeDevices peers : working) {
        AlikeDevices.Traits traits = peers.traits();
        double own = Math.min(traits.ceiling(), traits.link() * traits.availability());
        double whileOn = Math.min(traits.ceiling(), traits.link());
        helped |= traits.role().helps();
        availability = Math.min(availability, traits.availability());
        if (traits.downloadAirtime() > 0) {
          channel = AlikeDevices.BITS_PER_UNIT * capacities.channel();
          whileOn = Math.min(whileOn, capacities.channel() / traits.downloadAirtime());
          own = Math.min(own, whileOn);
        }
        device = Math.max(device, Math.min(AlikeDevices.BITS_PER_UNIT * own, total));
        if (traits.role().receives()) {
          download = Math.max(download, AlikeDevices.BITS_PER_UNIT * whileOn);
        }
      }
    }
    return new PeakRates(receivers, device, download, workers, helped, availability, channel);
  }

  double of(Device receiver) {
    return receivers.getOrDefault(receiver.name(), 0.0);
  }

  /** A trial that takes no time drains no battery. */
  private static Condition undisturbed(Condition condition) {
    Network free = condition.testbed().network().with(Network::background, null);
    Testbed testbed =
        condition.testbed().with(Testbed::network, free).withDevices(PeakRates::atItsFastest);
    List<Event> events = condition.events().stream().filter(e -> e.background() == null).toList();
    return Condition.of(
            condition.policy(), condition.workload(), testbed, Duration.ZERO, Duration.ZERO)
        .with(Condition::parameters, condition.parameters())
        .with(Condition::events, events)
        .with(Condition::audience, condition.audience());
  }

  /** No queue makes up for a peak that a processor was not allowed to use. */
  private static Device atItsFastest(Device device) {
    Compute compute = device.compute();
    if (compute.trace() == null) {
      return device;
    }
    Rate peak = new Rate(compute.trace().times().steps().peakBitsPerSecond());
    return device.with(Device::compute, new Compute(compute.byWorkload(), peak, null));
  }
}
