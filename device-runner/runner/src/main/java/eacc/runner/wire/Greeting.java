package eacc.runner.wire;

import eacc.runner.payload.Buffers;
import eacc.runner.trial.TrialSpec;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/**
 * The first bytes that a runner's data port must receive.
 *
 * <pre>
 * | "EACC" | the trial's token (32, ASCII) | from (2) | to (2) |
 * </pre>
 *
 * A probe has the runner's nonce in place of the token, and is answered with one byte.
 */
public final class Greeting {
  static final int TOKEN_BYTES = 32;
  static final int BYTES = 4 + TOKEN_BYTES + 4;
  private static final int MAGIC = 0x45414343;

  private Greeting() {}

  public static ByteBuffer of(String token, TrialSpec.Link link) {
    byte[] secret = token.getBytes(StandardCharsets.US_ASCII);
    if (secret.length != TOKEN_BYTES) {
      throw new IllegalArgumentException("a token has " + TOKEN_BYTES + " characters");
    }
    ByteBuffer greeting = ByteBuffer.allocate(BYTES).putInt(MAGIC).put(secret);
    greeting.putShort((short) link.from()).putShort((short) link.to());
    Buffers.window(greeting, 0, BYTES);
    return greeting;
  }

  static TrialSpec.Link link(ByteBuffer greeting) {
    return new TrialSpec.Link(greeting.getShort(BYTES - 4), greeting.getShort(BYTES - 2));
  }

  static boolean presents(ByteBuffer greeting, String token) {
    ByteBuffer expected = of(token, link(greeting));
    // Takes the same time wherever the first wrong byte is.
    int difference = 0;
    for (int i = 0; i < BYTES; i++) {
      difference |= greeting.get(i) ^ expected.get(i);
    }
    return difference == 0;
  }
}
