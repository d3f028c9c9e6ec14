package eacc.runner.workload;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;

/**
 * A workload whose input comes in large units, each of which one device must process from its
 * start. A unit is a series of pieces, and each piece has one result. In video, a unit is a group
 * of pictures and a piece is a picture.
 *
 * <p>eacc cuts the pieces into ordinary packets, sends all of a unit along one path, and passes on
 * each result as soon as it is made. {@link #shape} must return {@link Shape#ofUnits}.
 */
public interface UnitWorkload extends Workload {
  /** The most bytes in a piece, and in its result. */
  int LARGEST_PIECE_BYTES = 1 << 24;

  /** An input's pieces, numbered from 0 in the order in which they are processed. */
  interface Input extends Closeable {
    int pieces();

    /** How many results a player shows each second, or 0 if they are not played. */
    double piecesPerSecond();

    /** Whether a piece can be processed without those before it. Piece 0 must be. */
    boolean startsUnit(int piece);

    /** The place of a piece's result among all results, from 0. */
    int position(int piece);

    int inputBytes(int piece);

    int outputBytes(int piece);

    byte[] read(int piece) throws IOException;
  }

  /** Processes one unit after another. A unit may break off, and the next one start. */
  interface UnitProcessor {
    /**
     * Turns the first {@code length} bytes of {@code in} into a result, which fills {@code out}.
     * Equal units must give equal results on every device.
     *
     * @throws IOException if the input is damaged
     */
    void process(byte[] in, int length, byte[] out) throws IOException;
  }

  /**
   * Divides a file, without processing it.
   *
   * @throws IOException to refuse the file, with a message that gives the cause and a remedy
   */
  Input open(File file) throws IOException;

  /** Makes a short input from a seed. A receiver without a file gets it again and again. */
  Input generate(long seed) throws IOException;

  /**
   * A device has one processor for each path on which it gets units. They run on a thread apart
   * from its links, one piece at a time.
   */
  UnitProcessor newProcessor();

  /** The name under which {@code keep-files} keeps the results, joined in order of position. */
  String outputName(String inputName);

  @Override
  default void check(File file) throws IOException {
    open(file).close();
  }

  /** Never called: see {@link #newProcessor}. */
  @Override
  default int process(long index, byte[] in, int inAt, byte[] out, int outAt) {
    throw new UnsupportedOperationException("a workload in units has no result for one packet");
  }
}
