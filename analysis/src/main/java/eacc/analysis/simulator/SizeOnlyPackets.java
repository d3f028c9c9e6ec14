package eacc.analysis.simulator;

import eacc.runner.engine.FlowLayout;
import eacc.runner.engine.PacketStore;
import eacc.runner.engine.Results;
import eacc.runner.workload.Shape;
import java.util.List;

/** Packets that have a size but no bytes, and take no real time. */
final class SizeOnlyPackets implements PacketStore {
  private final Shape shape;
  private final List<FlowLayout> layouts;
  private final int ownFlow;
  private long outputBytes;

  /** Takes each flow's layout. */
  SizeOnlyPackets(Shape shape, List<FlowLayout> layouts, int ownFlow) {
    this.shape = shape;
    this.layouts = layouts;
    this.ownFlow = ownFlow;
  }

  @Override
  public int process(int flow, int route, long first, int count) {
    outputBytes += layouts.get(flow).resultBytes(first, count, 0);
    return count;
  }

  @Override
  public Results deliver(long first, int limit) {
    return layouts.get(ownFlow).results(first, limit);
  }

  @Override
  public double statedAlpha(int flow) {
    return layouts.get(flow).meanResultBytes() / shape.inputBytes();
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
