package eacc.runner.wire;

import eacc.runner.engine.Feedback;
import eacc.runner.engine.Lanes;
import eacc.runner.engine.Node;
import eacc.runner.engine.Results;
import eacc.runner.engine.WorkerRole;
import eacc.runner.payload.Application;
import eacc.runner.payload.Buffers;
import eacc.runner.payload.PacketBuffers;
import eacc.runner.trial.TrialSpec;
import eacc.runner.workload.Shape;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The end of a link that takes packets as they trickle in, and on the source's link answers. */
public final class IncomingLink extends Connection implements Feedback {
  private final Shape shape;
  private final WorkerRole worker;
  private final PacketBuffers buffers;
  private final @Nullable Application application;
  private final int devices;

  /** The one flow that a helper's link may carry; -1 on the source's link. */
  private final int onlyFlow;

  private final long[] nextFirst;
  private final int[] sizes;
  private long tick;
  private int lane;
  private boolean raw;

  private long left;
  private boolean paused;

  public IncomingLink(
      TrialSpec spec,
      Shape shape,
      TrialSpec.Link link,
      Node node,
      SocketChannel channel,
      Selector selector,
      PacketBuffers buffers,
      @Nullable Application application)
      throws IOException {
    super(link.from(), node, channel, selector, packetBufferBytes(spec), feedbackBufferBytes(spec));
    this.shape = shape;
    worker = node.worker();
    this.buffers = buffers;
    this.application = application;
    devices = spec.nodes().size();
    onlyFlow = peer == spec.source() ? -1 : spec.flowOf(link.to());
    nextFirst = new long[Lanes.count(spec.flows().size())];
    sizes = new int[nextFirst.length];
  }

  @Override
  void consume(long now) throws IOException {
    long taken = 0;
    paused = false;
    while (!paused && nextFrame(now)) {
      int size = sizes[lane];
      int count = (int) (size == 0 ? left : Math.min(left, in.remaining() / size));
      if (count == 0) {
        break;
      }
      long stamp = tick * Frames.TICK_MICROS;
      if (raw) {
        if (worker.refuses(peer, nextFirst[lane])) {
          Buffers.window(in, in.position() + count * size, in.limit());
        } else {
          count = buffers.store(lane, count, in);
        }
        paused = count == 0;
        if (!paused) {
          worker.arriveRaw(peer, lane, nextFirst[lane], count, stamp, now);
        }
      } else {
        Results results =
            Objects.requireNonNull(application).accept(nextFirst[lane], count, size, in);
        count = results.count();
        Buffers.window(in, in.position() + count * size, in.limit());
        worker.arriveProcessed(peer, nextFirst[lane], results, stamp, now);
      }
      nextFirst[lane] += count;
      left -= count;
      taken += count;
    }
    if (taken > 0 && node.slotted()) {
      tell(Frames.CARRIED, taken);
    }
  }

  /** Reads up to the next packets, and returns false if their header has not arrived in full. */
  private boolean nextFrame(long now) {
    while (left == 0) {
      int start = in.position();
      long head = Frames.get(in);
      if (head == Frames.INCOMPLETE || !(head == 0 ? readMessage(now) : readHeader(head - 1))) {
        Buffers.window(in, start, in.limit());
        return false;
      }
    }
    return true;
  }

  private boolean readMessage(long now) {
    long origin = Frames.get(in);
    Frames.require(onlyFlow < 0 && origin <= devices, "a message that is out of place");
    byte[] message = Frames.getMessage(in);
    if (message != null && origin == devices) {
      Frames.require(message.length == 4, "a count of forwarded bytes of the wrong size");
      node.forwarded(ByteBuffer.wrap(message).getInt() & 0xffffffffL, now);
    } else if (message != null) {
      worker.hear((int) origin, message, now);
    }
    return message != null;
  }

  private boolean readHeader(long newLane) {
    Frames.require(
        newLane < nextFirst.length && (onlyFlow < 0 || Lanes.flow((int) newLane) == onlyFlow),
        "packets of the wrong flow");
    lane = (int) newLane;
    raw = onlyFlow < 0 || Lanes.relayed(lane);
    long counted = Frames.get(in);
    long skip = Frames.get(in);
    long ticks = Frames.get(in);
    long size = (counted & 1) == 1 ? Frames.get(in) : sizes[lane];
    if (ticks == Frames.INCOMPLETE || size == Frames.INCOMPLETE) {
      return false;
    }
    long count = counted >> 1;
    Frames.require(count > 0 && count <= Integer.MAX_VALUE, "an impossible number of packets");
    Frames.require(
        raw ? size == shape.inputBytes() : Objects.requireNonNull(application).possible(size),
        "a packet of an impossible size");
    sizes[lane] = (int) size;
    if (size > in.capacity()) {
      in = larger(in, (int) size).put(in);
      Buffers.window(in, 0, in.position());
    }
    left = count;
    nextFirst[lane] += Frames.unzigzag(skip);
    tick += Frames.unzigzag(ticks);
    Frames.require(
        nextFirst[lane] >= 0
            && nextFirst[lane] < Long.MAX_VALUE / 2 / shape.inputBytes()
            && tick >= 0
            && tick < 1L << 40,
        "an impossible packet number or time");
    return true;
  }

  @Override
  boolean paused() {
    return paused;
  }

  @Override
  boolean resume(long now) throws IOException {
    int before = in.position();
    if (paused) {
      consume(now);
    }
    return in.position() != before;
  }

  @Override
  public void acknowledge(int device, int route, long count) {
    tell(Frames.ACKNOWLEDGE, route);
    put(count);
  }

  @Override
  public void report(int device, long[] unprocessed, double batteryPercent, double creditRate) {
    // The source takes 0 for a device that is off, so no charge may round to that.
    long least = batteryPercent > 0 ? 1 : 0;
    tell(Frames.REPORT, Math.max(least, Math.min(1000, Math.round(10 * batteryPercent))));
    put(Float.floatToIntBits((float) creditRate));
    for (long length : unprocessed) {
      put(length);
    }
  }

  @Override
  public void message(int device, int to, byte[] message) {
    tell(Frames.MESSAGE, to);
    put(message.length);
    if (hasRoom(message.length)) {
      out.put(message);
      node.sent(0, message.length);
    }
  }

  @Override
  public void complete(int device) {
    tell(Frames.COMPLETE, 0);
  }

  /** Tells the source that this device's link to a receiver has closed. */
  public void broken(int receiver) {
    tell(Frames.BROKEN, receiver);
  }

  private void tell(int type, long argument) {
    put((argument << Frames.TYPE_BITS) | type);
  }

  private boolean hasRoom(int bytes) {
    if (out.remaining() < bytes) {
      // The kernel's buffer is full too, so the peer stopped reading long ago.
      close();
    }
    return isOpen();
  }

  private void put(long number) {
    if (hasRoom(Frames.LONGEST_NUMBER)) {
      int start = out.position();
      Frames.put(out, number);
      node.sent(0, out.position() - start);
    }
  }

  /** The sending end notices too, and it is the one that can tell the source. */
  @Override
  void lost() {}
}
