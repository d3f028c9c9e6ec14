package eacc.analysis.report.reading;

import eacc.analysis.model.Device;
import eacc.analysis.model.Rate;
import eacc.analysis.model.RateTrace;
import eacc.analysis.model.Testbed;
import eacc.runner.log.LogEntry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How full each resource was over one whole trial, from 0 to 1. NaN is unknown, or unlimited.
 *
 * @param devices the receivers and helpers that logged their totals
 * @param imitated whether eacc carried the links itself, and so knows all that can have been full
 * @param channel the part of the time for which anyone was sending on it, as for {@code cell}
 * @param open the part of the time for which outages left some link of the channel's users ON
 */
public record Usage(
    List<Load> devices,
    List<Flow> flows,
    boolean imitated,
    double channel,
    double cell,
    double open) {

  /**
   * One device. Its rates are of input.
   *
   * @param link of what its link from the source offered
   * @param credits of what it earned
   * @param airtimeShare of the group's airtime
   */
  public record Load(
      String device,
      double processedMbps,
      double downloadedMbps,
      double processor,
      double link,
      double credits,
      double airtimeShare) {}

  /** The payload that reached one device from another. */
  public record Flow(String from, String to, double mbps) {}

  /** The readings are in the testbed's order. */
  static Usage of(Testbed testbed, long seed, List<DeviceReading> readings) {
    DeviceReading source = readings.get(testbed.devices().indexOf(testbed.source()));
    Map<String, Long> airtime = new HashMap<>();
    source.all(LogEntry.Airtime.class).forEach(own -> airtime.put(own.device(), own.micros()));
    double allAirtime = airtime.values().stream().mapToDouble(Long::doubleValue).sum();

    List<Load> loads = new ArrayList<>();
    List<Flow> flows = new ArrayList<>();
    // A file may end a trial early, and the host's relay runs on for a moment after that.
    long span = 0;
    for (DeviceReading reading : readings) {
      Device device = reading.device;
      LogEntry.Work work = reading.last(LogEntry.Work.class);
      if (work == null || work.micros() == 0) {
        continue;
      }
      if (device.role().supplies()) {
        span = work.micros();
      }
      if (device.role() == Device.Role.SOURCE) {
        continue;
      }
      double downloaded = Double.NaN;
      for (LogEntry.Received got : reading.all(LogEntry.Received.class)) {
        flows.add(new Flow(got.from(), device.name(), 8.0 * got.bytes() / work.micros()));
        if (got.from().equals(testbed.source().name())) {
          downloaded = (double) got.bytes();
        }
      }
      LogEntry.Credited credits = reading.last(LogEntry.Credited.class);
      double offered =
          offeredBytes(device, seed, work.micros())
              * testbed.availability(testbed.source(), device);
      loads.add(
          new Load(
              device.name(),
              8.0 * work.inputBytes() / work.micros(),
              8 * downloaded / work.micros(),
              (double) work.busyMicros() / work.micros(),
              downloaded / offered,
              credits == null ? Double.NaN : (double) credits.spent() / credits.earned(),
              airtime.getOrDefault(device.name(), 0L) / allAirtime));
    }
    LogEntry.Busy busy = source.last(LogEntry.Busy.class);
    if (busy == null || span == 0) {
      return new Usage(loads, flows, false, Double.NaN, Double.NaN, 1);
    }
    span = Math.min(span, busy.micros());
    return new Usage(
        loads,
        flows,
        true,
        part(busy.channelMicros(), span),
        part(busy.cellMicros(), span),
        open(testbed, flows));
  }

  /** Empty for the source, and for a device that left no totals. */
  public Optional<Load> of(String device) {
    return devices.stream().filter(load -> load.device().equals(device)).findFirst();
  }

  double airtimeShare(String device) {
    return of(device).map(Load::airtimeShare).orElse(Double.NaN);
  }

  private static double part(@Nullable Long micros, long span) {
    return micros == null ? Double.NaN : Math.min(1, (double) micros / span);
  }

  /** What a device's own link could carry while ON; NaN if it has no limit of its own. */
  private static double offeredBytes(Device device, long seed, long micros) {
    RateTrace trace = device.link().trace();
    if (trace != null) {
      long start = trace.startMicros(device.name(), seed);
      return (double) trace.times().bytesBetween(start, start + micros);
    }
    Rate rate = device.link().rate() == null ? device.link().measuredRate() : device.link().rate();
    return rate == null ? Double.NaN : rate.bitsPerSecond() * micros / 8e6;
  }

  private static double open(Testbed testbed, List<Flow> flows) {
    Map<String, Device> named = new HashMap<>();
    testbed.devices().forEach(device -> named.put(device.name(), device));
    double closed = 1;
    for (Flow flow : flows) {
      Device from = named.get(flow.from());
      Device to = named.get(flow.to());
      if (from != null && to != null && testbed.crossings(from, to) > 0) {
        closed *= 1 - testbed.availability(from, to);
      }
    }
    return closed == 1 ? 1 : 1 - closed;
  }
}
