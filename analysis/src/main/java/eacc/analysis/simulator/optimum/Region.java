package eacc.analysis.simulator.optimum;

import eacc.analysis.model.Testbed;
import eacc.analysis.simulator.optimum.LinearProgram.Column;
import eacc.analysis.simulator.optimum.LinearProgram.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The feasible rates, as a linear program. Its columns are the paper's x[n,k], summed over peers.
 * Row {@code k} says that receivers {@code k} take no more than is processed for them.
 */
final class Region {
  /** Bounds the effort by a count and not by the clock, so that a plan is the same each time. */
  private static final long CELL_BUDGET = 100_000_000;

  /** Each pair of a device and a member has a row, unless they are alike to another pair. */
  private static final int MOST_PAIRS = 300;

  static final int NO_ROW = -1;

  /** A column whose packets these devices process. */
  record Work(int column, AlikeDevices by) {}

  /**
   * A column that moves packets from one device to another.
   *
   * @param by the devices that download them, or pass them on; null on the way out of the pool
   * @param load what the channel carries for each unit of the column
   * @param pool the row of the pool that they enter or leave, or {@link #NO_ROW}
   */
  record Transfer(int column, @Nullable AlikeDevices by, double load, int pool) {}

  private final List<Work> work = new ArrayList<>();
  private final List<Transfer> transfers = new ArrayList<>();
  private final Capacities capacities;
  private final Testbed testbed;
  private final List<AlikeDevices> receivers;
  private final LinearProgram program = new LinearProgram();
  private final boolean outages;
  private final Airtime airtime = new Airtime();
  private final List<Integer> linkRows = new ArrayList<>();
  private final List<double[]> schedules = new ArrayList<>();
  private int channelRow = NO_ROW;
  private final int cellRow;
  private final List<Integer> processorRows = new ArrayList<>();
  private final Map<Boolean, Integer> poolRows = new HashMap<>();

  /** By processor row, for the devices whose relaying competes with their results for credits. */
  private final Map<Integer, Integer> creditRows = new HashMap<>();

  private long cells;

  Region(Capacities capacities) throws NoOptimumException {
    this.capacities = capacities;
    this.testbed = capacities.testbed();
    List<AlikeDevices> peers = capacities.peers();
    boolean helped = peers.stream().anyMatch(p -> p.works() && p.traits().role().helps());
    boolean relayed =
        capacities.relaying()
            && peers.stream().anyMatch(p -> p.downloads() && p.traits().role().helps());
    receivers =
        peers.stream()
            .filter(
                p ->
                    p.traits().role().receives()
                        && (helped || p.works() || (relayed && p.processes())))
            .toList();
    outages =
        testbed.network().availability() < 1
            || peers.stream().anyMatch(p -> p.traits().availability() < 1);
    if (receivers.stream().filter(p -> p.traits().member()).count() * peers.size() > MOST_PAIRS) {
      throw new NoOptimumException(
          "too many of the audience's devices differ to solve in good time");
    }
    receivers.forEach(receiver -> program.row(0));
    cellRow = Double.isFinite(capacities.cell()) ? program.row(capacities.cell()) : NO_ROW;
    receivers.forEach(receiver -> processorRows.add(processorRow(receiver)));
    for (AlikeDevices from : peers) {
      if (from.downloads() && !receivers.isEmpty()) {
        addRoutes(from);
      }
    }
    if (airtime.size() > 0) {
      schedules.add(airtime.schedule(new double[airtime.size()]));
    }
  }

  /** The receivers that can get anything. */
  List<AlikeDevices> receivers() {
    return receivers;
  }

  List<Work> work() {
    return work;
  }

  List<Transfer> transfers() {
    return transfers;
  }

