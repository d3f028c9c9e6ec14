package eacc.video;

import org.jcodec.codecs.h264.io.model.Frame;
import org.jspecify.annotations.Nullable;

/**
 * A picture that equals only itself. JCodec's own are equal if their pixels are, so in a still
 * scene it takes a B slice's two lists of references for the same, and reorders one.
 */
final class DistinctFrame extends Frame {
  /** Shares the frame's pixels and vectors. */
  DistinctFrame(Frame frame) {
    super(
        frame.getWidth(),
        frame.getHeight(),
        frame.getData(),
        frame.getColor(),
        frame.getCrop(),
        frame.getFrameNo(),
        frame.getFrameType(),
        frame.getMvs(),
        frame.getRefsUsed(),
        frame.getPOC());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(this);
  }
}
