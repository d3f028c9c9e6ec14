package eacc.runner.engine;

import eacc.runner.engine.PathAccount.Range;
import eacc.runner.policy.Policy;
import eacc.runner.trial.TrialSpec;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The source's rule for receivers that want the same data. Each member keeps its own flow, ledger
 * and paths. What a device is sent for one member counts, in the same download, for every other
 * member that lacks it and keeps up. A member that is passed over still lacks those packets, and
 * its own paths get them later, so it needs nothing that a lone receiver does not have.
 */
final class Audience {
  /** A device gets no more for a member while this much of its results waits for that member. */
  private static final int BACKLOG_BYTES = 1 << 20;

  /** A member of a stream takes nothing that lies further than this beyond its oldest gap. */
  private static final int REACH_BYTES = 4 << 20;

  /** What one device does for the audience. */
  private static final class Worker {
    /** Its processing path for each member. */
    final List<Integer> paths = new ArrayList<>();

    /** The packets sent to it, by when, of which no member has acknowledged a later one. */
    final RunQueue unfinished = new RunQueue();

    long sent;

    /** The flows that it was last told to serve. */
    BitSet told = new BitSet();
  }

  private final TrialSpec spec;
  private final SourcePaths source;
  private final Policy policy;
  private final Outlet outlet;
  private final int lane;
  private final long packets;
  private final long backlogPackets;
  private final long reachPackets;
  private final Worker[] workers;
  private final List<PathAccount> recipients = new ArrayList<>();

  Audience(Node node, SourcePaths source, FlowLayout layout) {
    this.source = source;
    spec = node.spec;
    policy = node.policy;
    outlet = node.outlet;
    lane = Lanes.of(spec.audienceFlow(), false);
    packets = layout.packets();
    backlogPackets = (long) (BACKLOG_BYTES / layout.meanResultBytes());
    reachPackets = packets == FlowLayout.ENDLESS ? REACH_BYTES / node.shape.inputBytes() : packets;
    workers = new Worker[spec.nodes().size()];
    for (int device = 0; device < workers.length; device++) {
      workers[device] = new Worker();
    }
    for (int path = 0; path < source.paths(); path++) {
      if (serves(source.accounts[path])) {
        workers[source.device(path)].paths.add(path);
      }
    }
  }

  /** Whether a path's packets can be shared. A relayed packet is for one member alone. */
  boolean serves(PathAccount path) {
    return spec.flows().get(path.flow).audience() && !path.relays();
  }

  /** Sends a path's device one run of up to {@code limit} packets, and returns its length. */
  int send(PathAccount path, long limit) {
    Worker worker = workers[path.device];
    int most = ledger(path).run(limit);
    findUnfinished(worker);
    if (recipients.isEmpty() && !backedUp(path)) {
      deal(path, most);
    }
    if (recipients.isEmpty()) {
      return 0;
    }
    Range range = recipients.get(0).ranges.getLast();
    int count = (int) Math.min(most, range.end - range.next);
    tell(path.device);
    long stamp = ledger(path).admittedAt();
    outlet.send(path.device, lane, range.next, count, stamp);
    worker.unfinished.add(0, worker.sent, count, source.now);
    worker.sent += count;
    for (PathAccount recipient : recipients) {
      ledger(recipient).copy(recipient, count, stamp, source.now);
    }
    return count;
  }

  /** Whether a path has room for its member to take the packets from {@code first} on. */
  boolean keepsUp(int path, long first) {
    PathAccount account = source.accounts[path];
    boolean near = first - ledger(account).dealer().lowest() <= reachPackets;
    return near && source.open(path) && !backedUp(account);
  }

  /** Takes an acknowledgement of packets that were sent at this time. */
  void delivered(PathAccount path, long sentAt) {
    RunQueue unfinished = workers[path.device].unfinished;
    while (!unfinished.isEmpty() && unfinished.stamp() < sentAt) {
      unfinished.drop(unfinished.run(Long.MAX_VALUE));
    }
  }

  /** A device has dropped all that it held. */
  void emptied(int device) {
    workers[device].unfinished.clear();
  }

  /** A device must get a unit whole before the next, so any path's turn goes to that unit. */
  private void findUnfinished(Worker worker) {
    recipients.clear();
    for (int index : worker.paths) {
      PathAccount path = source.accounts[index];
      if (path.unfinished() == null) {
        continue;
      }
      if (source.open(index)) {
        recipients.add(path);
      } else {
        ledger(path).takeBack(path, 1);
      }
    }
  }

  /** Assigns a path its next range, and the same to the other members that should have it. */
  private void deal(PathAccount path, long limit) {
    Dealer chooser = ledger(path).dealer();
    long first = chooser.choose(path);
    if (first == packets) {
      return;
    }
    long end = chooser.end(first, limit);
    recipients.add(path);
    for (int index : workers[path.device].paths) {
      PathAccount other = source.accounts[index];
      Dealer dealer = ledger(other).dealer();

      if (other != path && keepsUp(index, first) && policy.copies(index)) {
        end = Math.min(end, dealer.end(first, limit));
        if (dealer.accepts(other, first)) {
          recipients.add(other);
        }
      }
    }
    for (PathAccount recipient : recipients) {
      ledger(recipient).dealer().claim(first, end);
      recipient.ranges.add(new Range(first, end));
    }
  }

  /** What a member has outstanding beyond the device's unfinished work is waiting in its Z. */
  private boolean backedUp(PathAccount path) {
    return path.sendTimes.size() - workers[path.device].unfinished.size() > backlogPackets;
  }

  private void tell(int device) {
    BitSet flows = new BitSet();
    for (PathAccount recipient : recipients) {
      flows.set(recipient.flow);
    }
    if (!flows.equals(workers[device].told)) {
      workers[device].told = flows;
      outlet.sendMessage(device, new PolicyMessage(device, flows.toByteArray()));
    }
  }

  private Ledger ledger(PathAccount path) {
    return source.ledgers[path.flow];
  }
}