  /** The highest multiple of their weights that each of the receivers can have at once. */
  double highestMultiple(ToDoubleFunction<AlikeDevices> weight) throws NoOptimumException {
    LinearProgram wanted = constraints();
    Column multiple = wanted.column(1);
    for (int k = 0; k < receivers.size(); k++) {
      multiple.use(k, weight.applyAsDouble(receivers.get(k)) * receivers.get(k).count());
    }
    return solve(wanted, 1e-5).values().get(program.columns());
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

  private int processorRow(AlikeDevices peers) {
    if (!peers.processes() || Double.isInfinite(peers.traits().ceiling())) {
      return NO_ROW;
    }
    int row = program.row(peers.traits().ceiling() * peers.count());
    if (Double.isFinite(peers.traits().credits())) {
      creditRows.put(row, program.row(peers.traits().credits() * peers.count()));
    }
    return row;
  }

  private Column limit(Column column, int row) {
    Integer credits = creditRows.get(row);
    if (credits != null) {
      column.use(credits, capacities.alpha());
    }
    return row == NO_ROW ? column : column.use(row, 1);
  }

  private void addRoutes(AlikeDevices from) throws NoOptimumException {
    AlikeDevices.Traits traits = from.traits();
    int own = receivers.indexOf(from);
    int downloaded = program.row(0);
    Column download = limit(program.column(0).use(downloaded, -1), cellRow);
    transfers.add(new Transfer(newest(), from, traits.downloadAirtime(), NO_ROW));
    if (Double.isFinite(traits.link())) {
      download.use(program.row(traits.link() * traits.availability() * from.count()), 1);
    }
    occupy(
        download,
        traits.downloadAirtime(),
        from.count(),
        traits.availability(),
        traits.link() * traits.downloadAirtime());
    int processor = own < 0 ? processorRow(from) : processorRows.get(own);
    if (own >= 0 && from.processes()) {
      limit(program.column(0).use(downloaded, 1).use(own, -1), processor);
      work.add(new Work(newest(), from));
    }
    if (traits.role().helps()
        && from.processes()
        && receivers.stream().anyMatch(p -> p.traits().member())) {
      addSharing(from, downloaded, processor);
    }
    if (traits.role().helps() && !receivers.equals(List.of(from))) {
      if (from.processes()) {
        addHelp(from, downloaded, processor, false);
      }
      if (capacities.relaying()) {
        addHelp(from, downloaded, creditRows.getOrDefault(processor, NO_ROW), true);
      }
    }
  }

  /**
   * Adds what devices process for the audience. A member keeps its own results, and each of the
   * others may be sent any part of them, at the price of its crossings.
   */
  private void addSharing(AlikeDevices from, int downloaded, int processor)
      throws NoOptimumException {
    Column results = limit(program.column(0).use(downloaded, 1), processor);
    work.add(new Work(newest(), from));
    if (from.traits().member()) {
      results.use(receivers.indexOf(from), -1);
    }
    for (int k = 0; k < receivers.size(); k++) {
      AlikeDevices to = receivers.get(k);
      int others = to.equals(from) ? to.count() - 1 : to.count();
      if (to.traits().member() && others > 0) {
        int copies = program.row(0);
        results.use(copies, -others);
        double airtime = from.traits().ownerAirtime() + to.traits().ownerAirtime();
        double load =
            pass(delivery(k, false).use(copies, 1), airtime, from.count() * others, false);
        transfers.add(new Transfer(newest(), from, load, NO_ROW));
      }
    }
  }

  /** Adds what a helper passes on: its results or, if {@code raw}, packets as they came. */
  private void addHelp(AlikeDevices from, int downloaded, int processor, boolean raw)
      throws NoOptimumException {
    if (testbed.network().availability() == 1) {
      int column = program.columns();
      Column help = limit(program.column(0).use(downloaded, 1), processor);
      int pool = pool(raw);
      double load = pass(help.use(pool, -1), from.traits().ownerAirtime(), 1, raw);
      transfers.add(new Transfer(column, from, load, pool));
      if (!raw) {
        work.add(new Work(column, from));
      }
      return;
    }
    for (int k = 0; k < receivers.size(); k++) {
      AlikeDevices to = receivers.get(k);
      if (!to.equals(from) && takesHelp(to, raw)) {
        Column help = limit(delivery(k, raw).use(downloaded, 1), processor);
        double airtime = from.traits().ownerAirtime() + to.traits().ownerAirtime();
        double load = pass(help, airtime, from.count() * to.count(), raw);
        transfers.add(new Transfer(newest(), from, load, NO_ROW));
        if (!raw) {
          work.add(new Work(newest(), from));
        }
      }
    }
  }

  /** A member's results come by {@link #addSharing}. */
  private static boolean takesHelp(AlikeDevices receivers, boolean raw) {
    return raw ? receivers.processes() : !receivers.traits().member();
  }

  /**
   * Without outages it does not matter whose help a receiver takes, so help goes through one pool
   * at the group owner, and the program grows with the devices and not with their pairs.
   */
  private int pool(boolean raw) throws NoOptimumException {
    Integer known = poolRows.get(raw);
    if (known != null) {
      return known;
    }
    int row = program.row(0);
    poolRows.put(raw, row);
    for (int k = 0; k < receivers.size(); k++) {
      if (takesHelp(receivers.get(k), raw)) {
        double load =
            pass(delivery(k, raw).use(row, 1), receivers.get(k).traits().ownerAirtime(), 1, raw);
        transfers.add(new Transfer(newest(), null, load, row));
      }
    }
    return row;
  }

  /** A column that reaches receivers {@code k}, whose processors raw packets still need. */
  private Column delivery(int k, boolean raw) {
    Column column = program.column(0).use(k, -1);
    if (raw) {
      limit(column, processorRows.get(k));
      work.add(new Work(newest(), receivers.get(k)));
    }
    return column;
  }

  private int newest() {
    return program.columns() - 1;
  }

  /** Charges a column for sending from device to device, and returns its load on the channel. */
  private double pass(Column column, double airtime, int links, boolean raw)
      throws NoOptimumException {
    double load = airtime * (raw ? 1 : capacities.alpha());
    occupy(column, load, links, testbed.network().availability(), Double.POSITIVE_INFINITY);
    return load;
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
