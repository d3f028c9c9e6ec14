package eacc.analysis.simulation;

import eacc.runner.engine.PacketStore;
import eacc.runner.workload.Shape;

/** Packets that have a size but no bytes, and take no real time. */
final class SizeOnlyPackets implements PacketStore {
  private final int resultBytes;
  private long outputBytes;

  SizeOnlyPackets(Shape shape) {
    resultBytes = shape.outputBytes();
  }

  @Override
  public int process(int flow, long first, int count) {
    outputBytes += (long) count * resultBytes;
    return count;
  }

  @Override
  public long deliver(long first, int count) {
    return (long) count * resultBytes;
  }

  @Override
  public boolean full(int flow) {
    return false;
  }

  @Override
  public long outputBytes() {
    return outputBytes;
  }

  @Override
  public long busyMicros() {
    return 0;
  }
}
