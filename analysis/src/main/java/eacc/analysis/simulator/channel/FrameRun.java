package eacc.analysis.simulator.channel;

import org.jspecify.annotations.Nullable;

/** Frames of one stream that were queued together. */
final class FrameRun {
  /** The crossing that they wait for. */
  Hop hop;

  /** Their payload; 0 if they only acknowledge. */
  int bytes;

  /** How many have payload. */
  double count;

  /** The frames of the opposite stream that they acknowledge. */
  double acknowledges;

  /** Whether the last one is not full, because a write ended there. */
  boolean endWrite;

  /** Whether they have found a queue full. They cross all the same, in place of their copies. */
  boolean lost;

  /** Rises in the order in which frames reach a radio. */
  long number;

  @Nullable FrameRun behind;

  FrameRun(Hop hop, int bytes, double count, double acknowledges, boolean endWrite) {
    this.hop = hop;
    this.bytes = bytes;
    this.count = count;
    this.acknowledges = acknowledges;
    this.endWrite = endWrite;
  }

  /** Takes in the frames that follow these in their stream. */
  void join(FrameRun next) {
    bytes += next.bytes;
    count += next.count;
    acknowledges += next.acknowledges;
    endWrite |= next.endWrite;
    lost |= next.lost;
  }

  /** Splits off the first bytes. */
  FrameRun split(int firstBytes) {
    FrameRun first = new FrameRun(hop, firstBytes, count * firstBytes / bytes, acknowledges, false);
    first.lost = lost;
    bytes -= firstBytes;
    count -= first.count;
    acknowledges = 0;
    return first;
  }
}
