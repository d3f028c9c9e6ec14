package eacc.runner.engine;

import eacc.runner.log.LogEntry;

/**
 * A model of a viewer's player. It starts when it holds a second of frames in order, or all that
 * remain, and plays at the input's frame rate. When the next frame is missing it stalls, until it
 * holds as much again.
 */
final class Player {
  private static final double BUFFER_SECONDS = 1;

  private final RangeSet arrived = new RangeSet();
  private final double microsPerFrame;
  private final long bufferFrames;
  private final long total;
  private final long warmupMicros;
  private long frames;
  private long warmupFrames;

  private long startup = -1;
  private boolean playing;

  /** Its viewer is away, so it neither plays nor stalls. */
  private boolean paused;

  /** The player was at this frame when it last started or stalled, at {@link #since}. */
  private long frame;

  private double since;
  private double stalledMicros;

  /** Takes the number of frames, which is {@code MAX_VALUE} if endless. */
  Player(double framesPerSecond, long total, long warmupMicros) {
    this.warmupMicros = warmupMicros;
    this.total = total;
    microsPerFrame = 1e6 / framesPerSecond;
    bufferFrames = (long) Math.ceil(BUFFER_SECONDS * framesPerSecond - 1e-6);
  }

  void arrive(long position, long now) {
    playUntil(now);
    arrived.add(position, position + 1);
    frames++;
    if (now <= warmupMicros) {
      warmupFrames++;
    }
    startIfReady(now);
  }

  void pause(long now) {
    playUntil(now);
    if (startup >= 0 && !playing && !paused) {
      stalledMicros += now - since;
    }
    playing = false;
    paused = true;
  }

  /** Waits for the frames from this one on, which is a stall if it has played before. */
  void resume(long from, long now) {
    if (from > 0) {
      arrived.add(0, from);
    }
    pause(now);
    paused = false;
    frame = from;
    since = now;
    startIfReady(now);
  }

  private void startIfReady(long now) {
    if (!playing && !paused && arrived.prefix() >= Math.min(frame + bufferFrames, total)) {
      if (startup < 0) {
        startup = now;
      } else {
        stalledMicros += now - since;
      }
      playing = true;
      since = now;
    }
  }

  /**
   * What the viewer saw up to {@code now}. The warm-up's frames count only in the {@code whole}.
   */
  LogEntry.Playback playback(boolean whole, long now) {
    long measuredFrames = whole ? frames : frames - warmupFrames;
    playUntil(now);
    if (startup < 0) {
      return new LogEntry.Playback(measuredFrames, null, 0);
    }
    return new LogEntry.Playback(
        measuredFrames, startup, Math.round(stalledMicros + (playing || paused ? 0 : now - since)));
  }

  private void playUntil(long now) {
    double runsOut = since + (arrived.prefix() - frame) * microsPerFrame;
    if (playing && arrived.prefix() < total && runsOut < now) {
      playing = false;
      frame = arrived.prefix();
      since = runsOut;
    }
  }
}
