package eacc.cli.command.calibrate;

import eacc.analysis.model.Device;
import eacc.analysis.model.Network;
import eacc.analysis.model.Rate;
import eacc.analysis.model.Testbed;
import eacc.cli.device.UnavailableException;
import eacc.runner.log.LogEntry;
import eacc.runner.trial.Parameters;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.stat.regression.SimpleRegression;
import org.jspecify.annotations.Nullable;

/** Tells processors, links and the channel apart, from trials that load one at a time. */
public final class Calibration {
  /** A rate below this share of what was on offer has met another limit. */
  private static final double SHORTFALL = 0.9;

  /** A download that takes this share of a full channel says nothing about its link. */
  private static final double FULL = 0.95;

  /** One download that gets this share of what all get together has filled the channel. */
  private static final double ALONE_SHARE = 0.85;

  /** A radio within this factor of a download is what limited it. */
  private static final double SAME_RATE = 1.3;

  /**
   * A trickle that waits behind this many bits is in a shared queue. With a queue of its own it
   * waits for about 80 frames at most: the aggregates that the radio has already taken.
   */
  private static final double SHARED_BITS = 130 * 1448 * 8;

  /** Contention alone can delay it by 40 ms, and a download keeps only 300 ms under way. */
  private static final double LEAST_SHARED_SECONDS = 0.06;

  private static final double MOST_SHARED_SECONDS = 0.2;

  private final Testbed testbed;
  private final Probes probes;
  private final Trials trials;
  private final List<Device> linked;
  private final Map<String, Double> downloads = new LinkedHashMap<>();
  private double channel;
  private boolean saturated;

  private Calibration(Testbed testbed, Duration duration, Trials trials) {
    this.testbed = testbed;
    this.probes = new Probes(testbed, duration);
    this.trials = trials;
    this.linked =
        testbed.devices().stream()
            .filter(device -> device.role() != Device.Role.SOURCE && device.link().present())
            .toList();
  }

  /** Measures a testbed in trials of the given duration. */
  public static MeasuredRates of(
      Testbed testbed, List<String> workloads, Duration duration, Trials trials)
      throws IOException {
    return new Calibration(testbed, duration, trials).measure(workloads);
  }

  private MeasuredRates measure(List<String> workloads) throws IOException {
    // Processors go first, which also warms up the code that the downloads depend on.
    Map<String, Map<String, Rate>> compute = new LinkedHashMap<>();
    for (String workload : workloads) {
      measureProcessors(workload, compute);
    }
    for (Device device : linked) {
      measureAlone(device);
    }
    measureTogether();
    if (!saturated) {
      measureForwarding();
    }
    Map<String, Rate> alone = new LinkedHashMap<>();
    Map<String, Rate> links = new LinkedHashMap<>();
    for (Device device : linked) {
      alone.put(device.name(), rounded(download(device)));
      if (!saturated || download(device) * crossings(device) < FULL * channel) {
        links.put(device.name(), rounded(download(device)));
      }
    }
    Map<String, Rate> radios = new LinkedHashMap<>();
    for (Device device : channel == 0 ? List.<Device>of() : linked) {
      boolean slow = links.containsKey(device.name());
      double radio = slow ? measureRadio(device) : channel;
      if (slow
          && !capped(device)
          && radio < FULL * channel
          && crossings(device) > 0
          && radio < SAME_RATE * download(device) * crossings(device)) {
        // Its radio explains its download, which is the better measurement of the two.
        links.remove(device.name());
        radio = 1 / (1 / download(device) - (crossings(device) - 1) / channel);
      } else if (radio * SAME_RATE >= channel) {
        radio = channel;
      }
      radios.put(device.name(), rounded(radio));
    }
    if (channel > 0 && testbed.network().scenario() != Network.Scenario.WIFI_DIRECT) {
      // The owner's rate would cap every crossing of the group, and nothing has shown that it does.
      radios.computeIfPresent(
          testbed.owner(), (name, rate) -> crossings(testbed.device(name)) == 0 ? null : rate);
    }
    return new MeasuredRates(
        compute,
        alone,
        links,
        channel == 0 ? null : rounded(channel),
        saturated,
        radios,
        findQueues());
  }

