package eacc.runner.payload;

import eacc.runner.engine.Piece;
import eacc.runner.engine.UnitLayout;
import eacc.runner.plugin.Guard;
import eacc.runner.workload.UnitWorkload;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32;

/**
 * Makes the packets of an input in units. The source first processes the whole input alone, so that
 * each piece can carry the checksum of its right result.
 */
final class UnitPackets {
  private static final int MOST_REMEMBERED = 16;

  /** Spares later trials the processing. Keys name the workload, its options and the input. */
  private static final Map<String, int[]> CHECKSUMS = new LinkedHashMap<>();

  private UnitPackets() {}

  static void write(
      UnitWorkload workload,
      UnitWorkload.Input input,
      UnitLayout layout,
      String key,
      OutputStream out)
      throws IOException {
    int[] checksums = remembered(workload, input, key);
    byte[] padding = new byte[workload.shape().inputBytes()];
    for (int piece = 0; piece < checksums.length; piece++) {
      byte[] bytes = input.read(piece);
      if (bytes.length != input.inputBytes(piece)) {
        throw new IOException("piece " + piece + " does not have the size that its input states");
      }
      out.write(new PieceHeader(layout.piece(piece), checksums[piece]).bytes());
      out.write(bytes);
      out.write(
          padding,
          0,
          padding.length - 1 - (Piece.HEADER_BYTES + bytes.length - 1) % padding.length);
    }
  }

  private static synchronized int[] remembered(
      UnitWorkload workload, UnitWorkload.Input input, String key) throws IOException {
    int[] checksums = CHECKSUMS.remove(key);
    if (checksums == null) {
      checksums = checksums(workload, input);
    }
    CHECKSUMS.put(key, checksums);
    if (CHECKSUMS.size() > MOST_REMEMBERED) {
      CHECKSUMS.remove(CHECKSUMS.keySet().iterator().next());
    }
    return checksums;
  }

  private static int[] checksums(UnitWorkload workload, UnitWorkload.Input input)
      throws IOException {
    UnitWorkload.UnitProcessor processor = workload.newProcessor();
    int[] checksums = new int[input.pieces()];
    for (int piece = 0; piece < checksums.length; piece++) {
      byte[] bytes = input.read(piece);
      byte[] result = new byte[input.outputBytes(piece)];
      processor.process(bytes, bytes.length, result);
      CRC32 crc = new CRC32();
      crc.update(result, 0, result.length);
      checksums[piece] = (int) crc.getValue();
      // A small file can hold hours of work.
      Guard.step();
    }
    return checksums;
  }
}
