package eacc.analysis.channel;

import eacc.analysis.channel.Transfer.Hop;
import eacc.analysis.channel.Transfer.Turn;
import eacc.analysis.model.Device;
import eacc.analysis.model.Network;
import eacc.analysis.model.Testbed;
import eacc.runner.trial.TrialSpec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A channel like 802.11's. Radios that have something to send take turns, and each turn carries the
 * same number of bytes, so a slow station's turn lasts longer. A radio serves its own queue first
 * come, first served, or its stations in turn. Each connection queues at most a TCP window, and the
 * rest waits in its socket. Another user's download shares the access point's queue.
 */
final class Contention implements Mac {
  /** About one frame at 24 Mbps. */
  private static final double TURN_MICROS = 500;

  /** What a connection may have queued, as time at the channel's rate. */
  private static final double WINDOW_MICROS = 60_000;

  /** About what a frame takes at 1 Mbps, the slowest rate of 802.11. */
  private static final double LONGEST_TURN_MICROS = 12_000;

  /** The payload of a full TCP segment. */
  private static final int FRAME_BYTES = 1448;

  /**
   * The share of a full frame's airtime that an empty one takes too: waits, headers and replies.
   */
  private static final double FRAME_OVERHEAD = 0.45;

  /**
   * The bytes' worth of airtime that a report takes. Less than a frame: it replaces one of TCP's.
   */
  private static final double REPORT_BYTES = 280;

  /** The airtime lost to collisions each time that the senders beyond two double. */
  private static final double COLLISIONS = 0.09;

  private static final int OTHER_USER = -1;

  private final RadioRates radios;
  private final Testbed testbed;
  private final List<TrialSpec.Link> ends;
  private final boolean perStation;
  private final long slotMicros;
  private final long turnBytes;
  private final long windowBytes;
  private final Map<String, Turn> senders = new HashMap<>();
  private final Map<List<String>, Turn> stations = new HashMap<>();
  private final List<Transfer> transfers = new ArrayList<>();
  private final Transfer background;
  private final List<Transfer> activeTransfers = new ArrayList<>();
  private final List<Hop> activeHops = new ArrayList<>();
  private double backgroundOwed;
  private double busyUntil;
  private long turns;
  private long counts;
  private long arrivals;

  Contention(
      Testbed testbed,
      List<TrialSpec.Link> ends,
      List<LinkModel> links,
      RadioRates radios,
      long slotMicros) {
    this.testbed = testbed;
    this.ends = ends;
    this.radios = radios;
    this.slotMicros = slotMicros;
    perStation = testbed.network().queues() == Network.Queues.PER_STATION;
    turnBytes = (long) Math.ceil(radios.channel() * TURN_MICROS / 8e6);
    windowBytes = (long) Math.ceil(radios.channel() * WINDOW_MICROS / 8e6);
    for (TrialSpec.Link link : ends) {
      Transfer transfer = new Transfer(transfers.size(), links.get(transfers.size()));
      Device from = testbed.devices().get(link.from());
      String accessPoint = radios.accessPoint(from);
      List<Device> crossings = testbed.stations(from, testbed.devices().get(link.to()));
      for (int i = crossings.size() - 1; i >= 0; i--) {
        String station = crossings.get(i).name();
        boolean up = station.equals(from.name());
        addHopInFront(transfer, up ? station : accessPoint, up ? accessPoint : station);
      }
      transfers.add(transfer);
    }
    background = new Transfer(OTHER_USER, new LinkModel(1, Double.POSITIVE_INFINITY, 1, 0));
    boolean cellular = testbed.network().scenario() == Network.Scenario.CELLULAR;
    addHopInFront(
        background, cellular ? testbed.owner() : radios.accessPoint(testbed.source()), "");
    background.hops.get(0).microsPerByte = 8e6 / radios.channel();
    takeRates();
  }

  private void addHopInFront(Transfer transfer, String sender, String recipient) {
    transfer.hops.add(
        0,
        new Hop(
            transfer,
            senders.computeIfAbsent(sender, name -> new Turn()),
            stations.computeIfAbsent(List.of(sender, recipient), names -> new Turn()),
            transfer.hops.isEmpty() ? null : transfer.hops.get(0)));
  }

  /** Reads the radios' rates again, after an event. */
  void takeRates() {
    for (Transfer transfer : transfers) {
      Device from = testbed.devices().get(ends.get(transfer.link).from());
      List<Device> crossings =
          testbed.stations(from, testbed.devices().get(ends.get(transfer.link).to()));
      for (int i = 0; i < crossings.size(); i++) {
        transfer.hops.get(i).microsPerByte = 8e6 / radios.crossing(from, crossings.get(i));
      }
    }
  }

  @Override
  public void offer(int link, long bytes) {
    offer(transfers.get(link), bytes);
    transfers.get(link).written += bytes;
  }

  private void offer(Transfer transfer, long bytes) {
    transfer.inSocket += bytes;
    fillWindow(transfer);
    if (!transfer.listed) {
      transfer.listed = true;
      activeTransfers.add(transfer);
    }
  }

  @Override
  public void charge(double bytes, int crossings) {
    occupy(bytes + crossings * REPORT_BYTES);
  }

