package eacc.runner.engine;

import eacc.runner.log.Log;
import eacc.runner.log.LogEntry;
import eacc.runner.policy.Policy;
import eacc.runner.trial.TrialSpec;
import eacc.runner.workload.Shape;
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
  private final Feedback feedback;
  private final Log log;
  private final RangeSet seen = new RangeSet();
  private final long[] unacknowledged;
  private final int[] owedTo;
  private final Delays delays;

  /** The size of the whole result. With units, it is known from the first piece on. */
  private long fileBytes;

  private @Nullable Player player;
  private long frames;
  private long warmupFrames;

  private int owedCount;
  private long owedBytes;
  private long acknowledgedAt = Long.MIN_VALUE;
  private final Policy policy;
  private long sampledAt;
  private long sampledBytes;
  private long contentBytes;
  private long bytes;
  private long warmupBytes;
  private long duplicates;

  private long completedAt = -1;

  Sink(TrialSpec spec, int self, Shape shape, Feedback feedback, Log log, Policy policy) {
    this.policy = policy;
    this.spec = spec;
    this.self = self;
    this.shape = shape;
    this.feedback = feedback;
    this.log = log;
    Long size = spec.flows().get(spec.flowOf(self)).fileBytes();
    fileBytes = size == null || shape.inUnits() ? Long.MAX_VALUE : size;
    delays = new Delays(spec.warmupMicros());
    unacknowledged = new long[Lanes.count(spec.nodes().size())];
    owedTo = new int[unacknowledged.length];
    if (fileBytes == 0) {
      completedAt = 0;
    }
  }

  /**
   * Takes a run of results. {@code via} is their first device and whether it relayed them, numbered
   * as in {@link Lanes}. If their size varies, the run is one packet long.
   */
  void accept(int via, long first, int count, long stamp, long runBytes, long now) {
    if (unacknowledged[via] == 0) {
      owedTo[owedCount++] = via;
    }
    unacknowledged[via] += count;
    owedBytes += runBytes;
    if (!complete()) {
      sampleBefore(now);
    }
    long fresh = count(first, count, runBytes);
    duplicates += count - fresh;
    delays.add(first, fresh * shape.packets(), stamp, seen.prefix(), now);
    if (now <= spec.warmupMicros()) {
      warmupBytes = bytes;
    }
    if (contentBytes == fileBytes && !complete()) {
      completedAt = Math.max(now, 1);
      feedback.complete(self);
    }
  }

  /** Takes the result of one packet of a unit, which is empty unless it completes a piece. */
  void accept(int via, long packet, long stamp, @Nullable Piece piece, long now) {
    if (piece == null) {
      accept(via, packet, 1, stamp, 0, now);
      return;
    }
    Piece.Totals totals = piece.totals();
    boolean endless = spec.flows().get(spec.flowOf(self)).fileBytes() == null;
    fileBytes = endless ? Long.MAX_VALUE : totals.outputBytes();
    long before = contentBytes;
    accept(via, packet, 1, stamp, piece.outputBytes(), now);
    if (contentBytes > before && totals.piecesPerSecond() > 0) {
      if (player == null) {
        player = new Player(totals.piecesPerSecond(), endless ? Long.MAX_VALUE : totals.pieces());
      }
      player.arrive(packet / totals.packets() * totals.pieces() + piece.position(), now);
      frames++;
      warmupFrames += now <= spec.warmupMicros() ? 1 : 0;
    }
  }

  /** Adds up what is new in a run, without the padding of a file's last packet. */
  private long count(long first, int count, long runBytes) {
    long end = first + count;
    long padding = shape.variable() ? 0 : Math.max(0, end * shape.inputBytes() - fileBytes);
    long last = padding > 0 ? seen.add(end - 1, end) : 0;
    long fresh = last + seen.add(first, end);
    if (shape.variable()) {
      contentBytes += fresh * runBytes;
      bytes = contentBytes;
    } else {
      contentBytes += fresh * shape.inputBytes() - last * padding;
      bytes = Math.round((double) contentBytes / shape.inputBytes() * shape.outputBytes());
    }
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
    long due = acknowledgedAt + policy.acknowledgementMicros();
    if (now < due && owedBytes < PROMPT_BYTES && !reporting) {
      return due;
    }
    for (int i = 0; i < owedCount; i++) {
      feedback.acknowledge(
          self, Lanes.flow(owedTo[i]), Lanes.relayed(owedTo[i]), unacknowledged[owedTo[i]]);
      unacknowledged[owedTo[i]] = 0;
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
    if (player != null) {
      log.add(player.playback(whole ? frames : frames - warmupFrames, end));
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
