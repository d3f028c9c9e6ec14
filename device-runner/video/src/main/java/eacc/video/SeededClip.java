package eacc.video;

import eacc.runner.trial.Seeds;
import eacc.runner.workload.UnitWorkload;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jcodec.codecs.h264.H264Encoder;
import org.jcodec.codecs.h264.H264Utils;
import org.jcodec.codecs.h264.encode.RateControl;
import org.jcodec.codecs.h264.io.model.SliceType;
import org.jcodec.common.model.ColorSpace;
import org.jcodec.common.model.Picture;
import org.jcodec.common.model.Size;

/** Two seconds of tiles that drift over a chequered ground, encoded when they are first needed. */
final class SeededClip implements UnitWorkload.Input {
  private static final int WIDTH = 320;
  private static final int HEIGHT = 192;
  private static final int PER_SECOND = 25;
  private static final int PER_GROUP = 25;
  private static final int PICTURES = 2 * PER_GROUP;
  private static final int TILES = 24;
  private static final int TILE_SIDE = 28;

  /** Keeps the quantiser fixed. */
  private static final class SteadyQuality implements RateControl {
    private static final int QUANTISER = 28;

    @Override
    public int startPicture(Size size, int maxBytes, SliceType type) {
      return QUANTISER;
    }

    @Override
    public int initialQpDelta() {
      return 0;
    }

    @Override
    public int accept(int bits) {
      return 0;
    }
  }

  private final long seed;
  private final Format format;
  private final H264Encoder encoder = new H264Encoder(new SteadyQuality());
  private final List<byte[]> encoded = new ArrayList<>();

  SeededClip(long seed, int scale) {
    this.seed = seed;
    format = new Format(WIDTH, HEIGHT, scale, 0, "F" + PER_SECOND + ":1 Ip A1:1 C420mpeg2");
    encoder.setKeyInterval(PER_GROUP);
    encoder.setMotionSearchRange(4);
  }

  @Override
  public int pieces() {
    return PICTURES;
  }

  @Override
  public double piecesPerSecond() {
    return PER_SECOND;
  }

  @Override
  public boolean startsUnit(int piece) {
    return piece % PER_GROUP == 0;
  }

  @Override
  public int position(int piece) {
    return piece;
  }

  @Override
  public int inputBytes(int piece) {
    return read(piece).length;
  }

  @Override
  public int outputBytes(int piece) {
    return format.outputBytes(piece);
  }

  @Override
  public byte[] read(int piece) {
    while (encoded.size() <= piece) {
      int time = encoded.size();
      ByteBuffer coded =
          encoder.encodeFrame(draw(time), ByteBuffer.allocate(WIDTH * HEIGHT * 2)).getData();
      encoded.add(format.piece(time, H264Utils.splitFrame(coded)));
    }
    return encoded.get(piece);
  }

  private Picture draw(int time) {
    Picture picture = Picture.create(WIDTH, HEIGHT, ColorSpace.YUV420J);
    byte[][] planes = picture.getData();
    for (int y = 0; y < HEIGHT; y++) {
      for (int x = 0; x < WIDTH; x++) {
        long square = Seeds.draw(seed, ((y / 12L) << 16) + (x + time) / 12);
        planes[0][y * WIDTH + x] = (byte) (square % 40);
      }
    }
    for (int tile = 0; tile < TILES; tile++) {
      long draws = Seeds.draw(~seed, tile);
      int left = (int) ((draws & 0xFFF) + time * ((draws >> 12 & 7) - 3));
      int top = (int) ((draws >> 16 & 0xFFF) + time * ((draws >> 28 & 3) - 1));
      for (int i = 0; i < TILE_SIDE * TILE_SIDE; i++) {
        int x = (left + i % TILE_SIDE + PICTURES * WIDTH) % WIDTH;
        int y = (top + i / TILE_SIDE + PICTURES * HEIGHT) % HEIGHT;
        planes[0][y * WIDTH + x] = (byte) ((draws >> 32) % 70 + i % TILE_SIDE);
        planes[1][y / 2 * (WIDTH / 2) + x / 2] = (byte) ((draws >> 40) % 60);
        planes[2][y / 2 * (WIDTH / 2) + x / 2] = (byte) ((draws >> 48) % 60);
      }
    }
    return picture;
  }

  @Override
  public void close() {}
}
