package eacc.cli.command.calibrate;

import static eacc.cli.command.calibrate.ProbeLogs.delay;
import static eacc.cli.command.calibrate.ProbeLogs.delivered;

import eacc.analysis.model.Device;
import eacc.analysis.model.Network.Queues;
import eacc.analysis.model.Rate;
import eacc.analysis.model.Testbed;
import eacc.analysis.simulator.Simulator;
import eacc.runner.log.LogEntry;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Finds how packets wait for a channel whose rates are known.
 *
 * @param together what each of two or more devices got when all downloaded at once, in bit/s
 */
record QueueFinder(Probes probes, MeasuredRates rates, Map<Device, Double> together) {
  /**
   * A trickle that waits behind this many bits is in a shared queue. With a queue of its own it
   * waits for about 80 frames at most: the aggregates that the radio has already taken.
   */
  private static final double SHARED_BITS = 130 * 1448 * 8;

  /** Contention alone can delay it by 40 ms, and a download keeps only 300 ms under way. */
  private static final double LEAST_SHARED_SECONDS = 0.06;

  private static final double MOST_SHARED_SECONDS = 0.2;

  /** Two kinds of queue whose errors differ by less than this cannot be told apart. */
  private static final double SAME_FIT = 0.1;

  /** Takes two devices: each further download would add its turns to a wait, whatever the queue. */
  Queues find(Trials trials, Device heavy, Device light) throws IOException {
    if (shared(trials, heavy, light)) {
      return Queues.SHARED;
    }
    Testbed twin = Twin.of(probes.testbed(), rates);
    double lead = error(twin, Queues.PER_STATION) - error(twin, Queues.AIRTIME_FAIR);
    boolean stated = probes.testbed().network().queues() == Queues.AIRTIME_FAIR;
    return lead > (stated ? -SAME_FIT : SAME_FIT) ? Queues.AIRTIME_FAIR : Queues.PER_STATION;
  }

  /** One line for all stations makes a trickle to one device wait behind a download to another. */
  private boolean shared(Trials trials, Device heavy, Device light) throws IOException {
    double channel = Objects.requireNonNull(rates.channel()).bitsPerSecond();
    double alone = Objects.requireNonNull(rates.downloads().get(light.name())).bitsPerSecond();
    Rate trickle = new Rate(Math.min(alone / 4, channel / 25));
    double quiet =
        delay(
            trials.run("the delay on an idle channel", probes.trickle(light, trickle, null)),
            light);
    double busy =
        delay(
            trials.run("the delay on a busy channel", probes.trickle(light, trickle, heavy)),
            light);
    return busy - quiet
        > Math.max(LEAST_SHARED_SECONDS, Math.min(MOST_SHARED_SECONDS, SHARED_BITS / channel));
  }

  /** How far the twin's simulated downloads are from the measured ones, as a share of those. */
  private double error(Testbed twin, Queues queues) throws IOException {
    Testbed guess = twin.with(Testbed::network, twin.network().withWifi(queues, null));
    List<Device> active = together.keySet().stream().map(d -> guess.device(d.name())).toList();
    Map<String, List<LogEntry>> logs =
        Simulator.run(new Probes(guess, probes.duration()).download(active), 1);
    double missed = 0;
    double total = 0;
    for (Map.Entry<Device, Double> got : together.entrySet()) {
      missed += Math.abs(delivered(logs, got.getKey()) - got.getValue());
      total += got.getValue();
    }
    return missed / total;
  }
}
