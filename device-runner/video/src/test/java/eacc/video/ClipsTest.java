package eacc.video;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eacc.runner.trial.Options;
import eacc.runner.workload.UnitWorkload;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A clip comes out exactly as ffmpeg decodes it, or is refused with a command that mends it. */
@Tag("slow")
class ClipsTest {
  @TempDir Path folder;
  private final Video video = new Video(500);

  private Path clip(String options) throws IOException {
    return Ffmpeg.encode(folder, "clip.mp4", Ffmpeg.SCENE, options);
  }

  private Path decode(Path clip) throws IOException {
    Path decoded = folder.resolve(video.outputName(clip.getFileName().toString()));
    try (UnitWorkload.Input input = video.open(clip.toFile());
        OutputStream out = Files.newOutputStream(decoded)) {
      UnitWorkload.UnitProcessor processor = video.newProcessor();
      byte[][] pictures = new byte[input.pieces()][];
      for (int piece = 0; piece < pictures.length; piece++) {
        byte[] coded = input.read(piece);
        assertThat(coded).hasSize(input.inputBytes(piece));
        pictures[input.position(piece)] = new byte[input.outputBytes(piece)];
        processor.process(coded, coded.length, pictures[input.position(piece)]);
      }
      for (byte[] picture : pictures) {
        out.write(picture);
      }
    }
    return decoded;
  }

  private void assertExact(Path clip) throws IOException {
    byte[] expected = Ffmpeg.pixels(clip);
    assertThat(expected).isNotEmpty();
    assertThat(Arrays.mismatch(Ffmpeg.pixels(decode(clip)), expected)).isEqualTo(-1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-profile:v baseline",
        "-profile:v main -bf 3 -b_strategy 0",
        "-preset ultrafast",
        "-preset veryslow",
        "-x264-params direct=temporal:slices=2:b-adapt=0",
        "-x264-params weightp=0:b-adapt=0:repeat-headers=1",
        "-x264-params open-gop=1:b-adapt=0",
        "-g 999 -sc_threshold 0",
        "-frames:v 1",
        "-pix_fmt yuvj420p -movflags faststart"
      })
  void decodesExactly(String options) throws IOException {
    assertExact(clip(options));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-x264-params direct=temporal:b-adapt=0"})
  void decodesExactlyWhereTheSceneStandsStill(String options) throws IOException {
    String scene = Ffmpeg.SCENE + ",tpad=start=9,loop=7:1:16";
    assertExact(Ffmpeg.encode(folder, "clip.mp4", scene, options));
  }

  @Test
  void decodesAGroupSoLongThatItsCountersWrap() throws IOException {
    assertExact(Ffmpeg.encode(folder, "clip.mp4", "testsrc2=s=64x48", "-frames:v 300 -g 250"));
  }

  @ParameterizedTest
  @ValueSource(ints = {90, 180, 270})
  void turnsThePicturesOfAPhoneAsPlayersDo(int degrees) throws IOException {
    clip("-frames:v 3");
    Ffmpeg.run(folder, "-i clip.mp4 -c copy -metadata:s:v rotate=" + degrees + " turned.mp4");

    assertExact(folder.resolve("turned.mp4"));
  }

  @Test
  void scalingTakesTheMeanOfEachSquare() throws IOException {
    Path clip = clip("-frames:v 1");
    video.configure(new Options(Map.of("scale", "4")));

    byte[] full = Ffmpeg.pixels(clip);
    byte[] small = Ffmpeg.pixels(decode(clip));
    assertThat(small).hasSize(26 * 18 * 3 / 2);
    for (int pixel = 0; pixel < 26 * 18; pixel++) {
      double sum = 0;
      for (int i = 0; i < 16; i++) {
        sum += full[(pixel / 26 * 4 + i / 4) * 104 + pixel % 26 * 4 + i % 4] & 0xFF;
      }
      assertThat(small[pixel] & 0xFF).isEqualTo(Math.round(sum / 16));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "-c:v libx265 -x265-params log-level=none, H.265",
    "-pix_fmt yuv420p10le, 10-bit",
    "-flags +ildct+ilme, interlaced",
    "-pix_fmt yuv422p, 4:2:0",
    "-pix_fmt yuv444p, 4:2:0",
    "-qp 0, profile",
    "-x264-params cqm=jvt, quantisation matrices",
    "-x264-params constrained-intra=1, constrained intra",
    "-movflags frag_keyframe+empty_moov, fragmented",
    "-f matroska, not an MP4"
  })
  void refusesWithACommandThatMendsIt(String options, String cause) throws IOException {
    assertMended(clip("-frames:v 4 " + options), cause);
  }

  @Test
  void refusesAClipCutInTheMiddleOfAGroup() throws IOException {
    clip("");
    Ffmpeg.run(folder, "-ss 0.2 -i clip.mp4 -c copy cut.mp4");

    assertMended(folder.resolve("cut.mp4"), "pictures that players hide");
  }

  /** Cameras repeat their parameter sets, and pad units with zeros. */
  @ParameterizedTest
  @ValueSource(strings = {"as written", "repeated", "padded"})
  void decodesARawStreamThatWasWrapped(String form) throws IOException {
    Path raw = Ffmpeg.encode(folder, "raw.h264", Ffmpeg.SCENE, "-bf 0");
    String stream = Files.readString(raw, StandardCharsets.ISO_8859_1);
    String sets = stream.substring(0, stream.indexOf("\0\0\1\6"));
    stream =
        switch (form) {
          case "repeated" -> sets + stream;
          case "padded" -> sets + stream.substring(sets.length()).replace(sets, sets + "\0\0\0\0");
          default -> stream;
        };
    Files.writeString(raw, stream, StandardCharsets.ISO_8859_1);
    Ffmpeg.run(folder, "-i raw.h264 -c copy wrapped.mp4");

    assertExact(folder.resolve("wrapped.mp4"));
  }

  @Test
  void aWrappedRawStreamWithBFramesIsRefusedForItsMissingTimes() throws IOException {
    Ffmpeg.encode(folder, "raw.h264", Ffmpeg.SCENE, "-bf 3 -b_strategy 0");
    Ffmpeg.run(folder, "-i raw.h264 -c copy wrapped.mp4");

    assertMended(folder.resolve("wrapped.mp4"), "no times at which to show its B-frames");
  }

  @Test
  void decodesAPictureWhoseUnitsArePartedByAStartCode() throws IOException {
    Path clip = clip("");
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(clip));
    int first = indexOf(bytes.array(), "mdat") + 4;
    int second = first + 4 + bytes.getInt(first);
    bytes.putInt(first, bytes.getInt(first) + 4 + bytes.getInt(second)).putInt(second, 1);

    assertExact(Files.write(clip, bytes.array()));
  }

