package eacc.analysis.simulator.optimum;

import eacc.analysis.model.Device;
import eacc.analysis.simulator.optimum.LinearProgram.Column;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What an optimum gives each device to do. Many splits may reach its rates: this one takes the
 * least airtime, and keeps the processors of devices with the same radio equally busy. NaN is
 * unknown.
 */
public final class Split {
  /** A stretch, and each receiver's Mbps in it. */
  record Phase(Stretches.Stretch stretch, Map<String, Double> shares) {}

  /** What decides the airtime of a device's work. */
  private record Radio(double downloadAirtime, double ownerAirtime, boolean receives) {}

  /** The aims in order of importance. Each is worth this many times the next. */
  private static final double PRIORITY = 100;

  private final Map<String, Double> work = new HashMap<>();
  private final Map<String, Double> airtime = new HashMap<>();

  private Split() {}

  static Split of(List<Phase> phases) {
    Split split = new Split();
    try {
      for (Phase phase : phases) {
        split.add(phase);
      }
      return split;
    } catch (NoOptimumException unsolved) {
      return new Split();
    }
  }

  /** The input that a device processes, in 10^6 bit/s. */
  public double workMbps(String device) {
    return work.isEmpty() ? Double.NaN : work.getOrDefault(device, 0.0) / AlikeDevices.PER_MBPS;
  }

  /** Of all that the devices process. */
  public double workShare(String device) {
    return share(work, device);
  }

  /** Of the group's airtime: for what the device downloads, and what it passes on. */
  public double airtimeShare(String device) {
    return share(airtime, device);
  }

  private static double share(Map<String, Double> amounts, String device) {
    double all = amounts.values().stream().mapToDouble(Double::doubleValue).sum();
    return amounts.getOrDefault(device, 0.0) / all;
  }

  private void add(Phase phase) throws NoOptimumException {
    Capacities capacities = phase.stretch().capacities();
    Region region = new Region(capacities);
    double total = phase.shares().values().stream().mapToDouble(Double::doubleValue).sum();
    if (total == 0) {
      return;
    }
    double unit = total / capacities.alpha() * AlikeDevices.PER_MBPS;
    List<Double> values = region.solve(program(region, phase, total, unit), 1e-5).values();
    // The solver leaves traces of this size in columns that it does not use.
    double noise = 1e-6 * unit;
    double[] amounts =
        values.stream().mapToDouble(v -> v < noise ? 0 : v * phase.stretch().part()).toArray();
    region.work().forEach(each -> credit(work, each.by(), amounts[each.column()]));
    if (Double.isFinite(capacities.channel())) {
      addAirtime(region.transfers(), amounts);
    }
  }

  /** First reaches the phase's rates, then saves airtime, and last evens out the processors. */
  private static LinearProgram program(Region region, Phase phase, double totalMbps, double unit) {
    LinearProgram program = region.constraints();
    double[] costs = new double[program.columns()];
    double dearest = 1;
    for (Region.Transfer transfer : region.transfers()) {
      // Even on a free channel, a packet is better not moved.
      costs[transfer.column()] = transfer.load() + 1 / PRIORITY;
      dearest = Math.max(dearest, transfer.load());
      program.reprice(transfer.column(), -costs[transfer.column()]);
    }

    Map<Radio, Column> utilisations = new HashMap<>();
    Map<AlikeDevices, Integer> rows = new HashMap<>();
    for (Region.Work each : region.work()) {
      int row = rows.computeIfAbsent(each.by(), devices -> program.row(0));
      program.reprice(each.column(), -costs[each.column()]).use(row, 1);
    }
    for (AlikeDevices devices : region.work().stream().map(Region.Work::by).distinct().toList()) {
      AlikeDevices.Traits traits = devices.traits();
      Radio radio =
          new Radio(traits.downloadAirtime(), traits.ownerAirtime(), traits.role().receives());
      utilisations
          .computeIfAbsent(radio, alike -> program.column(-1 / PRIORITY / PRIORITY))
          .use(
              Objects.requireNonNull(rows.get(devices)),
              -traits.ceiling() * devices.count() / unit);
    }

    Column rate = program.column(PRIORITY * dearest).use(program.row(unit), 1);
    for (int k = 0; k < region.receivers().size(); k++) {
      AlikeDevices receivers = region.receivers().get(k);
      double mbps = phase.shares().getOrDefault(receivers.first().name(), 0.0);
      rate.use(k, mbps * receivers.count() / totalMbps);
    }
    return program;
  }

  /** What leaves a pool is charged to those that fill it, in proportion. */
  private void addAirtime(List<Region.Transfer> transfers, double[] amounts) {
    Map<Integer, Double> entering = new HashMap<>();
    Map<Integer, Double> leaving = new HashMap<>();
    for (Region.Transfer transfer : transfers) {
      double amount = amounts[transfer.column()];
      if (transfer.by() == null) {
        leaving.merge(transfer.pool(), amount * transfer.load(), Double::sum);
      } else {
        entering.merge(transfer.pool(), amount, Double::sum);
      }
    }
    for (Region.Transfer transfer : transfers) {
      double amount = amounts[transfer.column()];
      AlikeDevices by = transfer.by();
      if (by != null && amount > 0) {
        double onward =
            leaving.getOrDefault(transfer.pool(), 0.0)
                / entering.getOrDefault(transfer.pool(), amount);
        credit(airtime, by, amount * (transfer.load() + onward));
      }
    }
  }

  private static void credit(Map<String, Double> amounts, AlikeDevices devices, double amount) {
    for (Device device : devices.devices()) {
      amounts.merge(device.name(), amount / devices.count(), Double::sum);
    }
  }
}
