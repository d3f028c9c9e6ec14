package eacc.runner.wire;

import eacc.runner.engine.Lanes;
import eacc.runner.engine.Node;
import eacc.runner.engine.Piece;
import eacc.runner.engine.RunQueue;
import eacc.runner.engine.SourceNode;
import eacc.runner.payload.Buffers;
import eacc.runner.payload.Outgoing;
import eacc.runner.trial.TrialSpec;
import eacc.runner.workload.Shape;
import java.io.IOException;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.ArrayDeque;

/** The end of a link that sends packets, and reads what comes back. */
public final class OutgoingLink extends Connection {
  /** Tags a policy's message in the queue, where its stamp is its origin. */
  private static final int MESSAGE = -1;

  private final Outgoing packets;
  private final boolean variable;
  private final boolean inUnits;
  private final ArrayDeque<byte[]> messages = new ArrayDeque<>();
  private final int devices;
  private final Runnable onLoss;
  private final RunQueue queued = new RunQueue();
  private final long[] nextFirst;
  private final long[] lengths;
  private long lastTick;
  private long held;

  /** What remains of a unit's result whose frame has begun. */
  private int unsent;

  /** Runs {@code onLoss} when the other end closes the link. */
  public OutgoingLink(
      TrialSpec spec,
      Shape shape,
      int peer,
      Node node,
      SocketChannel channel,
      Selector selector,
      Outgoing packets,
      Runnable onLoss)
      throws IOException {
    super(peer, node, channel, selector, feedbackBufferBytes(spec), packetBufferBytes(spec, shape));
    this.packets = packets;
    this.onLoss = onLoss;
    variable = shape.variable() && !(node instanceof SourceNode);
    inUnits = shape.inUnits();
    devices = spec.nodes().size();
    lengths = new long[spec.flows().size()];
    nextFirst = new long[Lanes.count(lengths.length)];
  }

  public void queue(int lane, long first, int count, long stamp) {
    queued.add(lane, first, count, stamp);
    held += count;
    discardIfClosed();
  }

  public void queue(int origin, byte[] message) {
    if (isOpen()) {
      queued.add(MESSAGE, 0, 1, origin);
      messages.add(message);
    }
  }

  /** Packets queued that the other end has not yet received. Slotted policies only. */
  public long held() {
    return isOpen() ? held : 0;
  }

  /** Results for a receiver that has gone must not take up the room of other receivers' results. */
  private void discardIfClosed() {
    while (!isOpen() && !queued.isEmpty()) {
      int count = queued.run(Long.MAX_VALUE);
      if (queued.tag() != MESSAGE) {
        packets.discard(queued.tag(), count);
      }
      queued.drop(count);
    }
  }

  @Override
  void produce() throws IOException {
    while (!queued.isEmpty()) {
      int lane = queued.tag();
      if (unsent > 0) {
        if (!putPart(lane)) {
          return;
        }
        continue;
      }
      int size =
          lane == MESSAGE ? Math.max(1, messages.getFirst().length) : packets.nextBytes(lane);
      boolean sized = variable && !Lanes.relayed(lane);
      boolean parted = sized && inUnits && lane != MESSAGE;
      int fit = (out.remaining() - Frames.LONGEST_HEADER) / (parted ? Piece.HEADER_BYTES : size);
      if (fit <= 0) {
        return;
      }
      if (lane == MESSAGE) {
        putMessage();
        continue;
      }
      int count = queued.run(sized ? 1 : fit);
      long tick = (queued.stamp() + Frames.TICK_MICROS / 2) / Frames.TICK_MICROS;
      int start = out.position();
      Frames.put(out, lane + 1);
      Frames.put(out, count);
      Frames.put(out, Frames.zigzag(queued.first() - nextFirst[lane]));
      Frames.put(out, Frames.zigzag(tick - lastTick));
      if (sized) {
        Frames.put(out, size);
      }
      node.sent(parted ? 0 : (long) count * size, out.position() - start);
      nextFirst[lane] = queued.first() + count;
      lastTick = tick;
      if (parted && size > 0) {
        unsent = size;
      } else {
        packets.take(lane, queued.first(), count, out);
        queued.drop(count);
      }
    }
  }

  /** Returns whether the result has ended. */
  private boolean putPart(int lane) throws IOException {
    int start = out.position();
    packets.take(lane, queued.first(), 1, out);
    unsent -= out.position() - start;
    node.sent(out.position() - start, 0);
    if (unsent == 0) {
      queued.drop(1);
    }
    return unsent == 0;
  }

  private void putMessage() {
    byte[] message = messages.removeFirst();
    int start = out.position();
    Frames.put(out, 0);
    Frames.put(out, queued.stamp());
    Frames.put(out, message.length);
    out.put(message);
    node.sent(0, out.position() - start);
    queued.drop(1);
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
    long limit =
        type == Frames.REPORT ? 1001 : type == Frames.ACKNOWLEDGE ? Lanes.count(devices) : devices;
    Frames.require(node instanceof SourceNode && argument < limit, "a frame that is out of place");
    return tellSource((SourceNode) node, type, (int) argument);
  }

  private boolean tellSource(SourceNode source, int type, int argument) {
    switch (type) {
      case Frames.ACKNOWLEDGE -> {
        long count = Frames.get(in);
        if (count == Frames.INCOMPLETE) {
          return false;
        }
        source.acknowledge(peer, Lanes.flow(argument), Lanes.relayed(argument), count);
      }
      case Frames.REPORT -> {
        float creditRate = Float.intBitsToFloat((int) Frames.get(in));
        for (int flow = 0; flow < lengths.length; flow++) {
          lengths[flow] = Frames.get(in);
        }
        if (lengths[lengths.length - 1] == Frames.INCOMPLETE) {
          return false;
        }
        Frames.require(creditRate >= 0, "an impossible credit rate");
        source.report(peer, lengths, argument / 10.0, creditRate);
      }
      case Frames.MESSAGE -> {
        byte[] message = Frames.getMessage(in);
        if (message == null) {
          return false;
        }
        source.message(peer, argument, message);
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
