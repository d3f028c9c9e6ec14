package eacc.analysis.simulator;

import eacc.analysis.simulator.channel.Agenda;
import eacc.analysis.simulator.channel.Channel;
import eacc.runner.engine.FlowLayout;
import eacc.runner.engine.Lanes;
import eacc.runner.engine.Node;
import eacc.runner.engine.Outlet;
import eacc.runner.engine.PacketStore;
import eacc.runner.engine.PolicyMessage;
import eacc.runner.engine.Precedence;
import eacc.runner.engine.Results;
import eacc.runner.engine.RunQueue;
import eacc.runner.engine.SourceRole;
import eacc.runner.engine.WorkerRole;
import eacc.runner.log.Log;
import eacc.runner.plugin.Policies;
import eacc.runner.trial.TrialSpec;
import eacc.runner.workload.Shape;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One trial in virtual time. As on a real device, a node steps when something reaches it, and when
 * it has asked to. Nodes that are due together step in the seed's {@link Precedence}.
 */
final class Simulation implements Channel.Listener {
  /** A node that asks to step again at once waits this long, so that time moves on. */
  private static final long AT_ONCE_MICROS = 100;

  /** A link's packets, from when they are queued until their last byte arrives. */
  private final class Pipe {
    final int index = pipes.size();
    final int from;
    final int to;
    final Queue<PolicyMessage> messages = new ArrayDeque<>();
    final RunQueue packets = new RunQueue();
    final Writes.Socket forth = writes.socket(index, false);
    final FeedbackLine back = new FeedbackLine(writes.socket(index, true), source);
    long arrivedBytes;

    /** The packets whose receipt the sender has not had. */
    long held;

    Pipe(TrialSpec.Link link) {
      from = link.from();
      to = link.to();
    }
  }

  /** One device's links, and its next step. */
  private final class Port extends Agenda.Timer implements Outlet {
    final int device;
    final @Nullable Pipe[] byPeer = new Pipe[nodes.length];

    boolean gone;

    Port(int device) {
      super(Precedence.rank(spec, device));
      this.device = device;
    }