  /**
   * Returns what a device's radio carries, from what it can send: no link limits that direction.
   */
  private double measureRadio(Device device) throws IOException {
    Optional<Device> peer =
        linked.stream()
            .filter(other -> !other.equals(device))
            .max(
                Comparator.comparing((Device other) -> other.name().equals(testbed.owner()))
                    .thenComparing(this::download));
    if (peer.isEmpty()) {
      return channel;
    }
    double sent =
        delivered(
            trials.run(
                "the radio of " + device.name(),
                probes.passing(device, peer.get(), new Rate(channel))),
            peer.get());
    if (sent == 0 || sent / Probes.EXPANSION > SHORTFALL * download(device)) {
      return channel;
    }
    double others = (testbed.crossings(device, peer.get()) - 1) * sent / channel;
    double own = sent + crossings(device) * sent / Probes.EXPANSION;
    return own / Math.max(own / channel, 1 - others);
  }

  /** One line for all stations makes a trickle to one device wait behind a download to another. */
  private Network.@Nullable Queues findQueues() throws IOException {
    List<Device> sharing =
        linked.stream()
            .filter(device -> crossings(device) > 0)
            .sorted(Comparator.comparingDouble(this::download).reversed())
            .toList();
    if (sharing.size() < 2 || !saturated) {
      return null;
    }
    Device light = sharing.get(1);
    Rate trickle = new Rate(Math.min(download(light) / 4, channel / 25));
    // Each further download would add its turns to the trickle's wait, whatever the queue.
    Device heavy = sharing.get(0);
    double quiet =
        networkDelay(
            trials.run("the delay on an idle channel", probes.trickle(light, trickle, null)),
            light,
            trickle);
    double busy =
        networkDelay(
            trials.run("the delay on a busy channel", probes.trickle(light, trickle, heavy)),
            light,
            trickle);
    double shared =
        Math.max(LEAST_SHARED_SECONDS, Math.min(MOST_SHARED_SECONDS, SHARED_BITS / channel));
    return busy - quiet > shared ? Network.Queues.SHARED : Network.Queues.PER_STATION;
  }

  /** The mean delay, less the mean wait for the processor, which follows from Little's law. */
  private static double networkDelay(Map<String, List<LogEntry>> logs, Device device, Rate compute)
      throws UnavailableException {
    long span = entry(logs, device, LogEntry.Delivery.class).measuredMicros();
    long start = entry(logs, device, LogEntry.Work.class).micros() - span;
    double packets = 0;
    double micros = 0;
    DoubleSummaryStatistics waiting = new DoubleSummaryStatistics();
    for (LogEntry entry : logs.getOrDefault(device.name(), List.of())) {
      if (entry instanceof LogEntry.DelayBin bin) {
        packets += bin.packets();
        micros += (double) bin.packets() * bin.micros();
      } else if (entry instanceof LogEntry.QueueSample queues && queues.micros() > start) {
        waiting.accept((double) queues.u());
      }
    }
    return micros / 1e6 / Math.max(1, packets)
        - waiting.getAverage() * 8 * Parameters.DEFAULTS.packetBytes() / compute.bitsPerSecond();
  }

  /** Counting busy time alone makes the result independent of how fast the packets arrive. */
  private void measureProcessors(String workload, Map<String, Map<String, Rate>> compute)
      throws IOException {
    if (linked.stream().anyMatch(device -> device.compute().forWorkload(workload) == null)) {
      trials.run(workload + " (warm-up)", probes.processing(workload));
    }
    Map<String, List<LogEntry>> logs = trials.run(workload, probes.processing(workload));
    for (Device device : linked) {
      LogEntry.Work work = entry(logs, device, LogEntry.Work.class);
      if (work.inputBytes() == 0) {
        throw tooShort(device, "finished no " + workload + " packet");
      }
      compute
          .computeIfAbsent(device.name(), name -> new LinkedHashMap<>())
          .put(workload, rounded(8e6 * work.inputBytes() / Math.max(1, work.busyMicros())));
    }
  }

