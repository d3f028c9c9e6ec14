package eacc.runner.live;

import eacc.runner.battery.Gauge;
import eacc.runner.log.Log;
import eacc.runner.log.LogEntry;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Samples a real battery during a trial, on a thread of its own because gauges can be slow. */
final class BatteryWatch {
  private static final long PERIOD_MILLIS = 500;
  private static final long LAST_READING_MILLIS = 3_000;

  private final Gauge gauge;
  private final Log log;
  private final CountDownLatch stopped = new CountDownLatch(1);
  private @Nullable Thread thread;
  private volatile @Nullable Double percent;

  /** Reads once, so that the energy rule knows the level from the first slot on. */
  BatteryWatch(Gauge gauge, Log log) {
    this.gauge = gauge;
    this.log = log;
    remember(gauge.read(0));
  }

  @Nullable Double percent() {
    return percent;
  }

  void start(long startNanos) {
    thread = new Thread(() -> watch(startNanos), "battery");
    thread.start();
  }

  private void watch(long startNanos) {
    try {
      do {
        sample(startNanos);
      } while (!stopped.await(PERIOD_MILLIS, TimeUnit.MILLISECONDS));
      sample(startNanos);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void sample(long startNanos) {
    List<LogEntry.BatterySample> samples = gauge.read((System.nanoTime() - startNanos) / 1000);
    remember(samples);
    for (LogEntry.BatterySample sample : samples) {
      log.add(sample);
    }
  }

  private void remember(List<LogEntry.BatterySample> samples) {
    for (LogEntry.BatterySample sample : samples) {
      if (sample.percent() != null) {
        percent = sample.percent();
        return;
      }
    }
  }

  /** Takes a last reading. */
  void stop() throws InterruptedException {
    stopped.countDown();
    if (thread != null) {
      thread.join(LAST_READING_MILLIS);
    }
  }
}
