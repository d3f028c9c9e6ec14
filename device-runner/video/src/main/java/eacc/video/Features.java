package eacc.video;

import java.io.IOException;
import org.jcodec.codecs.h264.io.model.PictureParameterSet;
import org.jcodec.codecs.h264.io.model.RefPicMarking;
import org.jcodec.codecs.h264.io.model.SeqParameterSet;
import org.jcodec.codecs.h264.io.model.SliceHeader;
import org.jcodec.codecs.h264.io.model.SliceType;
import org.jcodec.common.model.ColorSpace;
import org.jspecify.annotations.Nullable;

/** Refuses the features of H.264 that JCodec lacks, or decodes differently from the standard. */
final class Features {
  /** 4096 by 2304 pixels, which fit the largest result. */
  private static final int MOST_MACROBLOCKS = 256 * 144;

  private static final int BASELINE = 66;
  private static final int MAIN = 77;
  private static final int HIGH = 100;
  private static final int HIGH_444 = 244;
  private static final int EXPLICIT_WEIGHTS = 1;

  private Features() {}

  /** Comes before the sequence parameters are parsed, since JCodec misreads this profile's. */
  static void checkProfile(String name, int profile) throws IOException {
    if (profile == HIGH_444) {
      throw UnfitClipException.encodeAgain(
          name, "its profile is High 4:4:4, for lossless video or colours not sampled 4:2:0");
    }
  }

  static void check(String name, SeqParameterSet sps) throws IOException {
    if (sps.bitDepthLumaMinus8 != 0 || sps.bitDepthChromaMinus8 != 0) {
      int bits = 8 + Math.max(sps.bitDepthLumaMinus8, sps.bitDepthChromaMinus8);
      throw UnfitClipException.encodeAgain(name, "it is " + bits + "-bit video, not 8-bit");
    } else if (!sps.frameMbsOnlyFlag) {
      throw UnfitClipException.encodeAgain(name, "it is interlaced", "-vf yadif");
    } else if (!ColorSpace.YUV420J.equals(sps.chromaFormatIdc)) {
      throw UnfitClipException.encodeAgain(name, "its colours are not sampled 4:2:0");
    } else if (sps.profileIdc != BASELINE && sps.profileIdc != MAIN && sps.profileIdc != HIGH) {
      throw UnfitClipException.encodeAgain(name, "its profile is not Baseline, Main or High");
    } else if ((sps.picWidthInMbsMinus1 + 1L) * (sps.picHeightInMapUnitsMinus1 + 1)
        > MOST_MACROBLOCKS) {
      throw UnfitClipException.encodeAgain(
          name, "its pictures have more pixels than 4096 by 2304", "-vf scale=1920:-2");
    }
  }

  static void check(String name, SliceHeader slice) throws IOException {
    String feature = unfit(slice);
    if (feature != null) {
      throw UnfitClipException.encodeAgain(
          name, "it uses " + feature + ", which eacc cannot decode exactly");
    }
  }

  private static @Nullable String unfit(SliceHeader slice) {
    SeqParameterSet sps = slice.sps;
    PictureParameterSet pps = slice.pps;
    boolean bidirectional = slice.sliceType == SliceType.B;
    if (pps.constrainedIntraPredFlag) {
      return "constrained intra prediction";
    } else if (pps.numSliceGroupsMinus1 > 0 || slice.redundantPicCnt > 0) {
      return "slice groups or redundant slices";
    } else if (slice.sliceType == SliceType.SP || slice.sliceType == SliceType.SI) {
      return "switching slices";
    } else if (bidirectional && sps.picOrderCntType != 0) {
      return "B-frames without explicit picture order";
    } else if (sps.scalingMatrix != null
        || (pps.extended != null && pps.extended.scalingMatrix != null)) {
      return "its own quantisation matrices";
    } else if (bidirectional && !sps.direct8x8InferenceFlag) {
      return "direct prediction in blocks of 4 by 4 pixels";
    } else if (bidirectional && pps.weightedBipredIdc == EXPLICIT_WEIGHTS) {
      return "explicit weights in B-frames";
    } else if (usesLongTerm(slice)) {
      return "long-term reference pictures";
    }
    return null;
  }

  private static boolean usesLongTerm(SliceHeader slice) {
    if (slice.refPicMarkingNonIDR != null) {
      for (RefPicMarking.Instruction instruction : slice.refPicMarkingNonIDR.getInstructions()) {
        if (instruction.getType() != RefPicMarking.InstrType.REMOVE_SHORT) {
          return true;
        }
      }
    }
    return slice.refPicMarkingIDR != null && slice.refPicMarkingIDR.isUseForlongTerm();
  }
}
