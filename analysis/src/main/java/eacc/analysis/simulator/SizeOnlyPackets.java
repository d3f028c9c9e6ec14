package eacc.analysis.simulator;

import eacc.runner.engine.PacketStore;
import eacc.runner.engine.Piece;
import eacc.runner.engine.UnitLayout;
import eacc.runner.workload.Shape;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Packets that have a size but no bytes, and take no real time. */
final class SizeOnlyPackets implements PacketStore {
  private final Shape shape;
  private final List<UnitLayout> layouts;
  private final int ownFlow;
  private long outputBytes;

  /** Takes each flow's layout, or none if the workload is not in units. */
  SizeOnlyPackets(Shape shape, List<UnitLayout> layouts, int ownFlow) {
    this.shape = shape;
    this.layouts = layouts;
    this.ownFlow = ownFlow;
  }

  @Override
  public int process(int flow, int via, long first, int count) {
    outputBytes += resultBytes(flow, first, count);
    return count;
  }

  @Override
  public long deliver(long first, int count) {
    return resultBytes(ownFlow, first, count);
  }

  private long resultBytes(int flow, long first, int count) {
    long bytes = (long) count * shape.outputBytes();
    for (int i = 0; i < count && shape.inUnits(); i++) {
      Piece piece = layouts.get(flow).endedBy(first + i);
      bytes += piece == null ? 0 : piece.outputBytes();
    }
    return bytes;
  }

  @Override
  public @Nullable Piece nextPiece(long packet) {
    return shape.inUnits() ? layouts.get(ownFlow).endedBy(packet) : null;
  }

  @Override
  public double statedAlpha(int flow) {
    return shape.inUnits() ? layouts.get(flow).totals().alpha(shape.inputBytes()) : Double.NaN;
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
