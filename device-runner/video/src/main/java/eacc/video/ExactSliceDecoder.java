package eacc.video;

import static org.jcodec.codecs.h264.H264Utils.Mv.mvRef;
import static org.jcodec.codecs.h264.H264Utils.Mv.mvX;
import static org.jcodec.codecs.h264.H264Utils.Mv.mvY;
import static org.jcodec.codecs.h264.H264Utils.Mv.packMv;
import static org.jcodec.common.tools.MathUtil.clip;

import java.lang.reflect.Field;
import org.jcodec.codecs.h264.decode.DeblockerInput;
import org.jcodec.codecs.h264.decode.MBlock;
import org.jcodec.codecs.h264.decode.SliceDecoder;
import org.jcodec.codecs.h264.decode.SliceReader;
import org.jcodec.codecs.h264.io.model.Frame;
import org.jcodec.codecs.h264.io.model.MBType;
import org.jcodec.codecs.h264.io.model.SliceHeader;
import org.jcodec.codecs.h264.io.model.SliceType;
import org.jcodec.common.IntObjectMap;
import org.jcodec.common.model.Picture;

/** JCodec's slice decoder, corrected or stopped where version 0.2.5 departs from the standard. */
final class ExactSliceDecoder extends SliceDecoder {
  private static final int NO_DEBLOCKING = 1;

  /** An offset that brings the filter's threshold to zero at any quantiser. */
  private static final int NO_THRESHOLD = -26;

  /** The {@code mb_type} of a B macroblock in four parts, and the type of a direct part. */
  private static final int B_8X8 = 22;

  private static final int DIRECT = 0;

  private final SliceHeader header;
  private final DeblockerInput blocks;
  private final Frame frame;
  private final int width;

  ExactSliceDecoder(SliceHeader header, Frame[] references, DeblockerInput blocks, Frame frame) {
    super(header.sps, references, new IntObjectMap<>(), blocks, frame);
    this.header = header;
    this.blocks = blocks;
    this.frame = frame;
    width = header.sps.picWidthInMbsMinus1 + 1;
  }

  void run(SliceReader slice) {
    // JCodec filters block edges even when a slice says not to.
    if (header.disableDeblockingFilterIdc == NO_DEBLOCKING) {
      header.sliceAlphaC0OffsetDiv2 = NO_THRESHOLD;
    }
    // It weights B slices only if P slices are weighted too.
    boolean weighted = header.pps.weightedPredFlag;
    header.pps.weightedPredFlag |= header.sliceType == SliceType.B;
    decodeFromReader(slice);
    header.pps.weightedPredFlag = weighted;
  }

  @Override
  public void decode(MBlock block, SliceType type, Picture pixels, Frame[][] references) {
    int address = header.firstMbInSlice + block.mbIdx;
    if (blocks.shs[address] != null) {
      throw new IllegalArgumentException("a picture's slices overlap");
    } else if (!block.skipped && MBType.I_PCM.equals(block.curMbType)) {
      throw new UnsupportedOperationException("it has uncompressed (PCM) macroblocks");
    }
    for (int part = 0; part < 4 && type == SliceType.B && !header.directSpatialMvPredFlag; part++) {
      if (direct(block, part)) {
        presetTemporalVector(block, address, part, references);
      }
    }
    super.decode(block, type, pixels, references);
    if (type == SliceType.B) {
      requireTwoPictures(address, references);
    }
  }

  private static boolean direct(MBlock block, int part) {
    return block.skipped
        || MBType.B_Direct_16x16.equals(block.curMbType)
        || (!block.curMbType.isIntra()
            && block.mbType == B_8X8
            && partTypes(block)[part] == DIRECT);
  }

  /** The field is public, but its class is not. */
  private static int[] partTypes(MBlock block) {
    Object parts = block.pb8x8;
    try {
      Field types = parts.getClass().getField("subMbTypes");
      types.setAccessible(true);
      return (int[]) types.get(parts);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this is not the JCodec that eacc was built with", e);
    }
  }

  /**
   * In temporal direct prediction, JCodec derives the backward vector from the forward one before
   * it has set that. This sets it first, by clause 8.4.1.2.3 of the standard.
   */
  private void presetTemporalVector(MBlock block, int address, int part, Frame[][] references) {
    int x = 3 * (part & 1);
    int y = 3 * (part >> 1);
    Frame colocated = references[1][0];
    for (int list = 0; list < 2; list++) {
      int vector =
          colocated.getMvs().getMv(4 * (address % width) + x, 4 * (address / width) + y, list);
      if (mvRef(vector) >= 0) {
        int origin = colocated.getRefsUsed()[address][list][mvRef(vector)].getPOC();
        int span = clip(colocated.getPOC() - origin, -128, 127);
        int inverse = (16384 + Math.abs(span / 2)) / span;
        int factor =
            clip((clip(frame.getPOC() - origin, -128, 127) * inverse + 32) >> 6, -1024, 1023);
        block.x.setMv(
            4 * y + x,
            0,
            packMv((factor * mvX(vector) + 128) >> 8, (factor * mvY(vector) + 128) >> 8, 0));
        return;
      }
    }
  }

  /** JCodec filters the edges of a block wrongly if both of its vectors point at one picture. */
  private void requireTwoPictures(int address, Frame[][] references) {
    for (int part = 0; part < 4; part++) {
      int x = 4 * (address % width) + 2 * (part & 1);
      int y = 4 * (address / width) + 2 * (part >> 1);
      int forward = mvRef(blocks.mvs.getMv(x, y, 0));
      int backward = mvRef(blocks.mvs.getMv(x, y, 1));
      if (forward >= 0
          && backward >= 0
          && references[0][forward].getPOC() == references[1][backward].getPOC()) {
        throw new UnsupportedOperationException("it predicts a block twice from one picture");
      }
    }
  }
}
