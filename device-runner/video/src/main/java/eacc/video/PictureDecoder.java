package eacc.video;

import eacc.runner.workload.UnitWorkload;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.jcodec.codecs.h264.H264Decoder;
import org.jcodec.codecs.h264.io.model.Frame;
import org.jcodec.codecs.h264.io.model.SeqParameterSet;
import org.jcodec.common.model.ColorSpace;
import org.jcodec.common.model.Picture;
import org.jspecify.annotations.Nullable;

/** Decodes the pieces that {@link Format} describes. Each key frame starts a fresh decoder. */
final class PictureDecoder implements UnitWorkload.UnitProcessor {
  private @Nullable H264Decoder decoder;
  private byte[][] planes = new byte[0][];

  @Override
  public void process(byte[] in, int length, byte[] out) throws IOException {
    int text = in[2] & 0xFF;
    System.arraycopy(in, 3, out, 0, text);
    Frame frame;
    try {
      frame = decode(NalUnits.split(Arrays.copyOf(in, length), 3 + text, length, 4));
    } catch (UnsupportedOperationException e) {
      throw UnfitClipException.encodeAgain(
          "CLIP", "JCodec cannot decode the clip: " + e.getMessage());
    } catch (RuntimeException e) {
      throw UnfitClipException.damaged(
          "CLIP", "the clip is damaged, or JCodec cannot decode it (" + e + ")", e);
    }
    Pixels.write(frame, in[0], in[1], out, text);
  }

  private Frame decode(List<ByteBuffer> nalUnits) {
    if (NalUnits.type(nalUnits.get(0)) == NalUnits.SEQUENCE_PARAMETERS) {
      SeqParameterSet sps = NalUnits.sequenceParameters(nalUnits.get(0));
      planes =
          Picture.create(
                  16 * (sps.picWidthInMbsMinus1 + 1),
                  16 * SeqParameterSet.getPicHeightInMbs(sps),
                  ColorSpace.YUV420)
              .getData();
      decoder = singleThreaded();
    }
    if (decoder == null) {
      throw new IllegalStateException("a picture came before its key frame");
    }
    return decoder.decodeFrameFromNals(nalUnits, planes);
  }

  /** Left alone, each decoder would start a thread for each core and never end them. */
  private static H264Decoder singleThreaded() {
    H264Decoder decoder = new H264Decoder();
    try {
      Field threaded = H264Decoder.class.getDeclaredField("threaded");
      threaded.setAccessible(true);
      threaded.setBoolean(decoder, false);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this is not the JCodec that eacc was built with", e);
    }
    return decoder;
  }
}
