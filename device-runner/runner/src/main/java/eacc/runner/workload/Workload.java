package eacc.runner.workload;

import eacc.runner.trial.Options;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/**
 * A computation on packets. Every device has an instance of its own, called from one thread at a
 * time.
 */
public interface Workload {
  /**
   * Declares and reads the workload's own options. It is called first, also by {@code eacc plan}.
   */
  default void configure(Options options) {}

  Shape shape();

  /** Output size over input size, or NaN if that depends on the input and must be measured. */
  default double alpha() {
    Shape shape = shape();
    return shape.variable() ? Double.NaN : (double) shape.outputBytes() / shape.inputBytes();
  }

  /**
   * Looks at a receiver's file before any trial. {@code eacc plan} calls it on the host.
   *
   * @throws IOException to refuse the file, with a message that gives the cause and a remedy
   */
  default void check(File file) throws IOException {}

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
