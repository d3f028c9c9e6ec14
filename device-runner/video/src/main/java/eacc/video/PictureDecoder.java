package eacc.video;

import eacc.runner.workload.UnitWorkload;
import java.io.IOException;
import java.util.Arrays;
import org.jcodec.codecs.h264.io.model.Frame;

/** Decodes the pieces that {@link Format} describes. */
final class PictureDecoder implements UnitWorkload.UnitProcessor {
  private final FrameDecoder decoder = new FrameDecoder();

  @Override
  public void process(byte[] in, int length, byte[] out) throws IOException {
    int text = in[2] & 0xFF;
    System.arraycopy(in, 3, out, 0, text);
    Frame frame;
    try {
      frame = decoder.decode(NalUnits.split(Arrays.copyOf(in, length), 3 + text, length, 4));
    } catch (UnsupportedOperationException e) {
      throw UnfitClipException.encodeAgain(
          "CLIP", "JCodec cannot decode the clip: " + e.getMessage());
    } catch (RuntimeException e) {
      throw UnfitClipException.damaged(
          "CLIP", "the clip is damaged, or JCodec cannot decode it (" + e + ")", e);
    }
    Pixels.write(frame, in[0], in[1], out, text);
  }
}
