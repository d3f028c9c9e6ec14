package eacc.video;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.testing.Programs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Makes clips with x264, and says what they decode to. */
public final class Ffmpeg {
  /** Detail, motion and a fade, in a size that needs cropping. */
  public static final String SCENE = "testsrc2=s=104x72:r=25,noise=alls=12:allf=t,fade=out:8:30";

  private Ffmpeg() {}

  /** Takes ffmpeg's arguments, separated by spaces, and returns what it printed. */
  public static byte[] run(Path folder, String arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(Programs.require("ffmpeg").toString()));
    command.addAll(List.of(("-nostdin -v fatal -y " + arguments).split(" +")));
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    byte[] out = process.getInputStream().readAllBytes();
    assertThat(process.onExit().join().exitValue()).as(arguments).isZero();
    return out;
  }

  /** Encodes 30 frames in groups of 12, unless the options say otherwise. */
  public static Path encode(Path folder, String name, String scene, String options)
      throws IOException {
    run(
        folder,
        "-f lavfi -i %s -frames:v 30 -threads 1 -c:v libx264 -pix_fmt yuv420p -g 12 %s %s"
            .formatted(scene, options, name));
    return folder.resolve(name);
  }

  /** Writes the shortest clip that {@code eacc plan} accepts. */
  public static void still(Path file) throws IOException {
    encode(file.getParent(), file.getFileName().toString(), SCENE, "-frames:v 1");
  }

  /** The pixels of every frame of a clip or a YUV4MPEG2 file, in order. */
  public static byte[] pixels(Path file) throws IOException {
    return run(file.getParent(), "-i " + file.getFileName() + " -vsync passthrough -f rawvideo -");
  }
}
