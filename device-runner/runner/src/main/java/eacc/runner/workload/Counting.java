package eacc.runner.workload;

import eacc.runner.trial.Parameters;

/** The paper's workloads, which count a packet's bytes not at all, once, or once for each byte. */
final class Counting implements Workload {
  enum Cost {
    CONSTANT,
    LINEAR,
    QUADRATIC
  }

  private final Cost cost;
  private final Shape shape;

  Counting(Cost cost, Parameters parameters) {
    this.cost = cost;
    int size = parameters.packetBytes();
    shape = new Shape(1, size, (int) Math.max(1, Math.round(size * parameters.alpha())), false);
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public int process(long index, byte[] in, int inAt, byte[] out, int outAt) {
    int size = shape.inputBytes();
    int passes = cost == Cost.QUADRATIC ? size : cost == Cost.LINEAR ? 1 : 0;
    // Each count depends on its own byte and is checked, so the compiler can drop or hoist none.
    for (int pass = 0; pass < passes; pass++) {
      if (occurrences(in[inAt + pass], in, inAt, size) < 1) {
        throw new AssertionError("a byte was not found in its own packet");
      }
    }
    System.arraycopy(in, inAt, out, outAt, Math.min(size, shape.outputBytes()));
    return shape.outputBytes();
  }

  /** Has no branch, so that its cost does not depend on the data. */
  static int occurrences(byte wanted, byte[] bytes, int from, int length) {
    int count = 0;
    for (int i = from; i < from + length; i++) {
      count += (((bytes[i] ^ wanted) & 0xFF) - 1) >>> 31;
    }
    return count;
  }
}
