package eacc.runner.workload;

import eacc.runner.trial.Parameters;
import eacc.runner.trial.Seeds;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;

/**
 * AES-128 in counter mode over the whole file, counting from zero, with a key from the seed. The
 * key is no secret: this is a cost to measure, not protection.
 */
final class Decrypt implements Workload.Encoded {
  private static final int BLOCK = 16;

  private final Shape shape;
  private final Cipher aes;
  private final byte[] counters;
  private final byte[] keystream;

  Decrypt(Parameters parameters, long seed) {
    this(
        parameters,
        ByteBuffer.allocate(BLOCK)
            .putLong(Seeds.draw(seed, 0))
            .putLong(Seeds.draw(seed, 1))
            .array());
  }

  // The platform's own counter mode would need a new, allocating start for every packet.
  @SuppressWarnings("InsecureCryptoUsage")
  Decrypt(Parameters parameters, byte[] key) {
    shape = Shape.fixed(1, parameters.packetBytes());
    counters = new byte[(shape.inputBytes() / BLOCK + 2) * BLOCK];
    // Some providers ask for room for a block more than they write.
    keystream = new byte[counters.length + BLOCK];
    try {
      aes = Cipher.getInstance("AES/ECB/NoPadding");
      aes.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(key, "AES"));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("this system has no AES", e);
    }
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public void prepare(InputStream original, OutputStream prepared) throws IOException {
    byte[] packet = new byte[shape.inputBytes()];
    for (long index = 0; Blocks.read(original, packet, 0) > 0; index++) {
      prepared.write(packet, 0, process(index, packet, 0, packet, 0));
    }
  }

  @Override
  public int process(long index, byte[] in, int inAt, byte[] out, int outAt) throws IOException {
    int size = shape.inputBytes();
    long offset = index * size;
    int skip = (int) (offset % BLOCK);
    int blocks = (skip + size + BLOCK - 1) / BLOCK;
    for (int block = 0; block < blocks; block++) {
      long counter = offset / BLOCK + block;
      for (int i = 0; i < 8; i++) {
        counters[(block + 1) * BLOCK - 1 - i] = (byte) (counter >>> (8 * i));
      }
    }
    try {
      aes.update(counters, 0, blocks * BLOCK, keystream, 0);
    } catch (GeneralSecurityException e) {
      throw new IOException(e);
    }
    for (int i = 0; i < size; i++) {
      out[outAt + i] = (byte) (in[inAt + i] ^ keystream[skip + i]);
    }
    return size;
  }
}
