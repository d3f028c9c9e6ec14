package eacc.runner.wire;

import eacc.runner.engine.DeliveryRoute;
import eacc.runner.engine.Lanes;
import eacc.runner.engine.Node;
import eacc.runner.engine.PolicyMessage;
import eacc.runner.engine.RunQueue;
import eacc.runner.engine.SourceRole;
import eacc.runner.payload.Buffers;
import eacc.runner.payload.Outgoing;
import eacc.runner.trial.TrialSpec;
import java.io.IOException;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.ArrayDeque;

/** The end of a link that sends packets, and reads what comes back. */
public final class OutgoingLink extends Connection {
  private final Outgoing packets;

  private final ArrayDeque<PolicyMessage> messages = new ArrayDeque<>();
  private final int devices;
  private final Runnable onLoss;
  private final RunQueue queued = new RunQueue();
  private final long[] nextFirst;
  private final int[] sizes;
  private final long[] lengths;
  private long lastTick;
  private long held;

  /** Runs {@code onLoss} when the other end closes the link. */
  public OutgoingLink(
      TrialSpec spec,
      int peer,
      Node node,
      SocketChannel channel,
      Selector selector,
      Outgoing packets,
      Runnable onLoss)
      throws IOException {
    super(peer, node, channel, selector, feedbackBufferBytes(spec), packetBufferBytes(spec));
    this.packets = packets;
    this.onLoss = onLoss;
    devices = spec.nodes().size();
    lengths = new long[spec.flows().size()];
    nextFirst = new long[Lanes.count(lengths.length)];
    sizes = new int[nextFirst.length];
  }

  public void queue(int lane, long first, int count, long stamp) {
    queued.add(lane, first, count, stamp);
    held += count;
    discardIfClosed();
  }

  public void queue(PolicyMessage message) {
    if (isOpen()) {
      queued.add(PolicyMessage.LANE, 0, 1, 0);
      messages.add(message);
    }
  }

  /** Forgets a helper's queued packets, whose bytes the caller drops, and counts them by lane. */
  public void recall(long[] byLane) {
    while (!queued.isEmpty()) {
      int count = queued.run(Long.MAX_VALUE);
      byLane[queued.tag()] += count;
      held -= count;
      queued.drop(count);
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
      if (queued.tag() != PolicyMessage.LANE) {
        count = packets.alike(queued.tag(), count);
        packets.discard(queued.tag(), count);
      }
      queued.drop(count);
    }
  }

  @Override
  void produce() throws IOException {
    while (!queued.isEmpty()) {
      int lane = queued.tag();
      int size =
          lane == PolicyMessage.LANE ? messages.getFirst().bytes().length : packets.nextBytes(lane);
      int room = out.remaining() - Frames.LONGEST_HEADER;
      if (room < size) {
        if (out.position() > 0) {
          return;
        }
        out = larger(out, Frames.LONGEST_HEADER + size);
      } else if (lane == PolicyMessage.LANE) {
        putMessage(messages.removeFirst());
      } else {
        putPackets(
            lane, packets.alike(lane, queued.run(size == 0 ? Long.MAX_VALUE : room / size)), size);
      }
    }
  }

  private void putPackets(int lane, int count, int size) throws IOException {
    long tick = (queued.stamp() + Frames.TICK_MICROS / 2) / Frames.TICK_MICROS;
    boolean resized = size != sizes[lane];
    int start = out.position();
    Frames.put(out, lane + 1);
    Frames.put(out, 2L * count + (resized ? 1 : 0));
    Frames.put(out, Frames.zigzag(queued.first() - nextFirst[lane]));
    Frames.put(out, Frames.zigzag(tick - lastTick));
    if (resized) {
      Frames.put(out, size);
    }
    node.sent((long) count * size, out.position() - start);
    sizes[lane] = size;
    nextFirst[lane] = queued.first() + count;
    lastTick = tick;
    packets.take(lane, queued.first(), count, out);
    queued.drop(count);
  }

  private void putMessage(PolicyMessage message) {
    int start = out.position();
    Frames.put(out, 0);
    Frames.put(out, message.origin());
    Frames.put(out, message.bytes().length);
    out.put(message.bytes());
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
        switch (type) {
          case Frames.REPORT -> 1001;
          case Frames.ACKNOWLEDGE -> DeliveryRoute.count(devices);
          default -> devices;
        };
    Frames.require(node.supplies() && argument < limit, "a frame that is out of place");
    return tellSource(node.source(), type, (int) argument);
  }

  private boolean tellSource(SourceRole source, int type, int argument) {
    switch (type) {
      case Frames.ACKNOWLEDGE -> {
        long count = Frames.get(in);
        if (count == Frames.INCOMPLETE) {
          return false;
        }
        source.acknowledge(peer, argument, count);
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
