package eacc.tools.bench;

import eacc.cli.network.lab.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;

/** How heap and time grow with the length of a clip, on virtual devices. It needs ffmpeg. */
final class VideoBench {
  private static final int FRAMES = Integer.getInteger("eacc.bench.frames", 300);
  private static final int TIMES = 10;
  private static final int[] HEAPS_MB = {8, 12, 16, 24, 32, 48, 64, 96, 128};

  private VideoBench() {}

  static void run(Path scratch) throws Exception {
    // Even the short clip is larger than the buffers of the devices, which would grow with it.
    ffmpeg(
        scratch,
        "-f lavfi -i testsrc2=s=320x180:r=30,noise=alls=40:allf=t -frames:v "
            + FRAMES
            + " -c:v libx264 -b:v 12M -pix_fmt yuv420p -g 30 short.mp4");
    ffmpeg(scratch, "-stream_loop " + (TIMES - 1) + " -i short.mp4 -c copy long.mp4");
    int shortHeap = leastHeap(scratch, "short", 0);
    Bench.print(
        "emulated: in heaps of %s MB, %d frames of 320 by 180 pixels first arrive with %d MB, and %d frames with %d MB",
        Arrays.toString(HEAPS_MB),
        FRAMES,
        HEAPS_MB[shortHeap],
        TIMES * FRAMES,
        HEAPS_MB[leastHeap(scratch, "long", shortHeap)]);
    int ample = HEAPS_MB[HEAPS_MB.length - 1];
    double shortCommand = decode(scratch, "short", ample, "short-timed");
    double longCommand = decode(scratch, "long", ample, "long-timed");
    double shortTrial = trialSeconds(scratch.resolve("short-timed"));
    double longTrial = trialSeconds(scratch.resolve("long-timed"));
    Bench.print(
        "emulated: the longer clip takes %.1f times as long to arrive (%.1f s), and its whole command %.1f times (%.1f s)",
        longTrial / shortTrial, longTrial, longCommand / shortCommand, longCommand);
  }

  /** The index of the first heap, from {@code from} on, with which the whole clip arrives. */
  private static int leastHeap(Path scratch, String clip, int from) throws Exception {
    for (int step = from; ; step++) {
      try {
        decode(scratch, clip, HEAPS_MB[step], clip + step);
        return step;
      } catch (IOException failed) {
        if (step == HEAPS_MB.length - 1) {
          throw failed;
        }
      }
    }
  }

  /** Returns the seconds that the command took. */
  private static double decode(Path scratch, String clip, int heapMb, String out) throws Exception {
    Files.writeString(
        scratch.resolve("video.yaml"),
        """
        testbed:
          devices:
            source: {role: source}
            r1: {role: receiver}
            h1: {role: helper}
            h2: {role: helper}
        policy: eacc-adaptive
        workload: video
        files: {r1: %s.mp4}
        duration: 600s
        warmup: 0s
        seeds: 1
        retries: 0
        """
            .formatted(clip));
    return HostBench.eacc(
        scratch, Map.of("EACC_DEVICE_HEAP", heapMb + "m"), "run", "video.yaml", "--out", out);
  }

  private static double trialSeconds(Path results) throws IOException {
    return Eacc.number(Eacc.table(results, "conditions.csv").get(0), "completion_s");
  }

  private static void ffmpeg(Path folder, String arguments) throws IOException {
    String command = "ffmpeg -nostdin -v error " + arguments;
    Shell.run(new ProcessBuilder(command.split(" ")).directory(folder.toFile()));
  }
}
