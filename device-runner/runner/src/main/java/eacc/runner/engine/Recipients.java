package eacc.runner.engine;

import eacc.runner.trial.TrialSpec;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Whom a device's packets are for, in an {@link Audience}. They wait in one U and one Q, those of
 * the first member's flow, and each result then enters the Z of every member that it is for.
 */
final class Recipients {
  private static final class Run {
    final int[] flows;
    long packets;

    Run(int[] flows) {
      this.flows = flows;
    }
  }

  private final TrialSpec spec;
  private final DeviceQueues queues;
  private final PacketStore store;
  private final int sharedFlow;

  /** Packets that a helper has relayed are for this device alone. */
  private final int[] self;

  /** For the packets in the shared Q and U, in their order. */
  private final ArrayDeque<Run> runs = new ArrayDeque<>();

  /** By flow: how many of those packets are for it. */
  private final long[] awaited;

  private int[] told;

  Recipients(Node node, DeviceQueues queues, PacketStore store) {
    this.queues = queues;
    this.store = store;
    spec = node.spec;
    sharedFlow = spec.audienceFlow();
    self = new int[] {spec.flowOf(node.self)};
    told = new int[] {sharedFlow};
    awaited = new long[spec.flows().size()];
  }

  /** Takes the source's word on whom its next packets are for: one bit for each flow. */
  void tell(byte[] message) {
    BitSet flows = BitSet.valueOf(message);
    told = new int[flows.cardinality()];
    int flow = -1;
    for (int i = 0; i < told.length; i++) {
      flow = flows.nextSetBit(flow + 1);
      if (flow >= queues.flows() || !spec.flows().get(flow).audience()) {
        throw new IllegalArgumentException("a peer sent packets for one outside the audience");
      }
      told[i] = flow;
    }
  }

  /** The device has emptied its queues. */
  void clear() {
    runs.clear();
    Arrays.fill(awaited, 0);
  }

  /** Notes packets that have entered a flow's U. */
  void arrive(int flow, boolean fromSource, int count) {
    if (flow == sharedFlow) {
      int[] flows = fromSource ? told : self;
      if (runs.isEmpty() || runs.getLast().flows != flows) {
        runs.add(new Run(flows));
      }
      runs.getLast().packets += count;
      for (int member : flows) {
        awaited[member] += count;
      }
    }
  }

  /** Moves the head of a member's Q into the Z of all whom it is for. */
  void release(int flow, long packets) {
    RunQueue processed = queues.processed[flow];
    long left = packets;
    while (left > 0) {
      int count = processed.run(left);
      int[] flows = self;
      if (flow == sharedFlow) {
        Run run = runs.getFirst();
        flows = run.flows;
        count = (int) Math.min(count, run.packets);
        run.packets -= count;
        for (int member : flows) {
          awaited[member] -= count;
        }
        if (run.packets == 0) {
          runs.removeFirst();
        }
      }
      store.share(flow, count, flows);
      for (int member : flows) {
        queues.released[member].add(processed.tag(), processed.first(), count, processed.stamp());
      }
      processed.drop(count);
      left -= count;
    }
  }

  /**
   * The Z that a flow's Q presses against. For the shared Q it is the shortest of the members that
   * wait for it, so that a slow member's results never block those behind them.
   */
  long released(int flow) {
    if (flow != sharedFlow || runs.isEmpty()) {
      return queues.released[flow].size();
    }
    long shortest = Long.MAX_VALUE;
    for (int member = 0; member < awaited.length; member++) {
      if (awaited[member] > 0 || member == self[0]) {
        shortest = Math.min(shortest, queues.released[member].size());
      }
    }
    return shortest;
  }
}
