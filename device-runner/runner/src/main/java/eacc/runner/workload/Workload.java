package eacc.runner.workload;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** A computation on packets. Every device has an instance of its own, called from one thread. */
public interface Workload {
  Shape shape();

  /**
   * Turns one group of input into its result, without allocating, and returns the result's size.
   *
   * @param index the group's position in the prepared input
   * @throws IOException if the input is damaged
   */
  int process(long index, byte[] in, int inAt, byte[] out, int outAt) throws IOException;

  /** A workload whose input is not the original itself. */
  interface Encoded extends Workload {
    /** Writes whole groups of input for an original. The source does so before the trial. */
    void prepare(InputStream original, OutputStream prepared) throws IOException;
  }
}
