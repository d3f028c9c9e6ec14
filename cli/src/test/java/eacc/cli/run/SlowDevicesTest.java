package eacc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.cli.Eacc;
import eacc.cli.SavedLogs;
import eacc.runner.log.LogEntry;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A device that has become slow holds nobody up, and one that is busy is not lost. */
class SlowDevicesTest {
  /** The file cannot arrive before 2.8 s. Left with its batch, h1 would take over a minute. */
  private static final String STRAGGLER =
      """
      testbed:
        network: {rate: 50 Mbps}
        devices:
          source: {role: source}
          r1: {role: receiver, compute: 1 Mbps}
          h1: {role: helper, compute: 2 Mbps}
          h2: {role: helper, compute: 2 Mbps}
          h3: {role: helper, compute: 2 Mbps}
      policy: work-stealing
      events: [{at: 1s, device: h1, compute: 20 kbps}]
      """;

  /** Five pieces, of which the third takes as long as a large picture does on a slow device. */
  private static final String LONG_PIECE =
      """
      import eacc.runner.workload.*;

      public class LongPiece implements UnitWorkload, UnitWorkload.Input {
        private final int packetBytes;
        private boolean warmingUp;

        public LongPiece(int packetBytes) { this.packetBytes = packetBytes; }
        public Shape shape() { return Shape.ofUnits(packetBytes); }
        public String outputName(String input) { return input; }
        public Input open(java.io.File file) { return this; }
        public Input generate(long seed) { warmingUp = true; return this; }
        public int pieces() { return 5; }
        public double piecesPerSecond() { return 0; }
        public boolean startsUnit(int piece) { return true; }
        public int position(int piece) { return piece; }
        public int inputBytes(int piece) { return 1; }
        public int outputBytes(int piece) { return 1; }
        public byte[] read(int piece) { return new byte[] {(byte) piece}; }
        public void close() {}

        public UnitProcessor newProcessor() {
          boolean slow = !warmingUp;
          warmingUp = false;
          return (in, length, out) -> {
            long end = System.nanoTime() + 3_500_000_000L;
            while (slow && in[0] == 2 && System.nanoTime() < end) {
              java.util.concurrent.locks.LockSupport.parkNanos(10_000_000);
            }
            out[0] = in[0];
          };
        }
      }
      """;

  @TempDir Path folder;

  private byte[] run(String experiment, String... flags) throws Exception {
    byte[] file = new byte[2_000_000];
    new Random(1).nextBytes(file);
    Files.write(folder.resolve("input.bin"), file);
    String common = "files: {r1: input.bin}\nduration: 30s\nwarmup: 0s\nseeds: 1\nretries: 0\n";
    Path yaml = Files.writeString(folder.resolve("run.yaml"), experiment + common);
    List<Object> arguments = new ArrayList<>(List.of("run", yaml, "--out", folder.resolve("out")));
    arguments.addAll(List.of(flags));
    Eacc.Result result = Samples.eacc(arguments.toArray());
    assertThat(result.exitCode()).as(result.out() + result.err()).isZero();
    return file;
  }

  private <T extends LogEntry> List<T> entries(String device, Class<T> type) throws Exception {
    return SavedLogs.of(folder.resolve("out"), 0, device, type);
  }

  private void assertCountedOnceWithin(long micros) throws Exception {
    LogEntry.Delivery delivery = entries("r1", LogEntry.Delivery.class).get(0);
    assertThat(delivery.complete()).isTrue();
    assertThat(delivery.measuredMicros()).isBetween(2_700_000L, micros);
    assertThat(delivery.duplicates())
        .isBetween(1L, entries("source", LogEntry.Supply.class).get(0).resent());
    assertThat(
            entries("r1", LogEntry.RateSample.class).stream()
                .mapToLong(LogEntry.RateSample::bytes)
                .sum())
        .isEqualTo(delivery.bytes())
        .isEqualTo(2_000_000);
  }

  @Test
  void workStealingTakesAStragglersPacketsInTheSimulator() throws Exception {
    run(STRAGGLER, "--simulate");

    assertCountedOnceWithin(3_300_000);
  }

  @Test
  @Tag("slow")
  void workStealingTakesAStragglersPacketsOnVirtualDevices() throws Exception {
    byte[] file = run(STRAGGLER + "keep-files: true\n");

    assertCountedOnceWithin(3_700_000);
    try (Stream<Path> files = Files.walk(folder.resolve("out"))) {
      assertThat(files.filter(kept -> kept.endsWith("input.bin")))
          .singleElement()
          .satisfies(kept -> assertThat(kept).hasBinaryContent(file));
    }
  }

  @Test
  @Tag("slow")
  void aDeviceThatIsBusyWithOneLongPieceIsNotLost() throws Exception {
    Files.writeString(folder.resolve("LongPiece.java"), LONG_PIECE);
    run(
        """
        testbed: {devices: {source: {role: source}, r1: {role: receiver}}}
        plugins: [LongPiece.java]
        workload: long-piece
        policy: no-cooperation
        """);

    assertThat(entries("source", LogEntry.Note.class)).isEmpty();
    assertThat(entries("r1", LogEntry.Delivery.class).get(0).complete()).isTrue();
    assertThat(entries("r1", LogEntry.Work.class).get(0).busyMicros()).isGreaterThan(3_500_000);
  }
}
