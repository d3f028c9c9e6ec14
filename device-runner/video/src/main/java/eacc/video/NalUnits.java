package eacc.video;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jcodec.codecs.h264.H264Utils;
import org.jcodec.codecs.h264.io.model.SeqParameterSet;

/** The parts of a coded picture. */
final class NalUnits {
  static final int SLICE = 1;
  static final int IDR_SLICE = 5;
  static final int SEQUENCE_PARAMETERS = 7;
  static final int PICTURE_PARAMETERS = 8;

  private NalUnits() {}

  /** Splits bytes in which each NAL unit follows its size. Throws if the sizes do not add up. */
  static List<ByteBuffer> split(byte[] bytes, int from, int to, int sizeBytes) {
    List<ByteBuffer> units = new ArrayList<>();
    int at = from;
    while (at < to) {
      long size = 0;
      for (int i = 0; i < sizeBytes; i++) {
        size = size << 8 | (bytes[at++] & 0xFF);
      }
      if (size > to - at) {
        throw new IllegalArgumentException("a NAL unit runs past the end of its picture");
      } else if (size > 0) {
        units.add(ByteBuffer.wrap(bytes, at, (int) size).slice());
      }
      at += (int) size;
    }
    return units;
  }

  /**
   * The units within what a file gives as one, without the zeros that may pad them. Some writers
   * leave the start codes of a raw stream between units, and players allow that.
   */
  static List<ByteBuffer> within(ByteBuffer nal) {
    List<ByteBuffer> units = new ArrayList<>();
    int start = nal.position();
    int zeros = 0;
    for (int at = start; at <= nal.limit(); at++) {
      boolean ends = at == nal.limit() || (zeros >= 2 && nal.get(at) == 1);
      if (ends && at - zeros > start) {
        units.add(
            ByteBuffer.wrap(nal.array(), nal.arrayOffset() + start, at - zeros - start).slice());
      }
      if (ends) {
        start = at + 1;
      }
      if (ends || nal.get(at) != 0) {
        zeros = 0;
      } else {
        zeros++;
      }
    }
    return units;
  }

  /** A parameter set in the one form in which equal ones are equal. */
  static ByteBuffer parameterSet(ByteBuffer nal) {
    return copy(nal, Integer.MAX_VALUE).put(0, (byte) (0x60 | type(nal)));
  }

  static int type(ByteBuffer nal) {
    return nal.get(nal.position()) & 0x1F;
  }

  static boolean isSlice(ByteBuffer nal) {
    return type(nal) == SLICE || type(nal) == IDR_SLICE;
  }

  static SeqParameterSet sequenceParameters(ByteBuffer nal) {
    ByteBuffer body = copy(nal, Integer.MAX_VALUE);
    body.get();
    return H264Utils.readSPS(body);
  }

  /** A copy of at most a unit's first bytes, since JCodec changes what it parses. */
  static ByteBuffer copy(ByteBuffer nal, int most) {
    byte[] bytes = new byte[Math.min(most, nal.remaining())];
    nal.duplicate().get(bytes);
    return ByteBuffer.wrap(bytes);
  }
}
