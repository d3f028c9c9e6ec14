package eacc.runner.wire;

import eacc.runner.engine.Node;
import eacc.runner.engine.RunQueue;
import eacc.runner.engine.SourceNode;
import eacc.runner.payload.Buffers;
import eacc.runner.payload.Outgoing;
import eacc.runner.trial.TrialSpec;
import eacc.runner.workload.Shape;
import java.io.IOException;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;

/** The end of a link that sends packets, and reads what comes back. */
public final class OutgoingLink extends Connection {
  private final Outgoing packets;
  private final boolean sized;
  private final int devices;
  private final Runnable onLoss;
  private final RunQueue queued = new RunQueue();
  private final long[] nextFirst;
  private final long[] lengths;
  private long lastTick;
  private long held;

  /**
   * @param raw whether the packets are unprocessed
   * @param onLoss runs when the other end closes the link
   */
  public OutgoingLink(
      TrialSpec spec,
      Shape shape,
      int peer,
      Node node,
      SocketChannel channel,
      Selector selector,
      Outgoing packets,
      boolean raw,
      Runnable onLoss)
      throws IOException {
    super(peer, node, channel, selector, feedbackBufferBytes(spec), packetBufferBytes(spec, shape));
    this.packets = packets;
    this.onLoss = onLoss;
    sized = shape.variable() && !raw;
    devices = spec.nodes().size();
    nextFirst = new long[spec.flows().size()];
    lengths = new long[nextFirst.length];
  }

  public void queue(int flow, long first, int count, long stamp) {
    queued.add(flow, first, count, stamp);
    held += count;
    discardIfClosed();
  }

  /** Packets queued that the other end has not yet received. Slotted policies only. */
  public long held() {
    return isOpen() ? held : 0;
  }

  /** Results for a receiver that has gone must not take up the room of other receivers' results. */
  private void discardIfClosed() {
    while (!isOpen() && !queued.isEmpty()) {
      int count = queued.run(Long.MAX_VALUE);
      packets.discard(queued.tag(), count);
      queued.drop(count);
    }
  }

  @Override
  void produce() throws IOException {
    while (!queued.isEmpty()) {
      int flow = queued.tag();
      int size = packets.nextBytes(flow);
      int fit = (out.remaining() - Frames.LONGEST_HEADER) / size;
      if (fit <= 0) {
        return;
      }
      int count = queued.run(sized ? 1 : fit);
      long tick = (queued.stamp() + Frames.TICK_MICROS / 2) / Frames.TICK_MICROS;
      int start = out.position();
      Frames.put(out, flow);
      Frames.put(out, count);
      Frames.put(out, Frames.zigzag(queued.first() - nextFirst[flow]));
      Frames.put(out, Frames.zigzag(tick - lastTick));
      if (sized) {
        Frames.put(out, size);
      }
      node.sent((long) count * size, out.position() - start);
      packets.take(flow, queued.first(), count, out);
      nextFirst[flow] = queued.first() + count;
      lastTick = tick;
      queued.drop(count);
    }
  }

  @Override
  boolean hasMore() {
    return !queued.isEmpty();
  }

  @Override
  void consume(long now) {
    int start = in.position();
    while (in.hasRemaining() && readFrame()) {
      start = in.position();
    }
    Buffers.window(in, start, in.limit());
  }

  /** Returns false if the frame has not arrived in full. */
  private boolean readFrame() {
    long head = Frames.get(in);
    if (head == Frames.INCOMPLETE) {
      return false;
    }
    int type = (int) (head & ((1 << Frames.TYPE_BITS) - 1));
    long argument = head >>> Frames.TYPE_BITS;
    if (type == Frames.CARRIED) {
      Frames.require(argument <= held, "a receipt for packets that were never sent");
      held -= argument;
      return true;
    }
    Frames.require(
        node instanceof SourceNode && argument < devices, "a frame that is out of place");
    return tellSource((SourceNode) node, type, (int) argument);
  }

  private boolean tellSource(SourceNode source, int type, int argument) {
    switch (type) {
      case Frames.ACKNOWLEDGE -> {
        long count = Frames.get(in);
        if (count == Frames.INCOMPLETE) {
          return false;
        }
        source.acknowledge(peer, argument, count);
      }
      case Frames.REPORT -> {
        for (int flow = 0; flow < lengths.length; flow++) {
          lengths[flow] = Frames.get(in);
        }
        if (lengths[lengths.length - 1] == Frames.INCOMPLETE) {
          return false;
        }
        source.report(peer, lengths, argument == 1);
      }
      case Frames.BROKEN -> source.broken(peer, argument);
      case Frames.COMPLETE -> source.complete(peer);
      default -> Frames.require(false, "an unknown frame");
    }
    return true;
  }

  @Override
  void lost() {
    discardIfClosed();
    onLoss.run();
  }
}
