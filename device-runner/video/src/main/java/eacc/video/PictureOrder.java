package eacc.video;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jcodec.codecs.h264.POCManager;
import org.jcodec.codecs.h264.decode.FrameReader;
import org.jcodec.codecs.h264.decode.SliceReader;
import org.jcodec.codecs.h264.io.model.NALUnit;
import org.jcodec.codecs.h264.io.model.SliceHeader;

/**
 * Reads the headers of a clip's slices, to find where its groups start and in what order its
 * pictures are shown. The container's times are not used: they can be missing or wrong.
 */
final class PictureOrder {
  private static final int LONGEST_HEADER_BYTES = 1024;

  private final String name;
  private final FrameReader reader = new FrameReader();
  private final POCManager counter = new POCManager();
  private final BitSet keyFrames = new BitSet();

  /** Each picture's order count within its group, above its own number. */
  private final long[] order;

  private int pictures;
  private int lastReference;

  PictureOrder(String name, int count, List<ByteBuffer> parameterSets) {
    this.name = name;
    order = new long[count];
    reader.readFrame(headers(parameterSets));
  }

  /** Takes the next picture in the order of decoding. */
  void add(List<ByteBuffer> slices) throws IOException {
    List<SliceReader> read = reader.readFrame(headers(slices));
    int lastStart = -1;
    for (SliceReader slice : read) {
      Features.check(name, slice.getSliceHeader());
      int start = slice.getSliceHeader().firstMbInSlice;
      if (lastStart < 0 ? start != 0 : start <= lastStart) {
        throw UnfitClipException.encodeAgain(name, "its slices are missing or out of order");
      }
      lastStart = start;
    }
    SliceHeader header = read.get(0).getSliceHeader();
    NALUnit nal = read.get(0).getNALUnit();
    boolean key = NalUnits.type(slices.get(0)) == NalUnits.IDR_SLICE;
    int frameNumbers = 1 << (header.sps.log2MaxFrameNumMinus4 + 4);
    if (pictures == 0 && !key) {
      throw UnfitClipException.encodeAgain(name, "it does not start with a key frame");
    } else if (header.frameNum != (key ? 0 : (lastReference + 1) % frameNumbers)) {
      throw UnfitClipException.damaged(name, "pictures are missing before " + pictures, null);
    }
    if (nal.nal_ref_idc != 0) {
      lastReference = header.frameNum;
    }
    long count = header.sps.picOrderCntType == 0 ? counter.calcPOC(header, nal) : 0;
    keyFrames.set(pictures, key);
    order[pictures] = count << 32 | pictures;
    pictures++;
  }

  /** The pictures that nothing after them looks past: those of the kind IDR. */
  BitSet keyFrames() {
    return keyFrames;
  }

  /** Each picture's place in the order of display. */
  int[] positions() {
    int[] positions = new int[pictures];
    int start = 0;
    while (start < pictures) {
      int next = keyFrames.nextSetBit(start + 1);
      int end = next < 0 ? pictures : next;
      Arrays.sort(order, start, end);
      start = end;
    }
    for (int position = 0; position < pictures; position++) {
      positions[(int) order[position]] = position;
    }
    return positions;
  }

  private static List<ByteBuffer> headers(List<ByteBuffer> nalUnits) {
    List<ByteBuffer> copies = new ArrayList<>();
    for (ByteBuffer nal : nalUnits) {
      copies.add(NalUnits.copy(nal, LONGEST_HEADER_BYTES));
    }
    return copies;
  }
}
