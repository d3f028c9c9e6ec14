package eacc.runner.payload;

import java.nio.ByteBuffer;

/** The bytes of queued packets or results, as they are taken from the head. */
interface Packets {
  /** The next packets lie in this block, from its position on. */
  ByteBuffer head();

  /** The size of the next packet. */
  int nextBytes();

  /** How many of the next {@code limit} packets have that size and lie in the {@link #head}. */
  int alike(int limit);

  /** Removes packets that are {@link #alike}. */
  void remove(int count);
}
