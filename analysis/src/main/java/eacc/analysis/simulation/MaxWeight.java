package eacc.analysis.simulation;

import eacc.analysis.channel.Channel;
import eacc.runner.engine.Node;
import eacc.runner.engine.SourceNode;
import eacc.runner.engine.WorkerNode;
import eacc.runner.trial.TrialSpec;
import eacc.runner.workload.Shape;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The paper's scheduler: each slot, the transfers that maximise the sum of x (S - U) + h Z on fresh
 * queue lengths. Airtime is the one shared limit, so the best weight for its airtime goes first.
 */
final class MaxWeight {
  private record Transfer(int link, int device, int flow, boolean fromSource, double worth) {}

  private final TrialSpec spec;
  private final Shape shape;
  private final Channel channel;
  private final List<TrialSpec.Link> links;

  /** What each link may carry, with the part of a packet that was left from the last slot. */
  private final double[] linkBytes;

  private double airBytes;

  MaxWeight(TrialSpec spec, Shape shape, Channel channel) {
    this.spec = spec;
    this.shape = shape;
    this.channel = channel;
    links = spec.links();
    linkBytes = new double[links.size()];
  }

  void schedule(long slot, SourceNode source, Node[] nodes) {
    long micros = spec.parameters().slotMicros();
    double seconds = micros / 1e6;
    int largest = Math.max(shape.inputBytes(), shape.outputBytes());
    airBytes = leftover(airBytes, 2 * largest) + channel.spareBitsPerSecond() * seconds / 8;
    List<Transfer> transfers = new ArrayList<>();
    for (int link = 0; link < links.size(); link++) {
      if (channel.link(link).on(slot)) {
        linkBytes[link] =
            leftover(linkBytes[link], largest)
                + channel.link(link).bytesBetween(slot * micros, (slot + 1) * micros);
        addTransfers(link, source, nodes, transfers);
      }
    }
    transfers.sort(Comparator.comparingDouble(Transfer::worth).reversed());
    for (Transfer transfer : transfers) {
      double crossings = channel.load(transfer.link());
      int size = transfer.fromSource() ? shape.inputBytes() : shape.outputBytes();
      long fit =
          (long)
              (Math.min(
                      linkBytes[transfer.link()],
                      crossings == 0 ? Double.POSITIVE_INFINITY : airBytes / crossings)
                  / size);
      long sent =
          transfer.fromSource()
              ? source.send(source.pathOf(transfer.device(), transfer.flow(), false), fit)
              : worker(nodes, transfer.device()).forward(transfer.flow(), fit);
      linkBytes[transfer.link()] -= (double) sent * size;
      airBytes -= (double) sent * size * crossings;
    }
  }

  private void addTransfers(int link, SourceNode source, Node[] nodes, List<Transfer> transfers) {
    TrialSpec.Link ends = links.get(link);
    // Transfers that need no airtime rank first, and among themselves by weight.
    double airtime = Math.max(channel.load(link), 1e-9);
    if (ends.from() != spec.source()) {
      int flow = spec.flowOf(ends.to());
      double weight = worker(nodes, ends.from()).released(flow);
      if (weight > 0) {
        transfers.add(new Transfer(link, ends.from(), flow, false, weight / airtime));
      }
      return;
    }
    for (int flow = 0; flow < spec.flows().size(); flow++) {
      double weight = source.waiting(flow) - worker(nodes, ends.to()).unprocessed(flow);
      if (weight > 0 && source.pathOf(ends.to(), flow, false) >= 0) {
        transfers.add(new Transfer(link, ends.to(), flow, true, weight / airtime));
      }
    }
  }

  private static WorkerNode worker(Node[] nodes, int device) {
    return (WorkerNode) nodes[device];
  }

  /** Room that was too small for a packet carries over. Room that went unwanted is lost. */
  private static double leftover(double bytes, int packetBytes) {
    return bytes < packetBytes ? bytes : 0;
  }
}
