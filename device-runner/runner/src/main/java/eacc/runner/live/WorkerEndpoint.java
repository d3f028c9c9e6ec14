package eacc.runner.live;

import eacc.runner.engine.Feedback;
import eacc.runner.engine.LocalLink;
import eacc.runner.engine.Node;
import eacc.runner.engine.TaskLayout;
import eacc.runner.engine.WorkerNode;
import eacc.runner.payload.Application;
import eacc.runner.payload.Inputs;
import eacc.runner.payload.PacketBuffers;
import eacc.runner.trial.TrialSpec;
import eacc.runner.wire.IncomingLink;
import eacc.runner.wire.OutgoingLink;
import eacc.runner.workload.Shape;
import eacc.runner.workload.Workload;
import java.io.File;
import java.io.IOException;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A receiver or helper, with its workload. */
final class WorkerEndpoint extends Endpoint implements Feedback {
  /** How long the processor works before the sockets get a turn. */
  private static final long SLICE_NANOS = 2_000_000;

  private final int self;
  private final Shape shape;
  private final @Nullable Application application;
  private final PacketBuffers buffers;
  private final WorkerNode node;
  private final long sliceNanos;
  private @Nullable IncomingLink fromSource;

  /** Set if this device is the source too. */
  private @Nullable SourceEndpoint own;

  /** Runs {@code wake} when work in the background has ended. */
  WorkerEndpoint(
      TrialSpec spec, int self, Workload workload, File directory, FileLog log, Runnable wake)
      throws IOException {
    super(spec, log);
    this.self = self;
    List<TaskLayout> tasks = TaskLayout.of(spec);
    shape = tasks.isEmpty() ? workload.shape() : TaskLayout.shape(spec);
    int flow = spec.flowOf(self);
    application = flow < 0 ? null : new Application(spec, flow, shape, tasks, directory);
    buffers = new PacketBuffers(spec, flow, workload, tasks, application, directory, wake);
    if (self == spec.source()) {
      Inputs inputs = new Inputs(spec, workload, tasks, directory);
      LocalLink link = new LocalLink(spec, tasks, buffers, buffers.carrier(inputs), this, log);
      node = link.worker();
      own = new SourceEndpoint(this, inputs, link.source());
    } else {
      node = new WorkerNode(spec, self, shape, tasks, buffers, this, this, log);
    }
    // A paced processor does a slot's work in one go.
    boolean paced = spec.nodes().get(self).computeBitsPerSecond() != null;
    sliceNanos =
        paced && node.slotted()
            ? Math.max(SLICE_NANOS, 1000 * spec.parameters().slotMicros())
            : SLICE_NANOS;
    PacketBuffers.warmUp(workload);
  }

  @Override
  void settle() throws IOException {
    buffers.settle();
  }

  @Override
  Node node() {
    return node;
  }

  @Override
  void attach(TrialSpec.Link link, SocketChannel channel, Selector selector) throws IOException {
    if (link.from() == self && own != null) {
      own.attach(link, channel, selector);
      return;
    } else if (link.from() == self) {
      add(
          link.to(),
          new OutgoingLink(
              spec, link.to(), node, channel, selector, buffers, () -> source().broken(link.to())));
      return;
    }
    IncomingLink receiver =
        new IncomingLink(spec, shape, link, node, channel, selector, buffers, application);
    connections.add(receiver);
    if (link.from() == spec.source()) {
      fromSource = receiver;
    }
  }

  @Override
  void wake(long now) {
    buffers.workFor(sliceNanos);
    if (own != null) {
      own.wake(now);
    }
  }

  @Override
  boolean finished() {
    return own != null && own.finished();
  }

  @Override
  Set<String> lost() {
    return own == null ? super.lost() : own.lost();
  }

  @Override
  public void acknowledge(int device, int route, long count) {
    source().acknowledge(device, route, count);
  }

  @Override
  public void message(int device, int to, byte[] message) {
    source().message(device, to, message);
  }

  @Override
  public void report(int device, long[] unprocessed, double batteryPercent, double creditRate) {
    source().report(device, unprocessed, batteryPercent, creditRate);
  }

  @Override
  public void complete(int device) {
    source().complete(device);
  }

  private IncomingLink source() {
    return Objects.requireNonNull(fromSource);
  }

  @Override
  void finish(long micros) throws IOException {
    if (own != null) {
      own.finish(micros);
    }
    if (application == null) {
      node.finish(micros, 0, null);
    } else {
      // Each result of a task is whole by itself.
      boolean whole = node.complete() || spec.hasTasks();
      node.finish(micros, application.corrupt(), whole ? application.sha256() : null);
    }
  }

  @Override
  public void close() throws IOException {
    buffers.close();
    if (own != null) {
      own.close();
    }
    if (application != null) {
      application.close();
    }
  }
}
