package eacc.cli.video;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.model.Condition;
import eacc.analysis.simulator.Simulator;
import eacc.cli.config.ExperimentFile;
import eacc.cli.config.Overrides;
import eacc.cli.plugin.PluginCache;
import eacc.runner.log.LogEntry;
import eacc.video.Ffmpeg;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What two equal helpers do for a viewer under {@code eacc-adaptive}, simulated. */
@Tag("slow")
class CooperativeDecodingTest {
  private static final int SEEDS = 5;

  @TempDir static Path folder;

  private record Viewing(double framesPerSecond, long stallMicros) {}

  private record Comparison(String queues, Viewing helped, Viewing alone) {
    double gain() {
      return helped.framesPerSecond() / alone.framesPerSecond();
    }
  }

  @BeforeAll
  static void encodeClips() throws IOException {
    String scene = "testsrc2=s=160x96:r=25,noise=alls=12:allf=t";
    Ffmpeg.encode(folder, "short-groups.mp4", scene, "-frames:v 1000 -preset ultrafast -b:v 800k");
    Ffmpeg.encode(
        folder, "b-frames.mp4", scene, "-frames:v 1000 -preset superfast -b:v 800k -g 50");
  }

  /** Each clip takes about 0.8 Mbps, so a processor of 300 kbps cannot play it. */
  @ParameterizedTest
  @CsvSource({
    "seeded, 1, 50 Mbps",
    "seeded, 4, 4 Mbps",
    "short-groups.mp4, 1, 20 Mbps",
    "short-groups.mp4, 8, 2 Mbps",
    "b-frames.mp4, 1, 100 Mbps",
    "b-frames.mp4, 2, 5 Mbps"
  })
  void theyNearlyTripleTheFramesWhereTheChannelHasRoom(String clip, int scale, String channel)
      throws IOException {
    for (Comparison result : compare(clip, scale, channel, "300 kbps")) {
      assertThat(result.gain()).as(result.queues()).isGreaterThanOrEqualTo(2.7);
      assertThat(result.helped().stallMicros())
          .as(result.queues())
          .isLessThan(result.alone().stallMicros());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "seeded, 1, 20 Mbps, 8 Mbps",
    "seeded, 1, 10 Mbps, 20 Mbps",
    "short-groups.mp4, 1, 1 Mbps, 300 kbps",
    "b-frames.mp4, 1, 2 Mbps, 300 kbps"
  })
  void theyDoNoHarmWherePicturesFillTheChannel(
      String clip, int scale, String channel, String compute) throws IOException {
    for (Comparison result : compare(clip, scale, channel, compute)) {
      assertThat(result.gain()).as(result.queues()).isGreaterThanOrEqualTo(0.95);
    }
  }

  @Test
  void aHelperThatTheChannelSlowsToACrawlDoesNotHoldUpThePlayer() throws IOException {
    for (Comparison result : compare("seeded", 1, "4 Mbps", "400 kbps")) {
      assertThat(result.gain()).as(result.queues()).isGreaterThan(1.1);
      assertThat((double) result.helped().stallMicros())
          .as(result.queues())
          .isLessThan(1.1 * result.alone().stallMicros());
    }
  }

  @Test
  void threeViewersOnWeakLinksStallNoLongerForHelpingEachOther() throws IOException {
    String experiment =
        """
        testbed:
          network: {scenario: cellular, rate: 50 Mbps}
          devices:
            source: {role: source}
            r: {role: [receiver, helper], count: 3, compute: 20 Mbps, link: 500 kbps}
        workload: video
        files: {r1: short-groups.mp4, r2: short-groups.mp4, r3: short-groups.mp4}
        duration: 120s
        """;

    for (String viewer : List.of("r1", "r2", "r3")) {
      assertThat((double) view(experiment, "eacc-adaptive", viewer).stallMicros())
          .isLessThan(1.05 * view(experiment, "no-cooperation", viewer).stallMicros());
    }
  }

  private static List<Comparison> compare(String clip, int scale, String channel, String compute)
      throws IOException {
    List<Comparison> results = new ArrayList<>();
    for (String queues : List.of("shared", "per-station")) {
      String experiment =
          """
          testbed:
            network: {scenario: wifi-direct, rate: %s, queues: %s}
            devices:
              source: {role: source}
              r1: {role: receiver, compute: %s}
              h1: {role: helper, compute: %3$s}
              h2: {role: helper, compute: %3$s}
          workload: video
          options: {scale: %d}
          duration: 30s
          %s
          """
              .formatted(
                  channel,
                  queues,
                  compute,
                  scale,
                  clip.equals("seeded") ? "" : "files: {r1: " + clip + "}");
      results.add(
          new Comparison(
              queues,
              view(experiment, "eacc-adaptive", "r1"),
              view(experiment, "no-cooperation", "r1")));
    }
    return results;
  }

  private static Viewing view(String experiment, String policy, String viewer) throws IOException {
    Path file = Files.writeString(folder.resolve("video.yaml"), experiment + "policy: " + policy);
    Condition condition = ExperimentFile.read(file, Overrides.SIMULATE).conditions().get(0);
    double framesPerSecond = 0;
    long stallMicros = 0;
    for (int seed = 1; seed <= SEEDS; seed++) {
      List<LogEntry> log =
          Objects.requireNonNull(Simulator.run(condition, seed, PluginCache.folder()).get(viewer));
      LogEntry.Playback playback = only(log, LogEntry.Playback.class);
      framesPerSecond +=
          1e6 * playback.measuredFrames() / only(log, LogEntry.Delivery.class).measuredMicros();
      stallMicros += playback.stallMicros();
    }
    return new Viewing(framesPerSecond / SEEDS, stallMicros / SEEDS);
  }

  private static <T extends LogEntry> T only(List<LogEntry> log, Class<T> type) {
    return log.stream().filter(type::isInstance).map(type::cast).findFirst().orElseThrow();
  }
}
