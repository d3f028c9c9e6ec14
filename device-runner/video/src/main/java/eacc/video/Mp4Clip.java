package eacc.video;

import eacc.runner.workload.UnitWorkload;
import java.io.File;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jcodec.codecs.h264.H264Utils;
import org.jcodec.codecs.h264.io.model.SeqParameterSet;
import org.jcodec.codecs.h264.io.model.VUIParameters;
import org.jcodec.common.io.NIOUtils;
import org.jcodec.common.io.SeekableByteChannel;
import org.jcodec.common.model.Size;
import org.jcodec.containers.mp4.MP4Packet;

/** An MP4 file's pictures. Opening it reads the header of every one, and decodes none. */
final class Mp4Clip implements UnitWorkload.Input {
  private static final int SQUARE_PIXELS = 1;
  private static final int STATED_ASPECT = 255;

  private final String name;
  private final SeekableByteChannel file;
  private final List<ByteBuffer> parameterSets;
  private final int sizeBytes;
  private final long[] offsets;
  private final int[] sizes;
  private final int[] sliceBytes;
  private final int[] positions;
  private final BitSet keyFrames;
  private final double perSecond;
  private final Format format;

  static Mp4Clip open(File path, int scale) throws IOException {
    SeekableByteChannel file = NIOUtils.readableChannel(path);
    try {
      return new Mp4Clip(path.getName(), file, scale);
    } catch (IOException e) {
      file.close();
      throw e;
    } catch (RuntimeException | OutOfMemoryError e) {
      // JCodec believes the sizes in a file, however large they are.
      file.close();
      throw UnfitClipException.damaged(path.getName(), "it is damaged", e);
    }
  }

  private Mp4Clip(String name, SeekableByteChannel file, int scale) throws IOException {
    this.name = name;
    this.file = file;
    Mp4Track track = new Mp4Track(name, file);
    parameterSets = track.parameterSets();
    sizeBytes = track.sizeBytes();
    SeqParameterSet sps = onlySequence();
    Features.check(name, sps);
    offsets = new long[track.pictures()];
    sizes = new int[offsets.length];
    sliceBytes = new int[offsets.length];
    PictureOrder order = new PictureOrder(name, offsets.length, parameterSets);
    long ticks = 0;
    for (int picture = 0; picture < offsets.length; picture++) {
      MP4Packet sample = track.next();
      offsets[picture] = sample.getFileOff();
      sizes[picture] = sample.getSize();
      ticks += sample.getDuration();
      List<ByteBuffer> slices = slices(NIOUtils.toArray(sample.getData()));
      sliceBytes[picture] = Format.bytesOf(slices);
      order.add(slices);
    }
    positions = order.positions();
    keyFrames = order.keyFrames();
    track.requireAllShown(positions);
    long frames = (long) offsets.length * track.timescale();
    if (ticks <= 0 || frames <= 0) {
      throw UnfitClipException.encodeAgain(name, "it has no frame rate", "-r 30");
    }
    perSecond = (double) frames / ticks;
    int turns = track.quarterTurns();
    Size size = H264Utils.getPicSize(sps);
    if (Format.scaled(Math.min(size.getWidth(), size.getHeight()), scale) <= 0) {
      throw new IOException("scale " + scale + " leaves nothing of its pictures; lower it");
    }
    String tags = "F" + ratio(frames, ticks) + " Ip " + colourTags(sps, turns);
    format = new Format(size.getWidth(), size.getHeight(), scale, turns, tags);
  }

  private SeqParameterSet onlySequence() throws IOException {
    if (NalUnits.type(parameterSets.get(1)) == NalUnits.SEQUENCE_PARAMETERS) {
      throw UnfitClipException.encodeAgain(name, "its settings change as it plays");
    }
    Features.checkProfile(name, parameterSets.get(0).get(1) & 0xFF);
    return NalUnits.sequenceParameters(parameterSets.get(0));
  }

  /** Leaves out what does not change the pixels, such as captions and the encoder's name. */
  private List<ByteBuffer> slices(byte[] sample) throws IOException {
    List<ByteBuffer> slices = new ArrayList<>();
    List<ByteBuffer> all = new ArrayList<>();
    for (ByteBuffer sized : NalUnits.split(sample, 0, sample.length, sizeBytes)) {
      all.addAll(NalUnits.within(sized));
    }
    for (ByteBuffer nal : all) {
      int type = NalUnits.type(nal);
      if (NalUnits.isSlice(nal)) {
        slices.add(nal);
      } else if (type == NalUnits.SEQUENCE_PARAMETERS || type == NalUnits.PICTURE_PARAMETERS) {
        if (!parameterSets.contains(NalUnits.parameterSet(nal))) {
          throw UnfitClipException.encodeAgain(name, "its settings change as it plays");
        }
      }
    }
    return slices;
  }

  /** In lowest terms, or nearly the same ratio if those are too large for other programs. */
  private static String ratio(long above, long below) {
    long common = BigInteger.valueOf(above).gcd(BigInteger.valueOf(below)).longValue();
    long divisor = common * (Math.max(above, below) / common / Integer.MAX_VALUE + 1);
    return above / divisor + ":" + below / divisor;
  }

  private static String colourTags(SeqParameterSet sps, int turns) {
    VUIParameters display = sps.vuiParams;
    int kind = display == null || display.aspectRatio == null ? 0 : display.aspectRatio.getValue();
    String aspect = kind == SQUARE_PIXELS ? "1:1" : "0:0";
    if (display != null && kind == STATED_ASPECT) {
      aspect =
          turns % 2 == 0
              ? display.sarWidth + ":" + display.sarHeight
              : display.sarHeight + ":" + display.sarWidth;
    }
    boolean full = display != null && display.videoFullRangeFlag;
    return "A" + aspect + " C420mpeg2 XYSCSS=420MPEG2" + (full ? " XCOLORRANGE=FULL" : "");
  }

  @Override
  public int pieces() {
    return offsets.length;
  }

  @Override
  public double piecesPerSecond() {
    return perSecond;
  }

  @Override
  public boolean startsUnit(int piece) {
    return keyFrames.get(piece);
  }

  @Override
  public int position(int piece) {
    return positions[piece];
  }

  @Override
  public int inputBytes(int piece) {
    int setup = startsUnit(piece) ? Format.bytesOf(parameterSets) : 0;
    return format.pieceBytes(positions[piece], setup + sliceBytes[piece]);
  }

  @Override
  public int outputBytes(int piece) {
    return format.outputBytes(positions[piece]);
  }

  @Override
  public byte[] read(int piece) throws IOException {
    file.setPosition(offsets[piece]);
    List<ByteBuffer> nalUnits =
        slices(NIOUtils.toArray(NIOUtils.fetchFromChannel(file, sizes[piece])));
    if (startsUnit(piece)) {
      nalUnits.addAll(0, parameterSets);
    }
    return format.piece(positions[piece], nalUnits);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
