package eacc.runner.engine;

import eacc.runner.log.Log;
import eacc.runner.log.LogEntry;
import eacc.runner.trial.TrialSpec;
import eacc.runner.workload.Shape;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A receiver's application: counts each packet once, and acknowledges every arrival. */
final class Sink {
  /** This much unacknowledged data is acknowledged without waiting. */
  private static final long PROMPT_BYTES = 1 << 18;

  /** A rate over less than this, and less than the warm-up, would be that of a single burst. */
  private static final long SHORTEST_SPAN_MICROS = 1_000_000;

  private final TrialSpec spec;
  private final int self;
  private final Shape shape;
  private final Node node;
  private final Log log;
  private final boolean endless;
  private final RangeSet seen = new RangeSet();

  /** By route. */
  private final long[] unacknowledged;

  /** The routes with unacknowledged packets, in the order in which those came. */
  private final int[] owedRoutes;

  private final Delays delays;

  /** The size of the whole result. With units, it is known from the first piece on. */
  private long fileBytes;

  private final @Nullable TaskRecord tasks;
  private @Nullable Player player;

  private long firstFrame;
  private int owedCount;
  private long owedBytes;
  private long acknowledgedAt = Long.MIN_VALUE;

  private long sampledAt;
  private long sampledBytes;
  private long contentBytes;
  private long bytes;
  private long warmupBytes;
  private long duplicates;

  private long completedAt = -1;

  Sink(Node node, List<TaskLayout> layouts) {
    this.node = node;
    spec = node.spec;
    self = node.self;
    shape = node.shape;
    log = node.log;
    Long size = spec.flows().get(spec.flowOf(self)).fileBytes();
    endless = size == null;
    fileBytes = size == null || shape.inUnits() ? Long.MAX_VALUE : size;
    tasks = layouts.isEmpty() ? null : new TaskRecord(layouts.get(spec.flowOf(self)), log);
    delays = new Delays(spec.warmupMicros());
    unacknowledged = new long[DeliveryRoute.count(spec.nodes().size())];
    owedRoutes = new int[unacknowledged.length];
    if (fileBytes == 0) {
      completedAt = 0;
    }
  }

  /** Takes results that came by one {@link DeliveryRoute}. */
  void accept(int route, long first, Results results, long stamp, long now) {
    owe(route, results.count());
    owedBytes += results.bytes();
    if (!complete()) {
      sampleBefore(now);
    }
    long fresh = count(first, results);
    duplicates += results.count() - fresh;
    if (tasks == null) {
      delays.add(first, fresh * shape.packets(), stamp, seen.prefix(), now);
    } else if (fresh > 0) {
      String device = spec.nodes().get(DeliveryRoute.processor(route, self)).name();
      tasks.accept(first, results.bytes(), device, now);
    }
    if (now <= spec.warmupMicros()) {
      warmupBytes = bytes;
    }
    Piece piece = results.piece();
    if (piece != null && fresh > 0) {
      show(first, piece, now);
    }
    if ((tasks == null ? contentBytes == fileBytes : tasks.complete()) && !complete()) {
      completedAt = Math.max(now, 1);
      node.feedback().complete(self);
    }
  }

  /** Has packets acknowledged, even those that were dropped, so that the source's counts hold. */
  void owe(int route, int packets) {
    if (unacknowledged[route] == 0) {
      owedRoutes[owedCount++] = route;
    }
    unacknowledged[route] += packets;
  }

  /** The device goes away. Nobody watches its stream until it is resumed. */
  void leave(long now) {
    acknowledge(now, true);
    stopWaiting();
    if (endless && player != null) {
      player.pause(now);
    }
  }

  /** A device that is away waits for no gap in its stream. */
  void stopWaiting() {
    if (endless) {
      delays.abandon();
    }
  }

  /** Goes on with a stream from a later packet, and gives up all before it. */
  void resume(long packet, long frame, long now) {
    if (packet > 0) {
      seen.add(0, packet);
    }
    delays.reach(seen.prefix(), now);
    firstFrame = frame;
    if (player != null) {
      player.resume(frame, now);
    }
  }

  private void show(long packet, Piece piece, long now) {
    Piece.Totals totals = piece.totals();
    if (!endless) {
      fileBytes = totals.outputBytes();
    }
    if (totals.piecesPerSecond() > 0) {
      if (player == null) {
        long frames = endless ? Long.MAX_VALUE : totals.pieces();
        player = new Player(totals.piecesPerSecond(), frames, spec.warmupMicros());
        player.resume(firstFrame, now);
      }
      player.arrive(piece.frame(packet), now);
    }
  }

  /** Adds up what is new in a run, without the padding of a file's last packet. */
  private long count(long first, Results results) {
    long end = first + results.count();
    if (shape.variable()) {
      long fresh = seen.add(first, end);
      contentBytes += fresh * results.bytes() / results.count();
      bytes = contentBytes;
      return fresh;
    }
    long padding = Math.max(0, end * shape.inputBytes() - fileBytes);
    long last = 0;
    if (padding > 0) {
      last = seen.add(end - 1, end);
    }
    long fresh = last + seen.add(first, end);
    contentBytes += fresh * shape.inputBytes() - last * padding;
    bytes = Math.round((double) contentBytes / shape.inputBytes() * shape.outputBytes());
    return fresh;
  }

  /**
   * Sends the acknowledgements that are due, and returns when the rest will be.
   *
   * @param reporting whether the device has just sent a report, which they can join for nothing
   */
  long acknowledge(long now, boolean reporting) {
    if (owedCount == 0) {
      return Long.MAX_VALUE;
    }
    long due = acknowledgedAt + node.policy.acknowledgementMicros();
    if (now < due && owedBytes < PROMPT_BYTES && !reporting) {
      return due;
    }
    for (int i = 0; i < owedCount; i++) {
      int route = owedRoutes[i];
      node.feedback().acknowledge(self, route, unacknowledged[route]);
      unacknowledged[route] = 0;
    }
    owedCount = 0;
    owedBytes = 0;
    acknowledgedAt = now;
    return Long.MAX_VALUE;
  }

  boolean complete() {
    return completedAt >= 0;
  }

  void finish(long now, long corrupt, @Nullable String sha256) {
    long end = complete() ? completedAt : now;
    sampleBefore(end);
    log.add(new LogEntry.RateSample(end, bytes - sampledBytes));
    long warmup = spec.warmupMicros();
    boolean whole =
        warmup == 0
            || end <= warmup
            || (complete() && end - warmup < Math.min(warmup, SHORTEST_SPAN_MICROS));
    delays.writeTo(log, whole, end);
    if (tasks != null) {
      tasks.finish();
    } else if (player != null) {
      log.add(player.playback(whole, end));
    } else if (shape.inUnits() && contentBytes == 0) {
      log.add(new LogEntry.Playback(0, null, 0));
    }
    long start = whole ? 0 : warmup;
    long measured = whole ? bytes : bytes - warmupBytes;
    log.add(
        new LogEntry.Delivery(
            bytes,
            measured,
            end - start,
            duplicates * shape.packets(),
            corrupt,
            complete(),
            sha256));
  }

  private void sampleBefore(long now) {
    long period = spec.parameters().sampleMicros();
    while (sampledAt + period < now) {
      sampledAt += period;
      log.add(new LogEntry.RateSample(sampledAt, bytes - sampledBytes));
      sampledBytes = bytes;
    }
  }
}
