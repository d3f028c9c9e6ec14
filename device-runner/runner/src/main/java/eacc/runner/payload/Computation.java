package eacc.runner.payload;

import eacc.runner.workload.Shape;
import java.io.IOException;

/** Turns one flow's packets into results, one for each and in order. */
abstract class Computation {
  final Shape shape;
  final PacketQueue input;
  final PacketQueue results;

  /** Of all results so far, without their headers. */
  long outputBytes;

  /** The real time that the workload has taken so far. */
  long busyNanos;

  /** Output size over input size as the input states it; NaN if it does not. */
  double statedAlpha = Double.NaN;

  Computation(Shape shape, int boundBytes) {
    this.shape = shape;
    input = new PacketQueue(shape.inputBytes(), boundBytes);
    results = new PacketQueue(shape.outputBytes(), boundBytes);
  }

  /**
   * Works on up to {@code count} packets from the head of the input, for about {@code nanos} at
   * most, and returns how many are finished.
   */
  abstract int process(int route, long first, int count, long nanos) throws IOException;

  /** Drops its packets, its results and any work under way. */
  void clear() {
    input.clear();
    results.clear();
  }
}
