package eacc.runner.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eacc.runner.log.LogEntry;
import eacc.runner.trial.Parameters;
import eacc.runner.trial.Specs;
import eacc.runner.trial.TrialSpec;
import eacc.runner.wire.DataPort;
import eacc.runner.wire.Greeting;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.api.parallel.ResourceAccessMode;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.api.parallel.ResourceLockTarget;
import org.junit.jupiter.api.parallel.Resources;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
@Execution(ExecutionMode.CONCURRENT)
@ResourceLock(
    value = Resources.SYSTEM_PROPERTIES,
    mode = ResourceAccessMode.READ,
    target = ResourceLockTarget.CHILDREN)
class DeviceTrialTest {
  @TempDir Path folder;

  /** The first megabyte of a real file that every JDK has, and an odd tail. */
  private static byte[] realFile() throws IOException {
    try (InputStream in =
        Files.newInputStream(Path.of(System.getProperty("java.home"), "lib", "modules"))) {
      return in.readNBytes(1_000_003);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "eacc, decrypt",
    "eacc, inflate",
    "eacc, network-coding",
    "eacc-adaptive, decrypt",
    "eacc-adaptive, inflate",
    "eacc-adaptive, network-coding",
    "work-stealing, linear"
  })
  void aFileArrivesThroughHelpersAloneAlsoWhenOneLeavesHalfway(String policy, String workload)
      throws Exception {
    byte[] file = realFile();
    double pace = workload.equals("inflate") ? 2e6 : 4e6;
    TrialSpec.Change leave = new TrialSpec.Change(450_000, 2, null, null, true, false, null);
    try (Group group =
        new Group(
            Specs.trial(
                policy,
                workload,
                50,
                Parameters.DEFAULTS,
                Specs.group(pace, 30, 3),
                (long) file.length,
                leave),
            folder,
            file)) {
      group.start();

      assertThat(group.finish()).isEmpty();
      assertThat(group.received()).isEqualTo(file);
      LogEntry.Delivery delivery = group.last(1, LogEntry.Delivery.class);
      assertThat(delivery.bytes()).isEqualTo(file.length);
      assertThat(delivery.measuredMicros()).isGreaterThan(leave.micros());
      assertThat(delivery.sha256())
          .isNotNull()
          .isEqualTo(group.last(0, LogEntry.Supply.class).sha256());
      assertThat(group.last(2, LogEntry.Note.class).text()).contains("leaves");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "cooperation, inflate, 1",
    "no-cooperation, quadratic, 1",
    "eacc-adaptive, constant, 2.5",
    "eacc, decrypt, 1",
    "eacc-adaptive, linear, 0.3",
    "eacc-adaptive, network-coding, 1",
    "eacc-adaptive, inflate, 1"
  })
  void anEndlessStreamArrivesIntactPastItsPeriodWithLittleFraming(
      String policy, String workload, double alpha) throws Exception {
    TrialSpec spec =
        Specs.trial(policy, workload, 2.5, Specs.sized(500, alpha), Specs.group(2e7, 100, 1), null);
    try (Group group = new Group(spec, folder, null)) {
      group.start();
      assertThat(group.finish()).isEmpty();

      LogEntry.Delivery delivery = group.last(1, LogEntry.Delivery.class);
      assertThat(delivery.corrupt()).isZero();
      assertThat(delivery.duplicates()).isZero();
      assertThat((double) delivery.bytes()).isGreaterThan(alpha * (1 << 17));
      long framing = 0;
      for (int node = 0; node < 3; node++) {
        framing += group.last(node, LogEntry.Work.class).framingBytes();
      }
      assertThat(framing).isBetween(1L, group.last(0, LogEntry.Work.class).payloadBytes() / 50);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 500, 501})
  void aTinyOrEmptyFileArrives(int length) throws Exception {
    byte[] file = Arrays.copyOf(realFile(), length);
    try (Group group =
        new Group(
            Specs.trial(
                "eacc",
                "linear",
                50,
                Specs.sized(500, 2),
                Specs.group(null, 100, 1),
                (long) length),
            folder,
            file)) {
      group.start();

      assertThat(group.finish()).isEmpty();
      assertThat(group.received()).isEqualTo(file);
      assertThat(group.last(1, LogEntry.Delivery.class).complete()).isTrue();
      assertThat(group.last(1, LogEntry.Delivery.class).bytes()).isEqualTo(2L * length);
    }
  }

