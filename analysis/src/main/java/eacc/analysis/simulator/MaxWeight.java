package eacc.analysis.simulator;

import eacc.analysis.simulator.channel.Agenda;
import eacc.analysis.simulator.channel.Channel;
import eacc.runner.engine.Node;
import eacc.runner.engine.Precedence;
import eacc.runner.engine.SourceRole;
import eacc.runner.engine.WorkerRole;
import eacc.runner.trial.TrialSpec;
import eacc.runner.workload.Shape;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The paper's scheduler: each slot, the transfers that maximise the sum of x (S - U) + h Z on fresh
 * queue lengths. Airtime is shared, so the best weight for its airtime goes first. Ties go by the
 * seed.
 */
final class MaxWeight extends Agenda.Timer {
  private record Transfer(int link, int device, int flow, boolean fromSource, double worth) {}

  private final TrialSpec spec;
  private final Shape shape;
  private final Channel channel;
  private final Node[] nodes;
  private final SourceRole source;
  private final Agenda agenda;
  private final List<TrialSpec.Link> links;
  private final int[] linkOrder;
  private final int[] flowOrder;

  /** What each link may carry, with the part of a packet that was left from the last slot. */
  private final double[] linkBytes;

  private double airBytes;
  private double cellBytes;

  /** It acts after every node that steps at the same time. */
  MaxWeight(
      TrialSpec spec,
      Shape shape,
      Channel channel,
      SourceRole source,
      Node[] nodes,
      Agenda agenda) {
    super(Long.MAX_VALUE);
    this.nodes = nodes;
    this.agenda = agenda;
    this.source = source;
    this.spec = spec;
    this.shape = shape;
    this.channel = channel;
    links = spec.links();
    linkBytes = new double[links.size()];
    flowOrder = Precedence.flows(spec);
    linkOrder =
        Precedence.order(
            IntStream.range(0, links.size())
                .mapToLong(link -> channel.link(link).seed())
                .toArray());
  }

  @Override
  protected void fire() {
    long now = (long) agenda.now();
    long micros = spec.parameters().slotMicros();
    agenda.set(this, (double) (now + micros));
    double seconds = micros / 1e6;
    int largest = Math.max(shape.inputBytes(), shape.outputBytes());
    airBytes = leftover(airBytes, 2 * largest) + channel.spareBitsPerSecond() * seconds / 8;
    cellBytes = leftover(cellBytes, largest) + channel.cellBitsPerSecond() * seconds / 8;
    sendLocally();
    List<Transfer> transfers = new ArrayList<>();
    for (int link : linkOrder) {
      if (channel.link(link).on((double) now)) {
        linkBytes[link] =
            leftover(linkBytes[link], largest) + channel.link(link).bytesBetween(now, now + micros);
        addTransfers(link, transfers);
      }
    }
    transfers.sort(Comparator.comparingDouble(Transfer::worth).reversed());
    for (Transfer transfer : transfers) {
      double crossings = channel.load(transfer.link());
      int size = transfer.fromSource() ? shape.inputBytes() : shape.outputBytes();
      double shared = crossings == 0 ? cellBytes : airBytes / crossings;
      // A task goes whole, so it may leave a debt.
      long fit = (long) Math.max(0, Math.min(linkBytes[transfer.link()], shared) / size);
      long sent =
          transfer.fromSource()
              ? source.view().send(source.pathOf(transfer.device(), transfer.flow()), fit)
              : worker(transfer.device()).forward(transfer.flow(), fit);
      linkBytes[transfer.link()] -= (double) sent * size;
      if (crossings == 0) {
        cellBytes -= (double) sent * size;
      } else {
        airBytes -= (double) sent * size * crossings;
      }
    }
  }

  /** A device that is its own source needs no airtime, so it takes its own packets first. */
  private void sendLocally() {
    int flow = spec.flowOf(spec.source());
    if (flow >= 0) {
      double weight = source.view().waiting(flow) - worker(spec.source()).view().unprocessed(flow);
      source.view().send(source.pathOf(spec.source(), flow), (long) weight);
    }
  }

  private void addTransfers(int link, List<Transfer> transfers) {
    TrialSpec.Link ends = links.get(link);
    // Transfers that need no airtime rank first, and among themselves by weight.
    double airtime = Math.max(channel.load(link), 1e-9);
    if (ends.from() != spec.source()) {
      int flow = spec.flowOf(ends.to());
      double weight = worker(ends.from()).view().released(flow);
      if (weight > 0) {
        transfers.add(new Transfer(link, ends.from(), flow, false, weight / airtime));
      }
      return;
    }
    for (int flow : flowOrder) {
      double weight = source.view().waiting(flow) - worker(ends.to()).view().unprocessed(flow);
      if (weight > 0 && source.pathOf(ends.to(), flow) >= 0) {
        transfers.add(new Transfer(link, ends.to(), flow, true, weight / airtime));
      }
    }
  }

  private WorkerRole worker(int device) {
    return nodes[device].worker();
  }

  /** Room that was too small for a packet carries over. Room that went unwanted is lost. */
  private static double leftover(double bytes, int packetBytes) {
    return bytes < packetBytes ? bytes : 0;
  }
}
