package eacc.analysis.optimum;

import eacc.analysis.model.Device;
import eacc.analysis.model.Testbed;
import eacc.analysis.optimum.LinearProgram.Column;
import eacc.analysis.optimum.LinearProgram.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The feasible rates, as a linear program. Its columns are the paper's x[n,k], summed over peers.
 * Row {@code k} says that receivers {@code k} take no more than is processed for them.
 */
final class Region {
  /** Bounds the effort by a count and not by the clock, so that a plan is the same each time. */
  private static final long CELL_BUDGET = 100_000_000;

  private static final int NO_ROW = -1;

  private final Capacities capacities;
  private final Testbed testbed;
  private final List<Peers> receivers;
  private final LinearProgram program = new LinearProgram();
  private final boolean outages;
  private final Airtime airtime = new Airtime();
  private final List<Integer> linkRows = new ArrayList<>();
  private final List<double[]> schedules = new ArrayList<>();
  private int channelRow = NO_ROW;
  private int poolRow = NO_ROW;
  private long cells;

  Region(Capacities capacities) throws NoOptimumException {
    this.capacities = capacities;
    this.testbed = capacities.testbed();
    List<Peers> peers = capacities.peers();
    boolean helped = peers.stream().anyMatch(p -> p.works() && p.traits().role().helps());
    receivers =
        peers.stream().filter(p -> p.traits().role().receives() && (helped || p.works())).toList();
    outages =
        testbed.network().availability() < 1
            || peers.stream().anyMatch(p -> p.traits().availability() < 1);
    receivers.forEach(receiver -> program.row(0));
    for (Peers processors : peers) {
      if (processors.works() && !receivers.isEmpty()) {
        addRoutes(processors);
      }
    }
    if (airtime.size() > 0) {
      schedules.add(airtime.schedule(new double[airtime.size()]));
    }
  }

  /** The receivers that can get anything. */
  List<Peers> receivers() {
    return receivers;
  }

  /** Returns the constraints, for the caller to add what it wants of the receivers' rows. */
  LinearProgram constraints() {
    return program.copy();
  }

  /**
   * Solves a program made from {@link #constraints}. With outages it adds the priority schedule
   * that the prices of airtime favour, until none is better by more than {@code tolerance}.
   */
  Solution solve(LinearProgram wanted, double tolerance) throws NoOptimumException {
    schedules.forEach(schedule -> offer(wanted, schedule));
    while (true) {
      cells += wanted.cells();
      if (cells > CELL_BUDGET) {
        throw new NoOptimumException("too many of the devices differ to solve in good time");
      }
      Solution solution = wanted.solve();
      if (schedules.isEmpty()) {
        return solution;
      }
      double[] prices = linkRows.stream().mapToDouble(solution.prices()::get).toArray();
      double[] schedule = airtime.schedule(prices);
      double worth = 0;
      for (int i = 0; i < prices.length; i++) {
        worth += prices[i] * schedule[i];
      }
      if (worth <= solution.prices().get(channelRow) * (1 + tolerance) + 1e-12
          || schedules.stream().anyMatch(known -> Arrays.equals(known, schedule))) {
        return solution;
      }
      schedules.add(schedule);
      offer(wanted, schedule);
    }
  }

  private void offer(LinearProgram wanted, double[] schedule) {
    Column column = wanted.column(0).use(channelRow, 1);
    for (int i = 0; i < schedule.length; i++) {
      if (schedule[i] > 0) {
        column.use(linkRows.get(i), -schedule[i]);
      }
    }
  }

  private void addRoutes(Peers from) throws NoOptimumException {
    Peers.Traits traits = from.traits();
    int processed = program.row(0);
    Column download = program.column(0).use(processed, -1);
    download.use(program.row(traits.ceiling() * from.count()), 1);
    int crossings = testbed.crossings(testbed.source(), from.first());
    occupy(download, crossings, from.count(), traits.availability(), traits.link() * crossings);
    if (traits.role().receives()) {
      program.column(0).use(processed, 1).use(receivers.indexOf(from), -1);
    }
    if (!traits.role().helps() || receivers.equals(List.of(from))) {
      return;
    }
    if (testbed.network().availability() == 1) {
      pass(program.column(0).use(processed, 1).use(pool(), -1), leg(from), 1);
      return;
    }
    for (int k = 0; k < receivers.size(); k++) {
      Peers to = receivers.get(k);
      if (!to.equals(from)) {
        Column help = program.column(0).use(processed, 1).use(k, -1);
        pass(help, testbed.crossings(from.first(), to.first()), from.count() * to.count());
      }
    }
  }

  /**
   * Without outages it does not matter whose help a receiver takes, so help goes through one pool
   * at the group owner, and the program grows with the devices and not with their pairs.
   */
  private int pool() throws NoOptimumException {
    if (poolRow == NO_ROW) {
      poolRow = program.row(0);
      for (int k = 0; k < receivers.size(); k++) {
        pass(program.column(0).use(poolRow, 1).use(k, -1), leg(receivers.get(k)), 1);
      }
    }
    return poolRow;
  }

  private int leg(Peers peers) {
    Device owner = testbed.device(testbed.owner());
    return testbed.crossings(peers.first(), owner);
  }

  /** Charges a column for sending processed output from device to device. */
  private void pass(Column column, int crossings, int links) throws NoOptimumException {
    occupy(
        column,
        crossings * capacities.alpha(),
        links,
        testbed.network().availability(),
        Double.POSITIVE_INFINITY);
  }

  /**
   * Charges a column for the channel.
   *
   * @param load what the channel carries for each unit of the column
   * @param cap the most that one of the links can put on the channel
   */
  private void occupy(Column column, double load, int links, double availability, double cap)
      throws NoOptimumException {
    if (load == 0 || Double.isInfinite(capacities.channel())) {
      return;
    }
    if (channelRow == NO_ROW) {
      channelRow = program.row(capacities.channel());
    }
    if (outages) {
      int row = program.row(0);
      linkRows.add(row);
      airtime.add(links, availability, cap / capacities.channel());
      column.use(row, load);
    } else {
      column.use(channelRow, load);
    }
  }
}