    @Override
    protected void fire() {
      try {
        long wake = nodes[device].step(now);
        steps.set(this, (double) (wake > now ? wake : now + AT_ONCE_MICROS));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public void send(int to, int lane, long first, int count, long stamp) {
      Pipe pipe = Objects.requireNonNull(byPeer[to]);
      if (!ports[to].gone && !gone) {
        long bytes =
            raw(pipe, lane) ? (long) count * shape.inputBytes() : resultBytes(lane, first, count);
        pipe.packets.add(lane, first, count, stamp);
        pipe.held += count;
        pipe.forth.write(bytes, 0);
        nodes[device].sent(bytes, 0);
      }
    }

    @Override
    public void sendMessage(int to, PolicyMessage message) {
      Pipe pipe = Objects.requireNonNull(byPeer[to]);
      if (!ports[to].gone) {
        pipe.packets.add(PolicyMessage.LANE, 0, 1, 0);
        pipe.messages.add(message);
        pipe.forth.write(message.bytes().length + 1, 0);
        nodes[device].sent(0, message.bytes().length + 1);
      }
    }

    @Override
    public void chargeOwner(long bytes) {
      nodes[spec.group().owner()].forwarded(bytes, now);
    }

    @Override
    public long held(int to) {
      return ports[to].gone ? 0 : Objects.requireNonNull(byPeer[to]).held;
    }

    @Override
    public void leave(boolean abruptly) {
      gone = true;
      for (Pipe pipe : pipes) {
        if (pipe.from == device || pipe.to == device) {
          channel.close(pipe.index);
        }
      }
      if (device != spec.source()) {
        Objects.requireNonNull(ports[spec.source()].byPeer[device]).back.disconnected(device);
      }
    }
  }

  private final TrialSpec spec;
  private final Shape shape;
  private final List<FlowLayout> layouts;

  private final Channel channel;
  private final Writes writes;
  private final Agenda steps = new Agenda(0);
  private final SourceRole source;
  private final Log sourceLog;
  private final Node[] nodes;
  private final Port[] ports;
  private final List<Pipe> pipes = new ArrayList<>();

  /** Those with bytes that a device without charge would have had to send or forward. */
  private final Set<Pipe> stalled = new LinkedHashSet<>();

  private long now;

  /** Takes each flow's layout. */
  Simulation(
      TrialSpec spec,
      Shape shape,
      List<FlowLayout> layouts,
      Channel channel,
      Function<String, Log> logs) {
    this.layouts = layouts;
    this.spec = spec;
    this.shape = shape;
    this.channel = channel;
    writes = new Writes(channel);
    nodes = new Node[spec.nodes().size()];
    ports = IntStream.range(0, nodes.length).mapToObj(Port::new).toArray(Port[]::new);
    List<Log> log = spec.nodes().stream().map(member -> logs.apply(member.name())).toList();
    sourceLog = log.get(spec.source());
    for (int device = 0; device < nodes.length; device++) {
      PacketStore store =
          spec.works(device) ? new SizeOnlyPackets(shape, layouts, spec.flowOf(device)) : null;
      nodes[device] = new Node(spec, device, shape, layouts, store, ports[device], log.get(device));
      steps.set(ports[device], 0);
    }
    source = nodes[spec.source()].source();
    for (TrialSpec.Link link : spec.links()) {
      Pipe pipe = new Pipe(link);
      pipes.add(pipe);
      ports[link.from()].byPeer[link.to()] = pipe;
      if (link.from() == spec.source()) {
        nodes[link.to()].reportTo(pipe.back);
      }
    }
    if (Policies.simulationOnly(spec.policy())) {
      steps.set(new MaxWeight(spec, meanShape(), channel, source, nodes, steps), 0);
    }
  }

  /** The shape with results of their mean size, by which the ideal scheduler shares out airtime. */
  private Shape meanShape() {
    double bytes =
        layouts.stream().mapToDouble(FlowLayout::meanResultBytes).average().orElseThrow();
    return new Shape(shape.packets(), shape.inputBytes(), (int) Math.ceil(bytes), false);
  }

  /** Returns how long the trial lasted. */
  long run() {
    while (true) {
      source.at(now);
      channel.advance(now, this);
      steps.advance((double) now);
      if (!stalled.isEmpty()) {
        stalled.removeIf(this::deliver);
      }
      writes.flush();
      if (now == spec.durationMicros() || source.finished()) {
        break;
      }
      now = channel.awaitArrival(Math.min((long) steps.next(), spec.durationMicros()));
    }
    channel.use().forEach(sourceLog::add);
    source.finish(now, Collections.nCopies(spec.flows().size(), null));
    for (int device = 0; device < nodes.length; device++) {
      if (spec.works(device)) {
        nodes[device].worker().finish(now, 0, null);
      }
    }
    return now;
  }

  @Override
  public void returned(int link, long bytes) {
    Pipe pipe = pipes.get(link);
    transferred(pipe, bytes);
    if (pipe.back.returned(bytes) && !nodes[pipe.from].slotted()) {
      steps.set(ports[pipe.from], (double) now);
    }
  }

  @Override
  public void arrived(int link, long bytes) {
    Pipe pipe = pipes.get(link);
    if (ports[pipe.from].gone || ports[pipe.to].gone) {
      return;
    }
    transferred(pipe, bytes);
    pipe.arrivedBytes += bytes;
    if (!deliver(pipe)) {
      stalled.add(pipe);
    }
  }

  /** Hands over what has arrived, and returns true, unless a device on the way is off. */
  private boolean deliver(Pipe pipe) {
    if (nodes[pipe.from].off()
        || (nodes[spec.group().owner()].off() && spec.throughOwner(pipe.from, pipe.to))) {
      return false;
    }
    long taken = unpack(pipe, nodes[pipe.to].worker());
    if (taken > 0 && nodes[pipe.from].slotted()) {
      pipe.back.receipt(() -> pipe.held -= taken);
    } else {
      pipe.held -= taken;
    }
    steps.set(ports[pipe.to], (double) now);
    return true;
  }

  private void transferred(Pipe pipe, long bytes) {
    nodes[pipe.from].transferred(pipe.to, bytes, now);
    nodes[pipe.to].transferred(pipe.from, bytes, now);
  }

  /**
   * Hands over the packets and messages that have arrived in full; returns how many packets. Even
   * an empty message or result takes a byte, which keeps its place in the pipe.
   */
  private long unpack(Pipe pipe, WorkerRole worker) {
    RunQueue queue = pipe.packets;
    long taken = 0;
    while (!queue.isEmpty()) {
      int lane = queue.tag();
      if (lane == PolicyMessage.LANE) {
        PolicyMessage message = pipe.messages.element();
        if (pipe.arrivedBytes <= message.bytes().length) {
          break;
        }
        pipe.arrivedBytes -= message.bytes().length + 1;
        pipe.messages.remove();
        queue.drop(1);
        worker.hear(message.origin(), message.bytes(), now);
        continue;
      }
      long size = raw(pipe, lane) ? shape.inputBytes() : resultBytes(lane, queue.first(), 1);
      int count = queue.run(pipe.arrivedBytes / size);
      if (count == 0) {
        break;
      } else if (raw(pipe, lane)) {
        worker.arriveRaw(pipe.from, lane, queue.first(), count, queue.stamp(), now);
      } else {
        Results alike = layouts.get(Lanes.flow(lane)).results(queue.first(), count);
        count = alike.count();
        worker.arriveProcessed(pipe.from, queue.first(), alike, queue.stamp(), now);
      }
      taken += count;
      queue.drop(count);
      pipe.arrivedBytes -= count * size;
    }
    return taken;
  }

  private boolean raw(Pipe pipe, int lane) {
    return pipe.from == spec.source() || Lanes.relayed(lane);
  }

  private long resultBytes(int lane, long first, int count) {
    return layouts.get(Lanes.flow(lane)).resultBytes(first, count, 1);
  }
}
