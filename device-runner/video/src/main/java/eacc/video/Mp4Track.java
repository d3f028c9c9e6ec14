package eacc.video;

import eacc.runner.workload.UnitWorkload;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jcodec.codecs.h264.H264Utils;
import org.jcodec.codecs.h264.mp4.AvcCBox;
import org.jcodec.common.io.NIOUtils;
import org.jcodec.common.io.SeekableByteChannel;
import org.jcodec.containers.mp4.BoxFactory;
import org.jcodec.containers.mp4.BoxUtil;
import org.jcodec.containers.mp4.Boxes;
import org.jcodec.containers.mp4.DefaultBoxes;
import org.jcodec.containers.mp4.MP4Packet;
import org.jcodec.containers.mp4.MP4Util;
import org.jcodec.containers.mp4.boxes.Box;
import org.jcodec.containers.mp4.boxes.Header;
import org.jcodec.containers.mp4.boxes.MovieBox;
import org.jcodec.containers.mp4.boxes.NodeBox;
import org.jcodec.containers.mp4.boxes.SampleEntry;
import org.jcodec.containers.mp4.boxes.SampleSizesBox;
import org.jcodec.containers.mp4.boxes.TrackHeaderBox;
import org.jcodec.containers.mp4.boxes.TrakBox;
import org.jcodec.containers.mp4.boxes.VideoSampleEntry;
import org.jcodec.containers.mp4.demuxer.MP4DemuxerTrack;
import org.jspecify.annotations.Nullable;

/** The first video track of an MP4 file, read picture by picture. It refuses unfit containers. */
final class Mp4Track {
  /** Bounds the index that the source keeps in memory. */
  private static final int MOST_PICTURES = 200_000;

  private static final int LARGEST_INDEX_BYTES = 32 << 20;

  /** Leaves room in a piece for the parameter sets, and for the sizes of NAL units. */
  private static final int LARGEST_PICTURE_BYTES = UnitWorkload.LARGEST_PIECE_BYTES / 2;

  private final String name;
  private final MovieBox movie;
  private final TrakBox track;
  private final AvcCBox setup;
  private final int pictures;
  private final MP4DemuxerTrack samples;

  /** The span of the track's own time that its edit list shows. */
  private long shownFrom = Long.MIN_VALUE;

  private long shownTo = Long.MAX_VALUE;
  private boolean hidesPictures;

  Mp4Track(String name, SeekableByteChannel file) throws IOException {
    this.name = name;
    movie = movie(name, file);
    track = movie.getVideoTrack();
    if (track == null) {
      throw new IOException("it has no video track; name a file that has one");
    }
    setup = setup(name, track.getSampleEntries());
    pictures = countPictures(name, track.getStsz());
    samples = new MP4DemuxerTrack(movie, track, file);
    readEdits();
  }

  private static MovieBox movie(String name, SeekableByteChannel file) throws IOException {
    ByteBuffer start = NIOUtils.fetchFromChannel(file, 8);
    if (start.remaining() < 8
        || !NIOUtils.readString(start, 8).matches("(?s).*(ftyp|moov|mdat|free|wide)")) {
      throw UnfitClipException.encodeAgain(name, "it is not an MP4 file");
    }
    MP4Util.Atom index = null;
    for (MP4Util.Atom atom : MP4Util.getRootAtoms(file)) {
      String type = atom.getHeader().getFourcc();
      boolean cut = atom.getOffset() + atom.getHeader().getSize() > file.size();
      if (type.equals("moof")) {
        throw UnfitClipException.copy(name, "it is a fragmented MP4 file");
      } else if (cut && type.matches("moov|mdat")) {
        throw UnfitClipException.damaged(name, "it is truncated", null);
      } else if (type.equals("moov")) {
        index = atom;
      }
    }
    if (index == null) {
      throw UnfitClipException.damaged(name, "it has no index, so it may be truncated", null);
    } else if (index.getHeader().getSize() > LARGEST_INDEX_BYTES) {
      throw tooLong(name);
    }
    Header header = index.getHeader();
    file.setPosition(index.getOffset() + header.headerSize());
    ByteBuffer body = NIOUtils.fetchFromChannel(file, (int) header.getBodySize());
    return (MovieBox) BoxUtil.parseBox(body, header, withoutTags());
  }

  /**
   * Leaves tags such as the title unread, since JCodec loops for ever on a damaged one. It also
   * misreads edit lists of version 1.
   */
  private static BoxFactory withoutTags() {
    Boxes boxes = new DefaultBoxes();
    for (String tags : new String[] {"udta", "meta", "ilst", "elst"}) {
      boxes.override(tags, Box.LeafBox.class);
    }
    return new BoxFactory(boxes);
  }

