package eacc.runner.live;

import eacc.runner.battery.Gauge;
import eacc.runner.control.Protocol;
import eacc.runner.engine.Node;
import eacc.runner.log.LogEntry;
import eacc.runner.plugin.Guard;
import eacc.runner.plugin.Instances;
import eacc.runner.plugin.PluginFault;
import eacc.runner.trial.TrialSpec;
import eacc.runner.wire.Connection;
import eacc.runner.wire.Links;
import eacc.runner.workload.Workload;
import java.io.File;
import java.io.IOException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** One trial on this device. It runs on a thread of its own, which alone touches the node. */
public final class DeviceTrial {
  /** Told once, from the trial's thread, that it has ended by itself. */
  public interface Listener {
    /** The problem, if any, means that the trial's figures must not be used. */
    void ended(@Nullable String problem);
  }

  private static final long LONGEST_WAIT_MILLIS = 100;

  /** A pause this long is more than a busy machine: the device was frozen. */
  private static final long FREEZE_MICROS = 1_000_000;

  /** Above the steps of the kernel's uptime, and below the briefest suspension. */
  private static final long SUSPENDED_MILLIS = 100;

  private final TrialSpec spec;
  private final FileLog log;
  private final Endpoint endpoint;
  private final Links links;
  private final Selector selector;
  private final @Nullable BatteryWatch battery;
  private @Nullable Thread thread;
  private volatile boolean stopping;
  private long startNanos;
  private long now;
  private long longestPause;

  /** Prepares the trial. Without a gauge, no real battery is read. */
  public DeviceTrial(TrialSpec spec, int self, String token, File directory, @Nullable Gauge gauge)
      throws IOException {
    this.spec = spec;
    links = new Links(spec, self, token);
    Workload workload = Instances.workload(spec);
    log = new FileLog(directory);
    selector = Selector.open();
    endpoint = new Endpoint(spec, self, workload, directory, log, selector::wakeup);
    battery =
        gauge == null || spec.nodes().get(self).modelledBattery()
            ? null
            : new BatteryWatch(gauge, log);
  }

  public Links links() {
    return links;
  }

  /** Waits until all links are open. */
  public void connect(long millis) throws IOException, InterruptedException {
    if (endpoint.connections.isEmpty()) {
      for (Map.Entry<TrialSpec.Link, SocketChannel> link : links.await(millis).entrySet()) {
        endpoint.attach(link.getKey(), link.getValue(), selector);
      }
    }
  }

  /** Starts when {@link System#nanoTime} reads {@code nanos}. */
  public void start(long nanos, Listener listener) throws IOException, InterruptedException {
    if (thread != null) {
      throw new IllegalStateException("the trial has already started");
    }
    connect(0);
    startNanos = nanos;
    SuspendWatch suspension = new SuspendWatch();
    thread = new Thread(() -> run(listener, suspension), "trial");
    thread.start();
  }

  private void run(Listener listener, SuspendWatch suspension) {
    String problem;
    long suspended = 0;
    try {
      while (!stopping && clock() < 0) {
        TimeUnit.MICROSECONDS.sleep(Math.min(-clock(), 1000 * LONGEST_WAIT_MILLIS));
      }
      if (battery != null) {
        battery.start(startNanos);
      }
      Guard.run(
          spec,
          () -> {
            loop();
            return true;
          });
      endpoint.settle();
      suspended = suspension.suspendedMillis();
      problem = problem(suspended);
      if (battery != null) {
        battery.stop();
      }
    } catch (IOException | InterruptedException | RuntimeException e) {
      problem = e instanceof PluginFault ? e.getMessage() : e.toString();
      endpoint.leave(false);
    } catch (Error e) {
      problem = Protocol.CRASHED + e;
      endpoint.leave(false);
    }
    if (problem != null) {
      log.add(new LogEntry.Note(now, problem));
    }
    // A suspended device's clock is behind, so the host stops it before it ends by itself.
    if (!stopping || suspended > SUSPENDED_MILLIS) {
      listener.ended(problem);
    }
  }

  private void loop() throws IOException {
    Node node = endpoint.node;
    while (advanceClock() && !stopping && !endpoint.finished()) {
      endpoint.wake(now);
      Double percent = battery == null ? null : battery.percent();
      if (percent != null) {
        node.observeBattery(percent);
      }
      for (SelectionKey key : selector.selectedKeys()) {
        ((Connection) key.attachment()).receive(now);
      }
      selector.selectedKeys().clear();
      long wake = Math.min(node.step(now), spec.durationMicros());
      for (int i = 0; i < endpoint.connections.size(); i++) {
        if (endpoint.connections.get(i).transmit(now)) {
          wake = now;
        }
      }
      long micros = wake - clock();
      if (micros <= 0 || endpoint.finished()) {
        selector.selectNow();
      } else {
        await(micros);
      }
    }
  }

  /** A selector counts whole milliseconds. Rounding up suits packets, but would delay each task. */
  private void await(long micros) throws IOException {
    long millis = spec.hasTasks() ? micros / 1000 : (micros + 999) / 1000;
    if (millis > 0) {
      selector.select(Math.min(millis, LONGEST_WAIT_MILLIS));
    } else if (selector.selectNow() == 0) {
      LockSupport.parkNanos(1000 * micros);
      selector.selectNow();
    }
  }

  /** Returns false once the time is up. */
  private boolean advanceClock() {
    long next = Math.max(now, Math.min(clock(), spec.durationMicros()));
    longestPause = Math.max(longestPause, next - now);
    now = next;
    return now < spec.durationMicros();
  }

  private long clock() {
    return (System.nanoTime() - startNanos) / 1000;
  }

  private @Nullable String problem(long suspended) {
    if (suspended > SUSPENDED_MILLIS) {
      return "was suspended for " + suspended + " ms: keep it awake, as docs/phones.md describes";
    }
    if (longestPause > FREEZE_MICROS) {
      return "stalled for " + longestPause / 1000 + " ms";
    }
    if (endpoint.node.supplies() && !endpoint.node.source().lost().isEmpty()) {
      return "lost the link to " + endpoint.node.source().lost();
    }
    return null;
  }

  /** Ends the trial and completes its log. Links stay open until now, so no peer misreads them. */
  public void stop() throws IOException, InterruptedException {
    stopping = true;
    selector.wakeup();
    if (thread != null) {
      thread.join();
    }
    try (FileLog completed = log;
        Endpoint ended = endpoint;
        Selector unused = selector;
        Links closed = links) {
      if (battery != null) {
        battery.stop();
      }
      ended.finish(now);
    }
  }
}
