package eacc.runner.payload;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PacketQueueTest {
  private static final int BOUND = 200_000;
  private static final int[] SIZES = {0, 1, 500, 500, 30_000, 150_000};

  @Property(seed = "1", tries = 20)
  void packetsOfAnySizeLeaveWholeAndInOrderAndKeepToTheBound(@ForAll long seed) {
    Random random = new Random(seed);
    PacketQueue queue = new PacketQueue(500, BOUND);
    ArrayDeque<byte[]> expected = new ArrayDeque<>();
    int held = 0;
    for (int step = 0; step < 200; step++) {
      if (expected.isEmpty() || random.nextBoolean()) {
        int size = SIZES[random.nextInt(SIZES.length)];
        int count = queue.reserve(1 + random.nextInt(50), size);
        assertThat(count == 0).isEqualTo(queue.full());
        for (int i = 0; i < count; i++) {
          assertThat(held).isLessThan(BOUND);
          byte[] packet = new byte[size];
          Arrays.fill(packet, (byte) random.nextInt());
          System.arraycopy(packet, 0, queue.tail().array(), queue.tail().limit() + i * size, size);
          expected.add(packet);
          held += size;
        }
        queue.added(count, size);
      } else {
        int count = queue.alike(1 + random.nextInt(50));
        assertThat(count).isPositive();
        for (int i = 0; i < count; i++) {
          int at = queue.head().position() + i * queue.nextBytes();
          byte[] packet = Arrays.copyOfRange(queue.head().array(), at, at + queue.nextBytes());
          assertThat(Arrays.mismatch(packet, expected.remove())).isNegative();
          held -= packet.length;
        }
        queue.remove(count);
      }
    }
  }
}