  private static AvcCBox setup(String name, SampleEntry[] entries) throws IOException {
    String codec = entries[0].getFourcc();
    if (codec.equals("avc3")) {
      throw UnfitClipException.encodeAgain(name, "its settings may change as it plays (avc3)");
    } else if (!codec.equals("avc1")) {
      String known = codec.matches("hvc1|hev1") ? "H.265" : codec.replaceAll("\\W", "?");
      throw UnfitClipException.encodeAgain(name, "its video is " + known + ", not H.264");
    } else if (entries.length > 1) {
      throw UnfitClipException.encodeAgain(name, "its settings change as it plays");
    }
    return H264Utils.parseAVCC((VideoSampleEntry) entries[0]);
  }

  private static int countPictures(String name, SampleSizesBox table) throws IOException {
    int count = table.getDefaultSize() == 0 ? table.getSizes().length : table.getCount();
    if (count <= 0) {
      throw new IOException("its video track has no pictures; name a file that has some");
    } else if (count > MOST_PICTURES) {
      throw tooLong(name);
    } else if (table.getDefaultSize() != 0) {
      // JCodec's reader needs a size for each picture.
      int[] sizes = new int[count];
      Arrays.fill(sizes, table.getDefaultSize());
      table.setSizes(sizes);
    }
    for (int size : table.getSizes()) {
      if (size < 0 || size > LARGEST_PICTURE_BYTES) {
        throw UnfitClipException.encodeAgain(name, "one of its coded pictures takes over 8 MiB");
      }
    }
    return count;
  }

  private static IOException tooLong(String name) {
    return UnfitClipException.encodeAgain(
        name, "it has over " + MOST_PICTURES + " pictures", "-frames:v " + MOST_PICTURES);
  }

  private void readEdits() throws IOException {
    Box.LeafBox box = NodeBox.findFirstPath(track, Box.LeafBox.class, Box.path("edts.elst"));
    if (box == null) {
      return;
    }
    ByteBuffer list = box.getData();
    boolean wide = list.getInt() >>> 24 == 1;
    for (int left = list.getInt(); left > 0; left--) {
      long duration = wide ? list.getLong() : list.getInt() & 0xFFFFFFFFL;
      long time = wide ? list.getLong() : list.getInt();
      int unusedSpeed = list.getInt();
      // An edit without a time is a pause.
      if (time >= 0) {
        if (shownFrom != Long.MIN_VALUE) {
          throw edited();
        }
        shownFrom = time;
        if (duration > 0) {
          shownTo = time + (long) ((double) duration * track.getTimescale() / movie.getTimescale());
        }
      }
    }
  }

  /** Takes each picture's place in the order of display, once all have been read. */
  void requireAllShown(int[] positions) throws IOException {
    if (!hidesPictures) {
      return;
    }
    for (int picture = 0; picture < positions.length; picture++) {
      if (positions[picture] != picture && track.getCtts() == null) {
        throw UnfitClipException.encodeAgain(
            name,
            "it gives no times at which to show its B-frames, as when raw H.264 is wrapped with"
                + " \"-c copy\", so players drop pictures");
      }
    }
    throw edited();
  }

  private IOException edited() {
    return UnfitClipException.encodeAgain(
        name, "it was cut without encoding it again, and holds pictures that players hide");
  }

  int pictures() {
    return pictures;
  }

  /** The next picture in the order of decoding. */
  MP4Packet next() throws IOException {
    @Nullable MP4Packet sample = samples.nextFrame();
    if (sample == null) {
      throw UnfitClipException.damaged(name, "it is truncated", null);
    }
    hidesPictures |= sample.getMediaPts() < shownFrom || sample.getMediaPts() >= shownTo;
    return sample;
  }

  /** Ticks of its clock in a second. */
  int timescale() {
    return track.getTimescale();
  }

  /** How many bytes hold the size of each NAL unit. */
  int sizeBytes() {
    return setup.getNalLengthSize();
  }

  /** The sequence parameter sets and then the picture parameter sets, as NAL units. */
  List<ByteBuffer> parameterSets() {
    Set<ByteBuffer> sets = new LinkedHashSet<>();
    for (ByteBuffer body : setup.getSpsList()) {
      sets.add(nal(NalUnits.SEQUENCE_PARAMETERS, body));
    }
    for (ByteBuffer body : setup.getPpsList()) {
      sets.add(nal(NalUnits.PICTURE_PARAMETERS, body));
    }
    return new ArrayList<>(sets);
  }

  private static ByteBuffer nal(int type, ByteBuffer body) {
    byte[] nal =
        ByteBuffer.allocate(1 + body.remaining()).put((byte) type).put(body.duplicate()).array();
    return NalUnits.parameterSet(NalUnits.within(ByteBuffer.wrap(nal)).get(0));
  }

  /** How far clockwise a player turns the pictures, as it does those of an upright phone. */
  int quarterTurns() throws IOException {
    TrackHeaderBox header = track.getTrackHeader();
    boolean[] turns = {
      header.isOrientation0(),
      header.isOrientation90(),
      header.isOrientation180(),
      header.isOrientation270()
    };
    for (int quarters = 0; quarters < turns.length; quarters++) {
      if (turns[quarters]) {
        return quarters;
      }
    }
    throw UnfitClipException.encodeAgain(name, "players mirror, stretch or tilt its pictures");
  }
}
