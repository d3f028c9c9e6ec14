package eacc.runner.workload;

/**
 * The sizes that a workload works in. The queues treat each group as one packet.
 *
 * @param packets how many packets must reach one device together
 * @param inputBytes the size of such a group
 * @param outputBytes the size of its result; the most, if {@code variable}
 * @param variable if false, group {@code i} yields the {@code inputBytes} of the original that
 *     start at {@code i * inputBytes}, cut or padded to {@code outputBytes}. If true, its result
 *     starts with its own offset in the original, in {@link #OFFSET_BYTES} big-endian bytes
 */
public record Shape(int packets, int inputBytes, int outputBytes, boolean variable) {
  public static final int OFFSET_BYTES = 8;

  /** A piece's first packet holds its whole header. */
  private static final int SMALLEST_UNIT_PACKET = 64;

  /** Groups of {@code packets} that keep their size. */
  public static Shape fixed(int packets, int packetBytes) {
    return new Shape(packets, packets * packetBytes, packets * packetBytes, false);
  }

  /** The shape of a {@link UnitWorkload}, whose input says how large each result is. */
  public static Shape ofUnits(int packetBytes) {
    if (packetBytes < SMALLEST_UNIT_PACKET) {
      throw new IllegalArgumentException(
          "this workload needs packets of " + SMALLEST_UNIT_PACKET + " B or more");
    }
    return new Shape(1, packetBytes, 0, true);
  }

  /** Whether {@link #ofUnits} made this shape. */
  public boolean inUnits() {
    return variable && outputBytes == 0;
  }

  /** How many groups hold this much input. */
  public long groupsIn(long bytes) {
    return (bytes + inputBytes - 1) / inputBytes;
  }
}
