package eacc.runner.workload;

import eacc.runner.trial.Parameters;
import eacc.runner.trial.Seeds;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;

/**
 * Random linear network coding over GF(256), in generations of 16 packets. A generation's
 * coefficients follow from the seed and its index, so they need no room in the packets.
 */
final class NetworkCoding implements Workload.Encoded {
  static final int GENERATION = 16;
  private static final int WIDTH = 2 * GENERATION;

  private final Shape shape;
  private final int packetBytes;
  private final long seed;
  private final byte[] coefficients = new byte[GENERATION * GENERATION];

  /** The coefficients beside the identity; after elimination, the identity beside the inverse. */
  private final byte[] augmented = new byte[GENERATION * WIDTH];

  NetworkCoding(Parameters parameters, long seed) {
    packetBytes = parameters.packetBytes();
    shape = Shape.fixed(GENERATION, packetBytes);
    this.seed = seed;
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public void prepare(InputStream original, OutputStream prepared) throws IOException {
    byte[] plain = new byte[shape.inputBytes()];
    byte[] coded = new byte[shape.inputBytes()];
    for (long index = 0; Blocks.read(original, plain, 0) > 0; index++) {
      drawInvertible(index);
      multiply(coefficients, 0, GENERATION, plain, 0, coded, 0);
      prepared.write(coded);
    }
  }

  @Override
  public int process(long index, byte[] in, int inAt, byte[] out, int outAt) {
    drawInvertible(index);
    multiply(augmented, GENERATION, WIDTH, in, inAt, out, outAt);
    return shape.outputBytes();
  }

  private void multiply(
      byte[] matrix, int first, int width, byte[] in, int inAt, byte[] out, int outAt) {
    Arrays.fill(out, outAt, outAt + shape.outputBytes(), (byte) 0);
    for (int row = 0; row < GENERATION; row++) {
      for (int column = 0; column < GENERATION; column++) {
        GaloisField.addScaled(
            matrix[first + row * width + column],
            in,
            inAt + column * packetBytes,
            out,
            outAt + row * packetBytes,
            packetBytes);
      }
    }
  }

  /** About one matrix in 255 is singular; both ends skip the same ones. */
  private void drawInvertible(long index) {
    long generationSeed = Seeds.draw(seed, index);
    long draws = 0;
    do {
      Arrays.fill(augmented, (byte) 0);
      for (int row = 0; row < GENERATION; row++) {
        for (int column = 0; column < GENERATION; column++) {
          coefficients[row * GENERATION + column] = (byte) Seeds.draw(generationSeed, draws++);
        }
        System.arraycopy(coefficients, row * GENERATION, augmented, row * WIDTH, GENERATION);
        augmented[row * WIDTH + GENERATION + row] = 1;
      }
    } while (!eliminate());
  }

  /** Gauss-Jordan elimination; false if the matrix is singular. */
  private boolean eliminate() {
    for (int column = 0; column < GENERATION; column++) {
      int pivot = column * WIDTH;
      for (int row = column + 1; augmented[pivot + column] == 0; row++) {
        if (row == GENERATION) {
          return false;
        }
        GaloisField.addScaled((byte) 1, augmented, row * WIDTH, augmented, pivot, WIDTH);
      }
      byte scale = GaloisField.inverse(augmented[pivot + column]);
      for (int i = pivot; i < pivot + WIDTH; i++) {
        augmented[i] = GaloisField.times(scale, augmented[i]);
      }
      for (int row = 0; row < GENERATION; row++) {
        if (row != column) {
          GaloisField.addScaled(
              augmented[row * WIDTH + column], augmented, pivot, augmented, row * WIDTH, WIDTH);
        }
      }
    }
    return true;
  }
}
