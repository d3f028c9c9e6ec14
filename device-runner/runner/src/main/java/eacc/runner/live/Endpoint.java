package eacc.runner.live;

import eacc.runner.engine.Node;
import eacc.runner.engine.Outlet;
import eacc.runner.engine.PolicyMessage;
import eacc.runner.engine.TaskLayout;
import eacc.runner.payload.Application;
import eacc.runner.payload.Inputs;
import eacc.runner.payload.Outgoing;
import eacc.runner.payload.PacketBuffers;
import eacc.runner.trial.TrialSpec;
import eacc.runner.wire.Connection;
import eacc.runner.wire.IncomingLink;
import eacc.runner.wire.OutgoingLink;
import eacc.runner.workload.Shape;
import eacc.runner.workload.Workload;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One device's node, joined to real links and bytes. */
final class Endpoint implements Outlet, Closeable {
  /** How long the processor works before the sockets get a turn. */
  private static final long SLICE_NANOS = 2_000_000;

  final Node node;
  final List<Connection> connections = new ArrayList<>();

  private final TrialSpec spec;
  private final int self;
  private final Shape shape;
  private final FileLog log;
  private final long sliceNanos;
  private final Map<Integer, OutgoingLink> senders = new HashMap<>();

  /** The source has inputs, a device that processes has buffers, and a receiver an application. */
  private final @Nullable Inputs inputs;

  private final @Nullable PacketBuffers buffers;
  private final @Nullable Application application;
  private @Nullable IncomingLink fromSource;

  /** Runs {@code wake} when work in the background has ended. */
  Endpoint(TrialSpec spec, int self, Workload workload, File directory, FileLog log, Runnable wake)
      throws IOException {
    this.spec = spec;
    this.self = self;
    this.log = log;
    List<TaskLayout> tasks = TaskLayout.of(spec);
    shape = tasks.isEmpty() ? workload.shape() : TaskLayout.shape(spec);
    int flow = spec.flowOf(self);
    inputs = self == spec.source() ? new Inputs(spec, workload, tasks, directory) : null;
    application = flow < 0 ? null : new Application(spec, flow, shape, tasks, directory);
    buffers =
        spec.works(self)
            ? new PacketBuffers(spec, flow, workload, tasks, application, directory, wake)
            : null;
    node =
        new Node(spec, self, shape, inputs == null ? tasks : inputs.layouts(), buffers, this, log);
    // A paced processor does a slot's work in one go.
    boolean paced = spec.nodes().get(self).computeBitsPerSecond() != null;
    sliceNanos =
        paced && node.slotted()
            ? Math.max(SLICE_NANOS, 1000 * spec.parameters().slotMicros())
            : SLICE_NANOS;
    if (buffers != null) {
      PacketBuffers.warmUp(workload);
    }
  }

  void attach(TrialSpec.Link link, SocketChannel channel, Selector selector) throws IOException {
    if (link.from() == self) {
      Outgoing packets = inputs == null ? Objects.requireNonNull(buffers) : inputs;
      OutgoingLink sender =
          new OutgoingLink(
              spec, link.to(), node, channel, selector, packets, () -> lose(link.to()));
      senders.put(link.to(), sender);
      connections.add(sender);
      return;
    }
    IncomingLink receiver =
        new IncomingLink(
            spec,
            shape,
            link,
            node,
            channel,
            selector,
            Objects.requireNonNull(buffers),
            application);
    connections.add(receiver);
    if (link.from() == spec.source()) {
      fromSource = receiver;
      node.reportTo(receiver);
    }
  }

  private void lose(int peer) {
    if (fromSource == null) {
      node.source().disconnected(peer);
    } else {
      fromSource.broken(peer);
    }
  }

  /** Called before the links are read and the node steps. */
  void wake(long now) {
    if (buffers != null) {
      buffers.workFor(sliceNanos);
    }
    if (node.supplies()) {
      node.source().at(now);
    }
  }

  /** Waits for work in the background, so that none outlasts the trial. Throws if it fails. */
  void settle() throws IOException {
    if (buffers != null) {
      buffers.settle();
    }
  }

  /** Whether the trial has nothing left to do, on any device. */
  boolean finished() {
    return node.supplies() && node.source().finished();
  }

  /** Checks what arrived, and logs the totals. */
  void finish(long micros) throws IOException {
    if (inputs != null) {
      node.source().finish(micros, inputs.hashes());
    }
    if (application != null) {
      // Each result of a task is whole by itself.
      boolean whole = node.worker().complete() || spec.hasTasks();
      node.worker().finish(micros, application.corrupt(), whole ? application.sha256() : null);
    } else if (buffers != null) {
      node.worker().finish(micros, 0, null);
    }
  }

  @Override
  public void send(int to, int lane, long first, int count, long stamp) {
    Objects.requireNonNull(senders.get(to)).queue(lane, first, count, stamp);
  }

  @Override
  public void sendMessage(int to, PolicyMessage message) {
    Objects.requireNonNull(senders.get(to)).queue(message);
  }

  @Override
  public void chargeOwner(long bytes) {
    byte[] count = ByteBuffer.allocate(4).putInt((int) bytes).array();
    sendMessage(spec.group().owner(), new PolicyMessage(spec.nodes().size(), count));
  }

  @Override
  public long held(int to) {
    return Objects.requireNonNull(senders.get(to)).held();
  }

  @Override
  public void recall(long[] byLane) {
    for (OutgoingLink sender : senders.values()) {
      sender.recall(byLane);
    }
  }

  @Override
  public int carry(int lane, long first, int count) throws IOException {
    return Objects.requireNonNull(buffers)
        .store(lane, first, count, Objects.requireNonNull(inputs));
  }

  @Override
  public void leave(boolean abruptly) {
    if (abruptly) {
      try {
        log.close();
      } catch (IOException e) {
        System.err.println("the log is incomplete: " + e);
      }
      Runtime.getRuntime().halt(1);
    }
    for (Connection connection : connections) {
      connection.close();
    }
  }

  @Override
  public void close() throws IOException {
    for (Closeable part : new Closeable[] {buffers, inputs, application}) {
      if (part != null) {
        part.close();
      }
    }
  }
}