  /** The host stops a device that has fallen behind, and must still learn why it had. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  @ResourceLock(Resources.SYSTEM_PROPERTIES)
  void aTrialInWhichTheUptimeRanAheadOfTheClockWasSuspended(boolean stopped) throws Exception {
    Path uptime = Files.writeString(folder.resolve("uptime"), "100.00 5.00\n");
    System.setProperty(SuspendWatch.UPTIME_PROPERTY, uptime.toString());
    try (Group group =
        new Group(
            Specs.trial(
                "eacc",
                "constant",
                stopped ? 300 : 0.7,
                Parameters.DEFAULTS,
                Specs.group(8e6, 100, 1),
                null),
            folder,
            null)) {
      group.start();
      Files.move(
          Files.writeString(folder.resolve("later"), "160.00 5.00\n"),
          uptime,
          StandardCopyOption.ATOMIC_MOVE);

      if (stopped) {
        group.trials.remove(1).stop();
      }

      assertThat(group.endings.get(1).get(20, TimeUnit.SECONDS).orElseThrow())
          .startsWith("was suspended for ");
    } finally {
      System.clearProperty(SuspendWatch.UPTIME_PROPERTY);
    }
  }

  @Test
  void aHelperThatGoesUnscriptedIsNamedAndTheFileStillArrives() throws Exception {
    byte[] file = realFile();
    try (Group group =
        new Group(
            Specs.trial(
                "eacc",
                "constant",
                50,
                Parameters.DEFAULTS,
                Specs.group(8e6, 100, 1),
                (long) file.length),
            folder,
            file)) {
      group.start();
      group.trials.remove(2).stop();

      assertThat(group.finish()).contains("lost the link to [h1]");
      assertThat(group.received()).isEqualTo(file);
    }
  }

  @Test
  void strangersNeitherDisturbATrialNorEnterItsResults() throws Exception {
    byte[] file = realFile();
    List<SocketChannel> strangers = new ArrayList<>();
    // This policy never sends a packet twice by choice.
    try (Group group =
        new Group(
            Specs.trial(
                "eacc",
                "constant",
                50,
                Parameters.DEFAULTS,
                Specs.group(2e7, 100, 1),
                (long) file.length),
            folder,
            file)) {
      byte[] garbage = new byte[4096];
      new Random(1).nextBytes(garbage);
      for (int node = 0; node < 3; node++) {
        for (ByteBuffer opening :
            List.of(
                ByteBuffer.allocate(0),
                ByteBuffer.wrap(garbage),
                ByteBuffer.wrap(garbage, 0, 7),
                Greeting.of("e".repeat(32), new TrialSpec.Link(0, 1)),
                Greeting.of(Group.TOKEN, new TrialSpec.Link(9, -1)))) {
          strangers.add(SocketChannel.open(group.address(node)));
          strangers.get(strangers.size() - 1).write(opening);
        }
      }
      group.start();

      assertThat(group.finish()).isEmpty();
      assertThat(group.received()).isEqualTo(file);
      assertThat(group.last(1, LogEntry.Delivery.class).duplicates()).isZero();
      assertThat(group.last(0, LogEntry.Supply.class).resent()).isZero();
    } finally {
      for (SocketChannel stranger : strangers) {
        stranger.close();
      }
    }
  }

  @Test
  void aProbeSucceedsOnlyAtTheRunnerThatItMeans() throws Exception {
    try (Group group =
        new Group(
            Specs.trial(
                "eacc", "constant", 1, Parameters.DEFAULTS, Specs.group(null, 100, 0), null),
            folder,
            null)) {
      assertThat(DataPort.probe(group.address(1), "f".repeat(32))).isPositive();
      assertThatThrownBy(() -> DataPort.probe(group.address(1), "a".repeat(32)))
          .isInstanceOf(IOException.class);
    }
  }

  /** Peers that do have the token send seeded noise, in small numbers so that much of it parses. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void noiseFromAPeerEndsInAPlainRefusalAndNeverInACrash(int node) throws Exception {
    int refusals = 0;
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      TrialSpec spec =
          Specs.trial(
              seed % 2 == 0 ? "eacc" : "eacc-adaptive",
              seed % 3 == 0 ? "inflate" : "constant",
              0.1,
              Specs.sized(16, 1),
              Specs.group(null, 100, 1),
              100L);
      List<SocketChannel> peers = new ArrayList<>();
      try (Group group = new Group(spec, folder, new byte[100])) {
        for (TrialSpec.Link link : spec.links()) {
          if (link.from() == node || link.to() == node) {
            byte[] noise = new byte[2000];
            for (int i = 0; i < noise.length; i++) {
              noise[i] =
                  (byte)
                      (random.nextInt(20) == 0 ? random.nextInt() : random.nextInt(seed % 5 + 2));
            }
            peers.add(SocketChannel.open(group.address(node)));
            peers
                .get(peers.size() - 1)
                .write(new ByteBuffer[] {Greeting.of(Group.TOKEN, link), ByteBuffer.wrap(noise)});
          }
        }
        group.trials.get(node).connect(10_000);
        group.start(node, System.nanoTime());

        Optional<String> problem = group.endings.get(node).get(30, TimeUnit.SECONDS);
        problem.ifPresent(
            text ->
                assertThat(text)
                    .matches(
                        ".*(a peer sent|never sent|a helper claims|outside its file|is damaged).*"));
        refusals += problem.isPresent() ? 1 : 0;
      } finally {
        for (SocketChannel peer : peers) {
          peer.close();
        }
      }
    }
    assertThat(refusals).isGreaterThan(10);
  }
}
