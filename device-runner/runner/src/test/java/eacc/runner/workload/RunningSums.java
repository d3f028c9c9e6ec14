package eacc.runner.workload;

import java.io.File;
import java.util.Arrays;
import java.util.Random;

/**
 * A workload in units for tests. A piece's result is filled with the sum of its unit's bytes so
 * far, so it is wrong unless one processor saw the whole unit. Pairs of results swap places.
 */
public class RunningSums implements UnitWorkload {
  private final int packetBytes;
  private final int largestResult;

  public RunningSums(int packetBytes, int largestResult) {
    this.packetBytes = packetBytes;
    this.largestResult = largestResult;
  }

  @Override
  public Shape shape() {
    return Shape.ofUnits(packetBytes);
  }

  @Override
  public Input open(File file) {
    return generate(file.length());
  }

  @Override
  public Input generate(long seed) {
    Random random = new Random(seed);
    byte[][] pieces = new byte[60][];
    for (int piece = 0; piece < pieces.length; piece++) {
      pieces[piece] = new byte[1 + random.nextInt(10 * packetBytes)];
      random.nextBytes(pieces[piece]);
      pieces[piece][0] = (byte) (piece == 0 || random.nextInt(6) == 0 ? 1 : 0);
    }
    int[] results = random.ints(pieces.length, 1, largestResult).toArray();
    return new Input() {
      @Override
      public int pieces() {
        return pieces.length;
      }

      @Override
      public double piecesPerSecond() {
        return 10;
      }

      @Override
      public boolean startsUnit(int piece) {
        return pieces[piece][0] == 1;
      }

      @Override
      public int position(int piece) {
        return piece ^ 1;
      }

      @Override
      public int inputBytes(int piece) {
        return pieces[piece].length;
      }

      @Override
      public int outputBytes(int piece) {
        return results[piece];
      }

      @Override
      public byte[] read(int piece) {
        return pieces[piece];
      }

      @Override
      public void close() {}
    };
  }

  @Override
  public UnitProcessor newProcessor() {
    byte[] sum = new byte[1];
    return (in, length, out) -> {
      sum[0] = in[0] == 1 ? 0 : sum[0];
      for (int i = 0; i < length; i++) {
        sum[0] = (byte) (sum[0] + in[i]);
      }
      Arrays.fill(out, sum[0]);
    };
  }

  @Override
  public String outputName(String inputName) {
    return "sums";
  }
}
