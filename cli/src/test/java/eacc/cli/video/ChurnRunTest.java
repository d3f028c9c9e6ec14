package eacc.cli.video;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.model.Condition;
import eacc.analysis.model.TrialSpecs;
import eacc.cli.config.ExperimentFile;
import eacc.cli.config.Overrides;
import eacc.cli.plugin.PluginCache;
import eacc.runner.live.Group;
import eacc.runner.payload.Application;
import eacc.runner.trial.TrialSpec;
import eacc.video.Ffmpeg;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * An audience on real sockets, whose members and helper keep leaving and returning. The seeds take
 * the policies in turn. {@code -Deacc.seeds=50} runs more than the usual sample.
 */
@Tag("slow")
class ChurnRunTest {
  private static final String CLASS =
      """
      x-churn: &churn {stay: {uniform: [50ms, 600ms]}, away: {exponential: 60ms}}
      testbed:
        devices:
          source: {role: source}
          s1: {role: receiver, compute: 300 kbps}
          s2: {role: receiver, compute: 600 kbps, churn: *churn}
          s3: {role: receiver, compute: 600 kbps, link: none, churn: *churn}
          h1: {role: helper, compute: 300 kbps, churn: *churn}
      audience: all
      policy: [eacc-adaptive, eacc-delay, cooperation, work-stealing, eacc]
      duration: 50s
      """;

  @TempDir static Path inputs;
  private static List<Condition> videos;
  private static List<Condition> files;
  private static byte[] pixels;

  @TempDir Path folder;

  @BeforeAll
  static void writeTheInputs() throws IOException {
    pixels = Ffmpeg.pixels(Ffmpeg.encode(inputs, "clip.mp4", Ffmpeg.SCENE, "-g 4 -crf 18"));
    byte[] content = new byte[60_001];
    new Random(1).nextBytes(content);
    Files.write(inputs.resolve("notes.bin"), content);
    videos = read("workload: video\nfiles: {s1: clip.mp4}");
    files = read("workload: decrypt\nfiles: {s1: notes.bin}");
  }

  private static List<Condition> read(String lines) throws IOException {
    Path file = Files.writeString(inputs.resolve("run.yaml"), CLASS + lines);
    return ExperimentFile.read(file, Overrides.NONE).conditions();
  }

  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("eacc.seeds", 3));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyMemberGetsExactPictures(long seed) throws Exception {
    for (Path copy : run(videos, seed, "clip.mp4")) {
      Path pictures = Files.move(copy, copy.resolveSibling("clip.y4m"));
      assertThat(Arrays.mismatch(Ffmpeg.pixels(pictures), pixels)).as("%s", copy).isEqualTo(-1);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyMemberGetsItsExactFile(long seed) throws Exception {
    for (Path copy : run(files, seed, "notes.bin")) {
      assertThat(copy).hasSameBinaryContentAs(inputs.resolve("notes.bin"));
    }
  }

  /** Returns what each member has received. */
  private List<Path> run(List<Condition> conditions, long seed, String input) throws Exception {
    TrialSpec spec =
        TrialSpecs.of(conditions.get((int) (seed % conditions.size())), seed)
            .withPluginsIn(PluginCache.folder().toFile());
    Path source = Files.createDirectories(folder.resolve("device-0"));
    List<Path> copies = new ArrayList<>();
    for (TrialSpec.Flow flow : spec.flows()) {
      Files.copy(inputs.resolve(input), source.resolve("input-" + copies.size()));
      copies.add(folder.resolve("device-" + flow.receiver()).resolve(Application.RECEIVED));
    }
    try (Group group = new Group(spec, folder, null)) {
      group.start();
      assertThat(group.finish()).isEmpty();
    }
    return copies;
  }
}
