package eacc.runner.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eacc.runner.trial.Parameters;
import eacc.runner.trial.Seeds;
import eacc.runner.trial.Specs;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class WorkloadsTest {
  private static final HexFormat HEX = HexFormat.of();

  @Property(seed = "8", tries = 40)
  void everyWorkloadReturnsTheOriginalWhateverTheOrderOfItsGroups(
      @ForAll long seed,
      @ForAll @IntRange(min = 16, max = 700) int packetBytes,
      @ForAll @IntRange(max = 40_000) int length)
      throws IOException {
    Random random = new Random(seed);
    byte[] original = new byte[length];
    // Noise, then a small alphabet, then zeros: from no compression to the most.
    for (int i = 0; i < 2 * length / 3; i++) {
      original[i] = (byte) random.nextInt(i < length / 3 ? 256 : 4);
    }
    for (String name : Workloads.names()) {
      Parameters parameters = Specs.sized(name.equals("quadratic") ? 16 : packetBytes, 1);
      Workload device = Workloads.create(name, parameters, seed);
      Shape shape = device.shape();
      byte[] prepared = SeededStream.input(Workloads.create(name, parameters, seed), original);
      int groups = (int) shape.groupsIn(prepared.length);
      byte[] input = Arrays.copyOf(prepared, groups * shape.inputBytes());
      ByteBuffer restored = ByteBuffer.allocate(length + shape.outputBytes());
      byte[] result = new byte[shape.outputBytes()];
      for (int group = groups - 1; group >= 0; group--) {
        int size = device.process(group, input, group * shape.inputBytes(), result, 0);
        int header = shape.variable() ? Shape.OFFSET_BYTES : 0;
        restored.put(
            shape.variable() ? (int) ByteBuffer.wrap(result).getLong() : group * size,
            result,
            header,
            size - header);
      }
      assertThat(Arrays.copyOf(restored.array(), length)).as(name).isEqualTo(original);
    }
  }

  @Test
  void decryptStartsWithAesOfTheZeroBlock() throws IOException {
    byte[] out = new byte[16];
    new Decrypt(Specs.sized(16, 1), new byte[16]).process(0, new byte[16], 0, out, 0);
    assertThat(HEX.formatHex(out)).isEqualTo("66e94bd4ef8a2c3b884cfa59ca342b2e");
  }

  @Test
  void decryptIsTheJdksCounterModeAcrossPacketBorders() throws Exception {
    byte[] key = HEX.parseHex("000102030405060708090a0b0c0d0e0f");
    byte[] original = new byte[20 * 500];
    new Random(1).nextBytes(original);
    Cipher reference = Cipher.getInstance("AES/CTR/NoPadding");
    reference.init(
        Cipher.ENCRYPT_MODE, new SecretKeySpec(key, "AES"), new IvParameterSpec(new byte[16]));

    assertThat(SeededStream.input(new Decrypt(Parameters.DEFAULTS, key), original))
        .isEqualTo(reference.doFinal(original));
  }

  @Test
  void inflateReadsAStreamFromZlibAndRefusesADamagedOne() throws IOException {
    Workload inflate = Workloads.create("inflate", Parameters.DEFAULTS, 0);
    byte[] group = Arrays.copyOf(HEX.parseHex("0000000000000105" + "cb48cdc9c957c8402701"), 4000);
    byte[] out = new byte[inflate.shape().outputBytes()];

    int size = inflate.process(0, group, 0, out, 0);

    assertThat(ByteBuffer.wrap(out).getLong()).isEqualTo(261);
    assertThat(new String(out, 8, size - 8, StandardCharsets.US_ASCII))
        .isEqualTo("hello hello hello hello");
    group[8] = 0x07;
    assertThatThrownBy(() -> inflate.process(0, group, 0, out, 0)).hasMessageContaining("damaged");
  }

  @Test
  void inflateExpandsTheSeededStream() throws IOException {
    Workload inflate = Workloads.create("inflate", Parameters.DEFAULTS, 0);
    byte[] original = SeededStream.original(inflate.shape(), 1, 0);
    assertThat((double) original.length / SeededStream.input(inflate, original).length)
        .isBetween(1.5, 4.0);
  }

  @Test
  void theFieldHasTheKnownPowersOfTwoAndEveryInverse() {
    byte[] powers = new byte[16];
    powers[0] = 1;
    for (int i = 1; i < powers.length; i++) {
      powers[i] = GaloisField.times(powers[i - 1], (byte) 2);
    }
    assertThat(HEX.formatHex(powers)).isEqualTo("01020408102040801d3a74e8cd871326");
    assertThat(GaloisField.times((byte) 0x1d, (byte) 0x80)).isEqualTo((byte) 0x26);
    for (int a = 1; a < 256; a++) {
      assertThat(GaloisField.times((byte) a, GaloisField.inverse((byte) a))).isEqualTo((byte) 1);
    }
  }

  @Test
  void codingTheIdentityShowsTheSeededCoefficientsAndSingularOnesAreSkipped() throws IOException {
    int size = NetworkCoding.GENERATION * NetworkCoding.GENERATION;
    int generations = 2000;
    byte[] identities = new byte[generations * size];
    for (int at = 0; at < identities.length; at++) {
      identities[at] = (byte) (at % size % (NetworkCoding.GENERATION + 1) == 0 ? 1 : 0);
    }
    Workload coding =
        Workloads.create("network-coding", Specs.sized(NetworkCoding.GENERATION, 1), 9);
    byte[] coded = SeededStream.input(coding, identities);

    byte[] decoded = new byte[identities.length];
    int redrawn = 0;
    for (int generation = 0; generation < generations; generation++) {
      coding.process(generation, coded, generation * size, decoded, generation * size);
      for (int i = 0; i < size; i++) {
        if (coded[generation * size + i] != (byte) Seeds.draw(Seeds.draw(9, generation), i)) {
          redrawn++;
          break;
        }
      }
    }
    assertThat(decoded).isEqualTo(identities);
    assertThat(redrawn).isBetween(1, 25);
  }

  @Test
  void countingFindsEveryOccurrence() {
    byte[] bytes = {-1, 3, -1, 127, -1, -128};
    assertThat(Counting.occurrences((byte) -1, bytes, 1, 5)).isEqualTo(2);
    assertThat(Counting.occurrences((byte) 0, bytes, 0, 6)).isZero();
  }
}
