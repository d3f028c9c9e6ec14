package eacc.cli.command.calibrate;

import eacc.analysis.model.Device;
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

/** Tells processors, links and the channel apart, from trials that load one at a time. */
public final class Calibration {
  /** A rate below this share of what was on offer has met another limit. */
  private static final double SHORTFALL = 0.9;

  /** A download that takes this share of a full channel says nothing about its link. */
  private static final double FULL = 0.95;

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
  public static Measurements of(
      Testbed testbed, List<String> workloads, Duration duration, Trials trials)
      throws IOException {
    return new Calibration(testbed, duration, trials).measure(workloads);
  }

  private Measurements measure(List<String> workloads) throws IOException {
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
    return new Measurements(
        compute, alone, links, channel == 0 ? null : rounded(channel), saturated);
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
    channel = Math.max(channel, carried);
    saturated = carried < SHORTFALL * offered;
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

  private static double delivered(Map<String, List<LogEntry>> logs, Device device)
      throws UnavailableException {
    LogEntry.Delivery delivery = entry(logs, device, LogEntry.Delivery.class);
    return 8e6 * delivery.measuredBytes() / Math.max(1, delivery.measuredMicros());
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