  /** So fine a clock makes ffmpeg write version 1, whose fields have 64 bits. */
  @Test
  void followsAnEditListOfVersion1() throws IOException {
    Path clip = clip("-r 5 -movie_timescale 1000000000");
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(clip));
    assertThat(bytes.get(indexOf(bytes.array(), "elst") + 4)).isEqualTo((byte) 1);
    assertExact(clip);

    Ffmpeg.run(folder, "-ss 0.5 -i clip.mp4 -c copy -movie_timescale 1000000000 cut.mp4");
    assertMended(folder.resolve("cut.mp4"), "pictures that players hide");
  }

  private static int indexOf(byte[] bytes, String box) {
    return new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf(box);
  }

  private void assertMended(Path clip, String cause) throws IOException {
    assertThatThrownBy(() -> video.check(clip.toFile()))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(cause)
        .satisfies(e -> Ffmpeg.run(folder, e.getMessage().replaceFirst(".*: ffmpeg ", "")));
    video.check(folder.resolve("fixed.mp4").toFile());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-movflags faststart"})
  void refusesAFileThatIsTruncatedAnywhere(String options) throws IOException {
    Path clip = clip(options);
    byte[] whole = Files.readAllBytes(clip);
    for (int length = whole.length - 1; length >= 0; length -= 97) {
      Files.write(clip, Arrays.copyOf(whole, length));
      assertThatThrownBy(() -> video.check(clip.toFile()))
          .isInstanceOf(IOException.class)
          .hasMessageContaining("ffmpeg -i clip.mp4");
    }
  }

  @Test
  void damagedTagsAreNoObstacle() throws IOException {
    Path clip = clip("-frames:v 1 -metadata title=holiday");
    byte[] whole = Files.readAllBytes(clip);
    int tags = new String(whole, StandardCharsets.ISO_8859_1).lastIndexOf("ilst");
    assertThat(tags).isPositive();
    for (int bit = 8 * tags; bit < 8 * whole.length; bit++) {
      byte[] damaged = whole.clone();
      damaged[bit / 8] ^= (byte) (1 << (bit % 8));
      video.check(Files.write(clip, damaged).toFile());
    }
  }

  @Test
  void aWrongByteAnywhereEndsInARefusalOrInPicturesButNeverInACrash() throws IOException {
    Path clip = clip("-frames:v 4 -crf 40");
    byte[] whole = Files.readAllBytes(clip);
    Random random = new Random(1);
    int refused = 0;
    for (int round = 0; round < 300; round++) {
      byte[] damaged = whole.clone();
      damaged[random.nextInt(whole.length)] ^= (byte) (1 << random.nextInt(8));
      Files.write(clip, damaged);
      try {
        decode(clip);
      } catch (IOException e) {
        assertThat(e.getMessage()).contains("; ");
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }
}
