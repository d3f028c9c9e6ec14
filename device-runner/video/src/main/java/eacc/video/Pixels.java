package eacc.video;

import org.jcodec.common.model.Picture;
import org.jcodec.common.model.Rect;

/** Crops, scales and turns a decoded picture, and writes its three planes one after another. */
final class Pixels {
  private Pixels() {}

  /** Each pixel that it writes is the rounded mean of a square with sides of {@code scale}. */
  static void write(Picture picture, int scale, int quarterTurns, byte[] out, int from) {
    Rect crop = picture.getCrop();
    int at = from;
    for (int plane = 0; plane < 3; plane++) {
      int shift = plane == 0 ? 0 : 1;
      int stride = picture.getWidth() >> shift;
      int corner = crop == null ? 0 : (crop.getY() >> shift) * stride + (crop.getX() >> shift);
      int width = Format.scaled(picture.getCroppedWidth(), scale) >> shift;
      int height = Format.scaled(picture.getCroppedHeight(), scale) >> shift;
      for (int y = 0; y < height; y++) {
        // Where a row starts in the turned picture, and how far apart its pixels land.
        int start =
            switch (quarterTurns) {
              case 0 -> y * width;
              case 1 -> height - 1 - y;
              case 2 -> (height - y) * width - 1;
              default -> (width - 1) * height + y;
            };
        int step = (quarterTurns % 2 == 0 ? 1 : height) * (quarterTurns < 2 ? 1 : -1);
        byte[] in = picture.getPlaneData(plane);
        int row = corner + y * scale * stride;
        for (int x = 0; x < width; x++) {
          // JCodec keeps a sample as its value less 128.
          out[at + start + x * step] =
              (byte) (scale == 1 ? in[row + x] + 128 : mean(in, row + x * scale, stride, scale));
        }
      }
      at += width * height;
    }
  }

  private static int mean(byte[] in, int corner, int stride, int side) {
    int sum = 0;
    for (int y = 0; y < side; y++) {
      for (int x = 0; x < side; x++) {
        sum += in[corner + y * stride + x] + 128;
      }
    }
    return (sum + side * side / 2) / (side * side);
  }
}
