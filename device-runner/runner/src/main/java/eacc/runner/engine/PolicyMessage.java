package eacc.runner.engine;

/** A policy's message, with the device that wrote it. Internal to eacc. */
@SuppressWarnings("ArrayRecordComponent")
public record PolicyMessage(int origin, byte[] bytes) {
  /** Stands for a lane in a link's queue, and keeps a message's place among the packets. */
  public static final int LANE = -1;
}
