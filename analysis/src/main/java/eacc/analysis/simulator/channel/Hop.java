package eacc.analysis.simulator.channel;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One stream's crossing from a radio to a station, and the frames that wait for it. */
final class Hop {
  final Transmitter radio;
  final Transmitter.Station station;
  final TcpStream stream;

  /** The stream's next crossing, if it has one. */
  @Nullable Hop next;

  TurnCost cost;

  /** The radio's count of turns when this hop last had one. */
  long lastTurn;

  /** Of hops that have had equal service, the lower goes first. */
  long rank;

  /** What its next frames had already had of a turn when their link went OFF. */
  double paidMicros;

  /** The frames with payload that wait. */
  double waiting;

  private @Nullable FrameRun first;
  private @Nullable FrameRun last;

  Hop(Transmitter radio, Transmitter.Station station, TcpStream stream, TurnCost cost) {
    this.radio = radio;
    this.station = station;
    this.stream = stream;
    this.cost = cost;
  }

  boolean isEmpty() {
    return first == null;
  }

  FrameRun first() {
    return Objects.requireNonNull(first);
  }

  void add(FrameRun frames) {
    if (last == null) {
      first = frames;
    } else {
      last.behind = frames;
    }
    last = frames;
    waiting += frames.count;
  }

  /** Removes the first frames, or only so many of their bytes. */
  FrameRun remove(int mostBytes) {
    FrameRun frames = first();
    if (frames.bytes > mostBytes) {
      frames = frames.split(mostBytes);
    } else {
      first = frames.behind;
      frames.behind = null;
    }
    waiting -= frames.count;
    if (first == null) {
      last = null;
      waiting = 0;
    }
    return frames;
  }
}
