package eacc.runner.workload;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

final class Reverse implements Workload.Encoded {
  private final Shape shape;

  Reverse(int packetBytes) {
    shape = Shape.fixed(1, packetBytes);
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public void prepare(InputStream original, OutputStream prepared) throws IOException {
    byte[] plain = new byte[shape.inputBytes()];
    byte[] reversed = new byte[shape.inputBytes()];
    while (Blocks.read(original, plain, 0) > 0) {
      prepared.write(reversed, 0, process(0, plain, 0, reversed, 0));
    }
  }

  @Override
  public int process(long index, byte[] in, int inAt, byte[] out, int outAt) {
    int size = shape.inputBytes();
    for (int i = 0; i < size; i++) {
      out[outAt + i] = in[inAt + size - 1 - i];
    }
    return size;
  }
}