  private void occupy(double bytes) {
    busyUntil += 8e6 * bytes / radios.channel();
  }

  /**
   * A write that TCP sends at once ends in a frame that is partly empty. Writes that wait merge.
   */
  private void chargeLastFrame(Transfer transfer) {
    if (transfer.inSocket == 0) {
      occupy(FRAME_OVERHEAD * Math.floorMod(-transfer.written, FRAME_BYTES) * transfer.hops.size());
    }
    transfer.written = 0;
  }

  /** The airtime that a frame takes with its collisions, over what it takes alone. */
  private double crowding() {
    int senders = 0;
    counts++;
    for (int i = 0; i < activeHops.size(); i++) {
      Hop hop = activeHops.get(i);
      if (!hop.queue.isEmpty() && hop.transfer.allowance >= 1 && hop.sender.counted != counts) {
        hop.sender.counted = counts;
        senders++;
      }
    }
    return senders <= 2 ? 1 : 1 + COLLISIONS * Math.log(senders / 2.0) / Math.log(2);
  }

  @Override
  public boolean idle() {
    return activeTransfers.isEmpty() && radios.background() == 0;
  }

  @Override
  public void carry(long from, long to, Exit exit) {
    backgroundOwed += radios.background() * (to - from) / 8e6;
    long wanted = (long) Math.min(backgroundOwed, (double) (4 * windowBytes - background.inSocket));
    backgroundOwed =
        radios.background() == 0 || backgroundOwed - wanted >= 1 ? 0 : backgroundOwed - wanted;
    if (wanted > 0) {
      offer(background, wanted);
    } else if (radios.background() == 0) {
      background.inSocket = 0;
    }
    for (Transfer transfer : activeTransfers) {
      transfer.earn(from, to, slotMicros);
      chargeLastFrame(transfer);
      if (transfer.hops.isEmpty()) {
        long bytes = (long) Math.min((double) transfer.inSocket, transfer.allowance);
        transfer.inSocket -= bytes;
        transfer.allowance -= bytes;
        leave(transfer, bytes, exit);
      }
    }
    busyUntil = Math.max(busyUntil, (double) from);
    double crowding = crowding();
    while (busyUntil < to) {
      Hop hop = next();
      if (hop == null) {
        busyUntil = (double) to;
      } else {
        transmit(hop, crowding, exit);
      }
    }
    activeHops.removeIf(
        hop -> {
          hop.listed = !hop.queue.isEmpty();
          return !hop.listed;
        });
    activeTransfers.removeIf(
        transfer -> {
          transfer.listed = transfer.inSocket + transfer.queued > 0;
          return !transfer.listed;
        });
  }

  /** The radio that has waited longest, and the queue that it serves next. */
  private @Nullable Hop next() {
    Hop best = null;
    for (int i = 0; i < activeHops.size(); i++) {
      Hop hop = activeHops.get(i);
      if (!hop.queue.isEmpty()
          && hop.transfer.allowance >= 1
          && (best == null || before(hop, best))) {
        best = hop;
      }
    }
    return best;
  }

  private boolean before(Hop one, Hop other) {
    if (!one.sender.equals(other.sender)) {
      return one.sender.last < other.sender.last;
    } else if (!perStation) {
      return one.queue.stamp() < other.queue.stamp();
    }
    return one.station.equals(other.station)
        ? one.lastTurn < other.lastTurn
        : one.station.last < other.station.last;
  }

  private void transmit(Hop hop, double crowding, Exit exit) {
    Transfer transfer = hop.transfer;
    long head = perStation ? hop.queue.size() : hop.queue.run(turnBytes);
    long most = Math.min(turnBytes, (long) Math.ceil(LONGEST_TURN_MICROS / hop.microsPerByte));
    long bytes = (long) Math.min((double) Math.min(head, most), transfer.allowance);
    hop.queue.drop(bytes);
    busyUntil += bytes * hop.microsPerByte * crowding;
    turns++;
    hop.lastTurn = turns;
    hop.station.last = turns;
    // In one line, a short run does not end the radio's turn: the next would fill the frame.
    if (perStation || bytes == most || transfer.queued == bytes) {
      hop.sender.last = turns;
    }
    if (hop.next != null) {
      enqueue(hop.next, bytes);
    } else {
      transfer.allowance -= bytes;
      transfer.queued -= bytes;
      fillWindow(transfer);
      leave(transfer, bytes, exit);
    }
  }

  private static void leave(Transfer transfer, long bytes, Exit exit) {
    if (transfer.link != OTHER_USER && bytes > 0) {
      exit.crossed(transfer.link, bytes);
    }
  }

  private void fillWindow(Transfer transfer) {
    long bytes = Math.min(transfer.inSocket, windowBytes - transfer.queued);
    if (bytes > 0 && !transfer.hops.isEmpty()) {
      transfer.inSocket -= bytes;
      transfer.queued += bytes;
      enqueue(transfer.hops.get(0), bytes);
    }
  }

  private void enqueue(Hop hop, long bytes) {
    hop.queue.add(0, 0, bytes, arrivals++);
    if (!hop.listed) {
      hop.listed = true;
      activeHops.add(hop);
    }
  }
}
