package eacc.video;

import eacc.runner.trial.Options;
import eacc.runner.workload.Shape;
import eacc.runner.workload.UnitWorkload;
import java.io.File;
import java.io.IOException;
import org.jcodec.common.logging.Logger;

/** Decodes H.264 into a YUV4MPEG2 file. A unit is a group of pictures, and a piece a picture. */
public final class Video implements UnitWorkload {
  private static final int LARGEST_SCALE = 16;

  static {
    // JCodec would print to the standard output, which is not its own.
    Logger.addSink(message -> {});
  }

  private final Shape shape;
  private int scale = 1;

  public Video(int packetBytes) {
    shape = Shape.ofUnits(packetBytes);
  }

  @Override
  public void configure(Options options) {
    scale = options.integer("scale", 1, 1, LARGEST_SCALE);
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public Input open(File file) throws IOException {
    return Mp4Clip.open(file, scale);
  }

  @Override
  public Input generate(long seed) {
    return new SeededClip(seed, scale);
  }

  @Override
  public UnitProcessor newProcessor() {
    return new PictureDecoder();
  }

  @Override
  public String outputName(String inputName) {
    return inputName.replaceFirst("(?<=.)\\.[^.]*$", "") + ".y4m";
  }
}
