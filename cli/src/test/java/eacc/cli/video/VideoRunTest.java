package eacc.cli.video;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.cli.Eacc;
import eacc.cli.SavedLogs;
import eacc.cli.config.ExperimentFile;
import eacc.cli.config.ExperimentWarnings;
import eacc.cli.config.Overrides;
import eacc.cli.standin.Flavour;
import eacc.cli.standin.PhoneLab;
import eacc.runner.log.LogEntry;
import eacc.video.Ffmpeg;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole runs of the video workload, judged by ffmpeg. */
@Tag("slow")
class VideoRunTest {
  private static final String ONE_TRIAL =
      """
      workload: video
      keep-files: true
      duration: 120s
      seeds: 1
      retries: 0
      """;

  @TempDir Path folder;

  private void run(Map<String, String> environment, String experiment) throws IOException {
    Files.writeString(folder.resolve("video.yaml"), ONE_TRIAL + experiment);
    Eacc.Result result = Eacc.run(folder, environment, "run", "video.yaml", "--out", "out");
    assertThat(result.exitCode()).as(result.out() + result.err()).isZero();
  }

  private void assertKeptExactly(String stem, int copies) throws IOException {
    try (Stream<Path> files = Files.walk(folder.resolve("out"))) {
      List<Path> kept = files.filter(file -> file.endsWith(stem + ".y4m")).toList();
      assertThat(kept).hasSize(copies);
      byte[] expected = Ffmpeg.pixels(folder.resolve(stem + ".mp4"));
      for (Path copy : kept) {
        assertThat(Arrays.mismatch(Ffmpeg.pixels(copy), expected)).as(stem).isEqualTo(-1);
      }
    }
  }

  private <T extends LogEntry> List<T> entries(String device, Class<T> type) throws Exception {
    return SavedLogs.of(folder.resolve("out"), 0, device, type);
  }

  @Test
  void planSaysWhyHelpersCannotShareAClipWithOpenGroups() throws IOException {
    Ffmpeg.encode(
        folder, "open.mp4", Ffmpeg.SCENE, "-x264-params open-gop=1:b-adapt=0:keyint=10:scenecut=0");
    Ffmpeg.encode(folder, "closed.mp4", Ffmpeg.SCENE, "");
    String experiment =
        """
        testbed:
          devices:
            source: {role: source}
            r1: {role: receiver}
            r2: {role: [receiver, helper]}
        workload: video
        files: {r1: open.mp4, r2: closed.mp4}
        """;
    Path file = Files.writeString(folder.resolve("e.yaml"), experiment);

    assertThat(ExperimentWarnings.of(ExperimentFile.read(file, Overrides.NONE)))
        .singleElement()
        .asString()
        .contains("the file of r1 is a single unit", "open GOPs");
  }

  @Test
  void clipsComeOutExactlyThroughTwoHelpersOfWhichOneIsKilled() throws Exception {
    Ffmpeg.encode(
        folder,
        "baseline.mp4",
        Ffmpeg.SCENE + " -f lavfi -i sine=d=1",
        "-profile:v baseline -crf 12");
    Ffmpeg.encode(folder, "main.mp4", Ffmpeg.SCENE, "-profile:v main -b_strategy 0 -crf 12");
    Ffmpeg.encode(folder, "high.mp4", "testsrc2=s=1280x720", "-frames:v 8 -g 4 -crf 35");

    run(
        Map.of(),
        """
        testbed:
          devices:
            source: {role: source}
            r1: {role: receiver, link: none}
            r2: {role: receiver, link: none}
            r3: {role: receiver, link: none}
            h1: {role: helper, link: 400 kbps}
            h2: {role: helper, link: 400 kbps}
        policy: eacc-delay
        files: {r1: baseline.mp4, r2: main.mp4, r3: high.mp4}
        events: [{at: 1s, device: h1, kill: true}]
        """);

    for (String stem : List.of("baseline", "main", "high")) {
      assertKeptExactly(stem, 1);
    }
    assertThat(entries("source", LogEntry.Supply.class)).anyMatch(supply -> supply.resent() > 0);
    assertThat(entries("r3", LogEntry.Playback.class))
        .singleElement()
        .matches(p -> p.startupMicros() > 0);
  }

  @Test
  void everyMemberOfAnAudienceGetsExactPicturesThatWereDecodedAboutOnce() throws Exception {
    Ffmpeg.encode(folder, "clip.mp4", Ffmpeg.SCENE, "-g 3 -crf 12");

    run(
        Map.of(),
        """
        testbed:
          network: {scenario: cellular}
          devices:
            source: {role: source}
            s: {role: receiver, count: 3, link: 400 kbps}
            h1: {role: helper, link: 400 kbps}
        policy: eacc-delay
        audience: all
        files: {s2: clip.mp4}
        events: [{at: 300ms, device: h1, leave: true}]
        """);

    assertKeptExactly("clip", 3);
    long decoded = 0;
    for (String member : List.of("s1", "s2", "s3")) {
      decoded += entries(member, LogEntry.Work.class).get(0).outputBytes();
    }
    assertThat(decoded).isLessThan(2 * entries("s1", LogEntry.Delivery.class).get(0).bytes());
  }

  @Test
  void picturesManyTimesTheSizeOfTheHeapPassThrough() throws Exception {
    Ffmpeg.encode(folder, "clip.mp4", "color=s=640x360", "-frames:v 300 -g 150 -preset superfast");

    run(
        Map.of("EACC_DEVICE_HEAP", "24m"),
        """
        testbed:
          devices:
            source: {role: source}
            r1: {role: receiver, link: none}
            h1: {role: helper}
        policy: work-stealing
        files: {r1: clip.mp4}
        """);

    assertThat(entries("r1", LogEntry.Delivery.class).get(0).bytes()).isGreaterThan(100_000_000);
  }

  @Test
  void theDexRunsOnBothStandInPhones() throws Exception {
    Ffmpeg.encode(folder, "clip.mp4", Ffmpeg.SCENE, "-g 5 -x264-params direct=temporal:b-adapt=0");
    try (PhoneLab lab = PhoneLab.start()) {
      run(
          lab.environment(),
          """
          testbed:
            network: {join: relay}
            devices:
              source: {role: source, adb: "%s"}
              r1: {role: receiver, link: none}
              h1: {role: helper, adb: "%s", link: 200 kbps}
              h2: {role: helper, adb: "%s", link: 200 kbps}
          policy: work-stealing
          parameters: {batch: 4}
          files: {r1: clip.mp4}
          """
              .formatted(
                  lab.attach("SN0", Flavour.LOLLIPOP).serial(),
                  lab.attach("SN1", Flavour.LOLLIPOP).serial(),
                  lab.attach("SN2", Flavour.CURRENT).serial()));
    }

    assertKeptExactly("clip", 1);
    for (String helper : List.of("h1", "h2")) {
      assertThat(entries(helper, LogEntry.Work.class).get(0).outputBytes()).isPositive();
    }
  }

  @Test
  void planRefusesAnUnfitClipWithTheCommand() throws IOException {
    Ffmpeg.encode(folder, "deep.mp4", Ffmpeg.SCENE, "-frames:v 2 -pix_fmt yuv420p10le");
    Files.writeString(
        folder.resolve("video.yaml"),
        """
        testbed: {devices: {source: {role: source}, r1: {role: receiver}}}
        workload: video
        files: {r1: deep.mp4}
        """);

    Eacc.Result result = Eacc.run(folder, "plan", "video.yaml");

    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.err()).contains("video.yaml:3", "10-bit", "ffmpeg -i deep.mp4");
  }
}
