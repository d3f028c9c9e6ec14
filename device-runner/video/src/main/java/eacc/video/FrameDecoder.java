package eacc.video;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import org.jcodec.codecs.h264.H264Decoder;
import org.jcodec.codecs.h264.POCManager;
import org.jcodec.codecs.h264.decode.DeblockerInput;
import org.jcodec.codecs.h264.decode.FrameReader;
import org.jcodec.codecs.h264.decode.SliceReader;
import org.jcodec.codecs.h264.decode.deblock.DeblockingFilter;
import org.jcodec.codecs.h264.io.model.Frame;
import org.jcodec.codecs.h264.io.model.NALUnit;
import org.jcodec.codecs.h264.io.model.NALUnitType;
import org.jcodec.codecs.h264.io.model.RefPicMarking;
import org.jcodec.codecs.h264.io.model.SeqParameterSet;
import org.jcodec.codecs.h264.io.model.SliceHeader;
import org.jcodec.common.model.ColorSpace;
import org.jcodec.common.model.Picture;

/**
 * Decodes one clip's pictures with JCodec's parts. It stands in for JCodec's own {@code
 * H264Decoder}, which starts threads that never end and leaves no way to use {@link
 * ExactSliceDecoder}.
 */
final class FrameDecoder {
  private final FrameReader reader = new FrameReader();
  private final POCManager order = new POCManager();

  /** Pictures that others may refer to, oldest first. */
  private final ArrayDeque<Frame> references = new ArrayDeque<>();

  /** The same, by frame number. */
  private Frame[] numbered = new Frame[0];

  private final ArrayDeque<byte[][]> sparePlanes = new ArrayDeque<>();

  /**
   * Returns a picture whose pixels last until the next call.
   *
   * @throws UnsupportedOperationException if it would not come out exactly
   */
  Frame decode(List<ByteBuffer> nalUnits) {
    List<SliceReader> slices = reader.readFrame(nalUnits);
    SliceHeader header = slices.get(0).getSliceHeader();
    NALUnit nal = slices.get(0).getNALUnit();
    SeqParameterSet sps = header.sps;
    if (NALUnitType.IDR_SLICE.equals(nal.type)) {
      while (!references.isEmpty()) {
        forget(references.getFirst());
      }
      numbered = new Frame[1 << (sps.log2MaxFrameNumMinus4 + 4)];
    }
    DeblockerInput blocks = new DeblockerInput(sps);
    Frame frame =
        new DistinctFrame(
            H264Decoder.createFrame(
                sps,
                planes(sps),
                header.frameNum,
                header.sliceType,
                blocks.mvs,
                blocks.refsUsed,
                order.calcPOC(header, nal)));
    for (SliceReader slice : slices) {
      new ExactSliceDecoder(slice.getSliceHeader(), numbered, blocks, frame).run(slice);
    }
    if (Arrays.asList(blocks.shs).contains(null)) {
      throw new IllegalArgumentException("a picture's slices do not cover it");
    }
    new DeblockingFilter(sps.picWidthInMbsMinus1 + 1, 8, blocks).deblockFrame(frame);
    if (nal.nal_ref_idc == 0) {
      sparePlanes.add(frame.getData());
    } else {
      remember(frame, header);
    }
    return frame;
  }

  private byte[][] planes(SeqParameterSet sps) {
    if (!sparePlanes.isEmpty()) {
      return sparePlanes.remove();
    }
    int width = 16 * (sps.picWidthInMbsMinus1 + 1);
    return Picture.create(width, 16 * SeqParameterSet.getPicHeightInMbs(sps), ColorSpace.YUV420)
        .getData();
  }

  /** {@link Features} lets no instruction through but the one that drops a reference. */
  private void remember(Frame frame, SliceHeader header) {
    if (header.refPicMarkingNonIDR != null) {
      for (RefPicMarking.Instruction drop : header.refPicMarkingNonIDR.getInstructions()) {
        Frame dropped = numbered[(header.frameNum - drop.getArg1()) & (numbered.length - 1)];
        if (dropped != null) {
          forget(dropped);
        }
      }
    }
    if (references.size() >= Math.max(1, header.sps.numRefFrames)) {
      forget(references.getFirst());
    }
    references.add(frame);
    numbered[header.frameNum] = frame;
  }

  private void forget(Frame frame) {
    numbered[frame.getFrameNo()] = null;
    references.remove(frame);
    sparePlanes.add(frame.getData());
    // Otherwise each picture would keep all of its ancestors in memory.
    Arrays.fill(frame.getRefsUsed(), null);
  }
}
