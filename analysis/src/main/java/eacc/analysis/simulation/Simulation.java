package eacc.analysis.simulation;

import eacc.analysis.channel.Channel;
import eacc.runner.engine.Lanes;
import eacc.runner.engine.Node;
import eacc.runner.engine.Outlet;
import eacc.runner.engine.Piece;
import eacc.runner.engine.RunQueue;
import eacc.runner.engine.SourceNode;
import eacc.runner.engine.UnitLayout;
import eacc.runner.engine.WorkerNode;
import eacc.runner.log.Log;
import eacc.runner.log.LogEntry;
import eacc.runner.policy.Policies;
import eacc.runner.trial.TrialSpec;
import eacc.runner.workload.Shape;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One trial, stepped through virtual time. */
final class Simulation {
  /** Packets and reports take at least one step to cross a link. */
  private static final long LONGEST_STEP_MICROS = 5_000;

  /** Tags a policy's message in a pipe, where its stamp is its origin. */
  private static final int MESSAGE = -1;

  /** A link's packets, from when they are queued until their last byte arrives. */
  private static final class Pipe {
    final int index;
    final int from;
    final int to;
    final Queue<byte[]> messages = new ArrayDeque<>();
    final RunQueue packets = new RunQueue();
    long arrivedBytes;

    Pipe(int index, TrialSpec.Link link) {
      this.index = index;
      from = link.from();
      to = link.to();
    }
  }

  /** One device's links. */
  private final class Port implements Outlet {
    final int device;
    final @Nullable Pipe[] byPeer = new Pipe[gone.length];

    Port(int device) {
      this.device = device;
    }

    @Override
    public void send(int to, int lane, long first, int count, long stamp) {
      Pipe pipe = Objects.requireNonNull(byPeer[to]);
      if (!gone[to] && !gone[device]) {
        long bytes = 0;
        int alike = parted(pipe, lane) ? 1 : count;
        for (int i = 0; i < count; i += alike) {
          bytes += (long) alike * packetBytes(pipe, lane, first + i);
        }
        pipe.packets.add(lane, first, count, stamp);
        channel.offer(pipe.index, bytes);
        nodes[device].sent(bytes, 0);
      }
    }

    @Override
    public void sendMessage(int to, int origin, byte[] message) {
      Pipe pipe = Objects.requireNonNull(byPeer[to]);
      if (!gone[to]) {
        pipe.packets.add(MESSAGE, 0, 1, origin);
        pipe.messages.add(message);
        channel.offer(pipe.index, message.length + 1);
        source.sent(0, message.length + 1);
      }
    }

    @Override
    public long held(int to) {
      Pipe pipe = Objects.requireNonNull(byPeer[to]);
      return pipe.packets.size() - pipe.messages.size();
    }

    @Override
    public void leave(boolean abruptly) {
      gone[device] = true;
      if (device != spec.source()) {
        feedback.disconnected(device);
      }
    }
  }

  private final TrialSpec spec;
  private final Shape shape;
  private final List<UnitLayout> layouts;
  private final Channel channel;
  private final FeedbackLine feedback;
  private final SourceNode source;
  private final Node[] nodes;
  private final List<Pipe> pipes = new ArrayList<>();
  private final Map<String, List<LogEntry>> logs = new LinkedHashMap<>();
  private final long[] wakeAt;
  private final boolean[] gone;
  private long now;

  /** Takes each flow's layout, or none if the workload is not in units. */
  Simulation(TrialSpec spec, Shape shape, List<UnitLayout> layouts, Channel channel) {
    this.layouts = layouts;
    this.spec = spec;
    this.shape = shape;
    this.channel = channel;
    feedback = new FeedbackLine(channel, spec.links().size(), spec.source());
    wakeAt = new long[spec.nodes().size()];
    gone = new boolean[wakeAt.length];
    nodes = new Node[wakeAt.length];
    List<Port> ports = IntStream.range(0, wakeAt.length).mapToObj(Port::new).toList();
    long[] packets = IntStream.range(0, spec.flows().size()).mapToLong(this::packets).toArray();
    spec.nodes().forEach(member -> logs.put(member.name(), new ArrayList<>()));
    source = new SourceNode(spec, shape, packets, ports.get(spec.source()), log(spec.source()));
    source.dealUnits(layouts);
    for (int device = 0; device < wakeAt.length; device++) {
      nodes[device] =
          device == spec.source()
              ? source
              : new WorkerNode(
                  spec,
                  device,
                  shape,
                  new SizeOnlyPackets(shape, layouts, spec.flowOf(device)),
                  ports.get(device),
                  feedback,
                  log(device));
    }
    for (TrialSpec.Link link : spec.links()) {
      Pipe pipe = new Pipe(pipes.size(), link);
      pipes.add(pipe);
      ports.get(link.from()).byPeer[link.to()] = pipe;
    }
  }

