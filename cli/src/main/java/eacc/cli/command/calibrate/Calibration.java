package eacc.cli.command.calibrate;

import static eacc.cli.command.calibrate.ProbeLogs.delivered;
import static eacc.cli.command.calibrate.ProbeLogs.entry;

import eacc.analysis.model.Device;
import eacc.analysis.model.Network;
import eacc.analysis.model.Rate;
import eacc.analysis.model.Testbed;
import eacc.cli.device.UnavailableException;
import eacc.runner.log.LogEntry;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Tells processors, links and the channel apart, from trials that load one at a time. */
public final class Calibration {
  /** A rate below this share of what was on offer has met another limit. */
  private static final double SHORTFALL = 0.9;

  /** A download that takes this share of a full channel says nothing about its link. */
  private static final double FULL = 0.95;

  /** One download that gets this share of what all get together has filled the channel. */
  private static final double ALONE_SHARE = 0.9;

  /** A radio within this factor of a download is what limited it. */
  private static final double SAME_RATE = 1.3;

  private final Testbed testbed;
  private final Probes probes;
  private final Trials trials;
  private final List<Device> linked;
  private final Map<String, Double> downloads = new LinkedHashMap<>();
  private final Map<Device, Double> together = new LinkedHashMap<>();
  private double channel;
  private boolean saturated;

  private Calibration(Testbed testbed, Duration duration, Trials trials) {
    this.testbed = testbed;
    this.probes = new Probes(testbed, duration);
    this.trials = trials;
    this.linked =
        testbed.devices().stream()
            .filter(device -> !device.role().supplies() && device.link().present())
            .toList();
  }

  /** Measures a testbed in trials of the given duration. */
  public static MeasuredRates of(
      Testbed testbed, List<String> workloads, Duration duration, Trials trials)
      throws IOException {
    // Streams need a source that does nothing else.
    Testbed streaming =
        testbed.withDevices(
            d -> d.role().supplies() ? d.with(Device::role, Device.Role.SOURCE) : d);
    return new Calibration(streaming, duration, trials).measure(workloads);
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
    boolean ideal = testbed.shaped() && testbed.network().model() == Network.Model.IDEAL;
    Map<String, Rate> radios = channel == 0 || ideal ? Map.of() : measureRadios(links);
    boolean known = saturated && confirmChannel(radios);
    for (Device device : linked) {
      if (!known && download(device) * crossings(device) >= FULL * channel) {
        links.put(device.name(), rounded(download(device)));
      }
    }
    MeasuredRates rates =
        new MeasuredRates(
            compute, alone, links, channel == 0 ? null : rounded(channel), known, radios, null);
    if (ideal || !saturated || together.isEmpty()) {
      return rates;
    }
    List<Device> fastestFirst = descending(this::download);
    return rates.with(
        MeasuredRates::queues,
        new QueueFinder(probes, rates, together)
            .find(trials, fastestFirst.get(0), fastestFirst.get(1)));
  }

  /**
   * A far radio can fill the air while a link holds the fastest device back, so a full channel does
   * not show its rate. The rate is right if two downloads reach it, or if a paced download takes
   * from the fastest one the airtime that the rates predict.
   */
  private boolean confirmChannel(Map<String, Rate> radios) throws IOException {
    List<Device> fastestFirst = descending(device -> download(device) * crossings(device));
    if (fastestFirst.isEmpty()) {
      return true;
    }
    Device heavy = fastestFirst.get(0);
    Device light = fastestFirst.get(1);
    if (download(light) * crossings(light) >= FULL * channel) {
      return true;
    }
    Map<String, List<LogEntry>> logs =
        trials.run(
            "whether " + heavy.name() + " fills the channel",
            probes.trickle(light, new Rate(download(light) / 2), heavy));
    double airtime = 0;
    for (Device device : List.of(heavy, light)) {
      double radio = radios.getOrDefault(device.name(), new Rate(channel)).bitsPerSecond();
      airtime += delivered(logs, device) * (1 / radio + (crossings(device) - 1) / channel);
    }
    return delivered(logs, heavy) < FULL * download(heavy) && ALONE_SHARE * airtime < 1;
  }

  /** Returns each radio's rate, and removes from {@code links} those that a radio explains. */
  private Map<String, Rate> measureRadios(Map<String, Rate> links) throws IOException {
    Map<String, Rate> radios = new LinkedHashMap<>();
    for (Device device : linked) {
      boolean slow = links.containsKey(device.name());
      double radio = slow ? measureRadio(device) : channel;
      if (crossings(device) > 0) {
        radio = Math.max(radio, download(device));
      }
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
    if (testbed.network().scenario() != Network.Scenario.WIFI_DIRECT) {
      // The owner's rate would cap every crossing of the group, and nothing has shown that it does.
      radios.computeIfPresent(
          testbed.owner(), (name, rate) -> crossings(testbed.device(name)) == 0 ? null : rate);
    }
    return radios;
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
      double rate = delivered(logs, device);
      together.put(device, rate);
      carried += rate * crossings(device);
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

  /** The devices that downloaded together. */
  private List<Device> descending(ToDoubleFunction<Device> rate) {
    return together.keySet().stream().sorted(Comparator.comparingDouble(rate).reversed()).toList();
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

  private static UnavailableException tooShort(Device device, String what) {
    return new UnavailableException(
        device.name() + " " + what + " in a whole trial; try a longer --duration");
  }

  /** Three digits are more than a short trial can tell. */
  static Rate rounded(double bitsPerSecond) {
    return new Rate(BigDecimal.valueOf(bitsPerSecond).round(new MathContext(3)).doubleValue());
  }
}