  private void measureAlone(Device device) throws IOException {
    double rate =
        delivered(
            trials.run("the link to " + device.name(), probes.download(List.of(device))), device);
    if (rate == 0) {
      throw tooShort(device, "received nothing");
    }
    downloads.put(device.name(), rate);
    channel = Math.max(channel, rate * crossings(device));
  }

  private void measureTogether() throws IOException {
    List<Device> sharing = linked.stream().filter(device -> crossings(device) > 0).toList();
    if (sharing.size() < 2) {
      return;
    }
    Map<String, List<LogEntry>> logs = trials.run("all links at once", probes.download(sharing));
    double carried = 0;
    double offered = 0;
    for (Device device : sharing) {
      carried += delivered(logs, device) * crossings(device);
      offered += download(device) * crossings(device);
    }
    saturated = carried < SHORTFALL * offered;
    // A channel's rate is what one download gets. Several at once leave it a little less idle.
    double free = ALONE_SHARE * carried;
    if (sharing.stream().allMatch(d -> capped(d) || download(d) * crossings(d) < free)) {
      channel = Math.max(channel, carried);
    }
  }

  /** Whether a limit that eacc itself puts on a device's link held its download back. */
  private boolean capped(Device device) {
    Rate cap = device.link().rate();
    return device.link().trace() != null
        || (cap != null && download(device) > FULL * cap.bitsPerSecond());
  }

  private void measureForwarding() throws IOException {
    Optional<Device> fastest =
        linked.stream()
            .filter(device -> device.role().helps() && !servedBy(device).isEmpty())
            .max(Comparator.comparingDouble(this::download));
    if (fastest.isEmpty()) {
      return;
    }
    Device helper = fastest.get();
    Map<String, List<LogEntry>> logs =
        trials.run("the channel, from " + helper.name(), probes.forwarding(helper));
    double input = 0;
    double carried = 0;
    for (Device receiver : servedBy(helper)) {
      double output = delivered(logs, receiver);
      input += output / Probes.EXPANSION;
      carried += output * testbed.crossings(helper, receiver);
    }
    channel = Math.max(channel, carried + input * crossings(helper));
    saturated = input < SHORTFALL * download(helper);
  }

  private List<Device> servedBy(Device helper) {
    return testbed.receivers().stream().filter(receiver -> !receiver.equals(helper)).toList();
  }

  private double download(Device device) {
    return downloads.getOrDefault(device.name(), 0.0);
  }

  private int crossings(Device device) {
    return testbed.crossings(testbed.source(), device);
  }

  /** The slope of a line fitted to the bytes delivered, which lumps at either end hardly move. */
  private static double delivered(Map<String, List<LogEntry>> logs, Device device)
      throws UnavailableException {
    LogEntry.Delivery delivery = entry(logs, device, LogEntry.Delivery.class);
    long start = entry(logs, device, LogEntry.Work.class).micros() - delivery.measuredMicros();
    SimpleRegression line = new SimpleRegression();
    long bytes = 0;
    for (LogEntry entry : logs.getOrDefault(device.name(), List.of())) {
      if (entry instanceof LogEntry.RateSample sample && sample.micros() >= start) {
        bytes += sample.bytes();
        line.addData((double) sample.micros(), (double) bytes);
      }
    }
    return line.getN() < 3
        ? 8e6 * delivery.measuredBytes() / Math.max(1, delivery.measuredMicros())
        : Math.max(0, 8e6 * line.getSlope());
  }

  private static <T> T entry(Map<String, List<LogEntry>> logs, Device device, Class<T> type)
      throws UnavailableException {
    return logs.getOrDefault(device.name(), List.of()).stream()
        .filter(type::isInstance)
        .map(type::cast)
        .findFirst()
        .orElseThrow(
            () ->
                new UnavailableException(
                    device.name() + ": its log has no totals; check it with eacc doctor"));
  }

  private static UnavailableException tooShort(Device device, String what) {
    return new UnavailableException(
        device.name() + " " + what + " in a whole trial; try a longer --duration");
  }

  /** Three digits are more than a short trial can tell. */
  private static Rate rounded(double bitsPerSecond) {
    return new Rate(BigDecimal.valueOf(bitsPerSecond).round(new MathContext(3)).doubleValue());
  }
}