  private long packets(int flow) {
    Long bytes = spec.flows().get(flow).fileBytes();
    if (bytes == null) {
      return Long.MAX_VALUE;
    }
    return shape.inUnits() ? layouts.get(flow).totals().packets() : shape.groupsIn(bytes);
  }

  /** The shape with results of their mean size, by which the ideal scheduler shares out airtime. */
  private Shape meanShape() {
    double bytes =
        layouts.stream()
            .mapToDouble(layout -> layout.totals().alpha(1))
            .average()
            .orElse(shape.outputBytes());
    return new Shape(shape.packets(), shape.inputBytes(), (int) Math.ceil(bytes), false);
  }

  private Log log(int device) {
    return Objects.requireNonNull(logs.get(spec.nodes().get(device).name()))::add;
  }

  Map<String, List<LogEntry>> run() throws IOException {
    long slot = spec.parameters().slotMicros();
    long stepsPerSlot = Math.max(4, (slot + LONGEST_STEP_MICROS - 1) / LONGEST_STEP_MICROS);
    MaxWeight ideal =
        Policies.simulationOnly(spec.policy()) ? new MaxWeight(spec, meanShape(), channel) : null;
    Channel.Listener listener =
        new Channel.Listener() {
          @Override
          public void arrived(int link, long bytes) {
            Simulation.this.arrived(link, bytes);
          }

          @Override
          public void returned(int link, long bytes) {
            feedback.returned(link, bytes);
          }
        };
    for (long step = 1; ; step++) {
      channel.advance(now, listener);
      if (feedback.deliver(source, now) && !source.slotted()) {
        wakeAt[spec.source()] = now;
      }
      for (int device = 0; device < wakeAt.length; device++) {
        if (wakeAt[device] <= now) {
          wakeAt[device] = nodes[device].step(now);
        }
      }
      if (ideal != null && now % slot == 0) {
        ideal.schedule(now / slot, source, nodes);
      }
      feedback.flush();
      if (now == spec.durationMicros() || source.finished()) {
        break;
      }
      now = Math.min(step * slot / stepsPerSlot, spec.durationMicros());
    }
    source.finish(now, Collections.nCopies(spec.flows().size(), null));
    for (Node node : nodes) {
      if (node instanceof WorkerNode worker) {
        worker.finish(now, 0, null);
      }
    }
    return logs;
  }

  private void arrived(int link, long bytes) {
    Pipe pipe = pipes.get(link);
    if (gone[pipe.from] || gone[pipe.to]) {
      return;
    }
    WorkerNode worker = (WorkerNode) nodes[pipe.to];
    worker.received(bytes);
    if (source.slotted()) {
      // The receipt from which the sender knows what its socket still holds.
      feedback.receipt(link);
    }
    pipe.arrivedBytes += bytes;
    RunQueue queue = pipe.packets;
    while (!queue.isEmpty()) {
      int size = packetBytes(pipe, queue.tag(), queue.first());
      boolean parted = parted(pipe, queue.tag());
      int count = queue.run(Math.min(pipe.arrivedBytes / size, parted ? 1 : Long.MAX_VALUE));
      if (count == 0) {
        break;
      } else if (queue.tag() == MESSAGE) {
        worker.hear((int) queue.stamp(), pipe.messages.remove(), now);
      } else if (raw(pipe, queue.tag())) {
        worker.arriveRaw(pipe.from, queue.tag(), queue.first(), count, queue.stamp(), now);
      } else if (parted) {
        Piece piece = layouts.get(Lanes.flow(queue.tag())).endedBy(queue.first());
        worker.arriveProcessed(pipe.from, queue.first(), queue.stamp(), piece, now);
      } else {
        worker.arriveProcessed(
            pipe.from, queue.first(), count, queue.stamp(), (long) count * size, now);
      }
      queue.drop(count);
      pipe.arrivedBytes -= (long) count * size;
      wakeAt[pipe.to] = now;
    }
  }

  private boolean raw(Pipe pipe, int lane) {
    return pipe.from == spec.source() || Lanes.relayed(lane);
  }

  /** Whether a lane carries the results of units, each of which has a size of its own. */
  private boolean parted(Pipe pipe, int lane) {
    return shape.inUnits() && !raw(pipe, lane);
  }

  /** Even an empty message or result takes a byte, which keeps its place in the pipe. */
  private int packetBytes(Pipe pipe, int lane, long packet) {
    if (lane == MESSAGE) {
      return pipe.messages.element().length + 1;
    } else if (parted(pipe, lane)) {
      Piece piece = layouts.get(Lanes.flow(lane)).endedBy(packet);
      return piece == null ? 1 : piece.outputBytes();
    }
    return raw(pipe, lane) ? shape.inputBytes() : shape.outputBytes();
  }
}
