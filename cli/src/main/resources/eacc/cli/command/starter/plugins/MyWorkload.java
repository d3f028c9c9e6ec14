import eacc.runner.trial.Options;
import eacc.runner.trial.Parameters;
import eacc.runner.workload.Blocks;
import eacc.runner.workload.Shape;
import eacc.runner.workload.Workload;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/**
 * The workload "my-workload": the source sends the differences between neighbouring bytes, and a
 * device adds them up again. The receiver checks that every byte equals the original's.
 *
 * <p>Edit it, and run my-workload.yaml with --rerun-changed. docs/extending.md explains the rest.
 */
public class MyWorkload implements Workload.Encoded {
  private final int size;
  private int rounds;

  public MyWorkload(Parameters parameters) {
    size = parameters.packetBytes();
  }

  /** Declares the options that an experiment can set, or sweep as "options.rounds". */
  @Override
  public void configure(Options options) {
    rounds = options.integer("rounds", 1, 1, 10_000); // name, default, least, most
  }

  /** Each packet is processed by itself, and keeps its size: alpha is 1. */
  @Override
  public Shape shape() {
    return Shape.fixed(1, size);
  }

  /** At the source, before the trial: turns the original into what is sent. */
  @Override
  public void prepare(InputStream original, OutputStream prepared) throws IOException {
    byte[] packet = new byte[size];
    while (Blocks.read(original, packet, 0) > 0) {
      for (int round = 0; round < rounds; round++) {
        for (int i = size - 1; i > 0; i--) {
          packet[i] -= packet[i - 1];
        }
      }
      prepared.write(packet);
    }
  }

  /** At a receiver or a helper: turns one packet back, and returns the size of the result. */
  @Override
  public int process(long index, byte[] in, int inAt, byte[] out, int outAt) {
    System.arraycopy(in, inAt, out, outAt, size);
    for (int round = 0; round < rounds; round++) {
      for (int i = 1; i < size; i++) {
        out[outAt + i] += out[outAt + i - 1];
      }
    }
    return size;
  }
}
