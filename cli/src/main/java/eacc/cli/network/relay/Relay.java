package eacc.cli.network.relay;

import eacc.analysis.model.Condition;
import eacc.analysis.model.TrialSpecs;
import eacc.analysis.simulator.channel.Channel;
import eacc.cli.device.Threads;
import eacc.cli.network.Medium;
import eacc.cli.network.Topology;
import eacc.runner.log.LogEntry;
import eacc.runner.trial.TrialSpec;
import eacc.runner.wire.Greeting;
import eacc.runner.wire.MessageCounter;
import java.io.IOException;
import java.net.StandardSocketOptions;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Splices each link of one trial between two connections from the host, on a thread of its own.
 * Bytes wait for the {@link Channel}, in both directions.
 */
public final class Relay implements Medium {

  /** A pause this long takes airtime from the trial. */
  private static final long FREEZE_MICROS = 1_000_000;

  private static final long IDLE_MILLIS = 100;
  private static final long NAP_MICROS = 200;

  private record Splice(
      int link,
      RelayBuffer forth,
      RelayBuffer back,
      SelectionKey sender,
      SelectionKey receiver,
      MessageCounter messages) {}

  private final Channel channel;
  private final long durationMicros;
  private final boolean shaped;
  private final Selector selector = Selector.open();
  private final List<SocketChannel> sockets = new ArrayList<>();
  private final List<Splice> splices = new ArrayList<>();

  private @Nullable Thread thread;
  private volatile boolean closed;
  private volatile List<LogEntry> use = List.of();
  private volatile @Nullable String failure;

  private Relay(Condition condition, long seed) throws IOException {
    channel = Channel.emulated(condition, seed);
    shaped = condition.testbed().shaped();
    durationMicros = condition.duration().toNanos() / 1000;
  }

  /** Connects to both ends of every link. The runners must have the trial prepared. */
  public static Relay open(Condition condition, long seed, String token, Topology topology)
      throws IOException {
    TrialSpec spec = TrialSpecs.of(condition, seed);
    Relay relay = new Relay(condition, seed);
    try {
      for (TrialSpec.Link link : spec.links()) {
        SocketChannel from =
            relay.greet(topology.connect(spec.nodes().get(link.from()).name()), token, link);
        SocketChannel to =
            relay.greet(topology.connect(spec.nodes().get(link.to()).name()), token, link);
        Splice splice =
            new Splice(
                relay.splices.size(),
                new RelayBuffer(from, to),
                new RelayBuffer(to, from),
                from.register(relay.selector, SelectionKey.OP_READ),
                to.register(relay.selector, SelectionKey.OP_READ),
                new MessageCounter(spec.flows().size()));
        splice.sender().attach(splice);
        splice.receiver().attach(splice);
        relay.splices.add(splice);
      }
      return relay;
    } catch (IOException | RuntimeException e) {
      relay.close();
      throw e;
    }
  }

  private SocketChannel greet(SocketChannel socket, String token, TrialSpec.Link link)
      throws IOException {
    sockets.add(socket);
    socket.setOption(StandardSocketOptions.TCP_NODELAY, true);
    socket.write(Greeting.of(token, link));
    socket.configureBlocking(false);
    return socket;
  }

  @Override
  public void start(long nanos) {
    thread = Threads.start(() -> run(nanos));
  }

  @Override
  public @Nullable String failure() {
    return failure;
  }

  @Override
  public List<LogEntry> use() {
    // Where nothing is shaped, real links set the pace, and how full they are is unknown.
    return shaped ? use : List.of();
  }

  private void run(long startNanos) {
    Channel.Listener arrival =
        new Channel.Listener() {
          @Override
          public void arrived(int link, long bytes) {
            splices.get(link).forth().release(bytes);
          }

          @Override
          public void returned(int link, long bytes) {
            splices.get(link).back().release(bytes);
          }
        };
    long now = 0;
    try {
      boolean last = false;
      while (!last) {
        await(channel.nextMicros() - Math.max(0, (System.nanoTime() - startNanos) / 1000));
        long next = Math.max(0, (System.nanoTime() - startNanos) / 1000);
        if (Math.min(next, durationMicros) - now > FREEZE_MICROS) {
          failure =
              "the host stalled for " + (next - now) / 1000 + " ms while it carried the links";
        }
        last = closed;
        if (now < durationMicros && (next >= durationMicros || last)) {
          channel.advance(Math.min(next, durationMicros), arrival);
          use = channel.use();
        }
        now = next;
        channel.advance(now, arrival);
        for (SelectionKey key : selector.selectedKeys()) {
          read(key);
        }
        selector.selectedKeys().clear();
        // What has just been read may have nothing to wait for.
        channel.advance(now, arrival);
        for (Splice splice : splices) {
          write(splice);
        }
      }
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      failure = "the host could not carry the links: " + e;
    }
  }

  /**
   * Waits for a socket, or for so long at most. A selector cannot wait for part of a millisecond.
   */
  private void await(long micros) throws IOException {
    if (micros >= 1000) {
      selector.select(Math.min(micros / 1000, IDLE_MILLIS));
    } else if (selector.selectNow() == 0 && micros > 0) {
      LockSupport.parkNanos(1000 * Math.min(micros, NAP_MICROS));
      selector.selectNow();
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private void read(SelectionKey key) {
    Splice splice = (Splice) key.attachment();
    if (!key.isValid() || !key.isReadable()) {
      return;
    }
    if (key == splice.sender()) {
      int bytes = splice.forth().fill();
      channel.offer(splice.link(), bytes);
    } else {
      int bytes = splice.back().fill();
      if (bytes > 0) {
        channel.offerBack(
            splice.link(), bytes, splice.back().messageBytes(splice.messages(), bytes));
      }
    }
  }

  private void write(Splice splice) throws IOException {
    if (!splice.sender().isValid()) {
      return;
    }
    RelayBuffer forth = splice.forth();
    RelayBuffer back = splice.back();
    forth.drain();
    back.drain();
    if (forth.ended() || back.ended()) {
      forth.from.close();
      forth.to.close();
      channel.close(splice.link());
    } else {
      splice.sender().interestOps(interest(forth, back));
      splice.receiver().interestOps(interest(back, forth));
    }
  }

  private static int interest(RelayBuffer reading, RelayBuffer writing) {
    return (reading.wantsToRead() ? SelectionKey.OP_READ : 0)
        | (writing.wantsToWrite() ? SelectionKey.OP_WRITE : 0);
  }

  @Override
  public void close() throws IOException {
    closed = true;
    selector.wakeup();
    try {
      if (thread != null) {
        thread.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      selector.close();
      for (SocketChannel socket : sockets) {
        socket.close();
      }
    }
  }
}
