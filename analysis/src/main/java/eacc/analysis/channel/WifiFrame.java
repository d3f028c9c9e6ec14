package eacc.analysis.channel;

/** What a radio sends in one turn. On a fast channel it stands for several frames in a row. */
final class WifiFrame extends Queued<WifiFrame> {
  final TcpStream stream;

  /** Its payload; 0 if it only acknowledges. */
  final int bytes;

  /** How many frames it stands for. */
  final double count;

  /** The frames of the opposite stream that it acknowledges. */
  final double acknowledges;

  /** The crossing that it waits for. */
  Transmitter.Hop hop;

  /** Whether it has found a queue full. It crosses all the same, in place of its second copy. */
  boolean lost;

  WifiFrame(TcpStream stream, int bytes, double count, double acknowledges) {
    this.stream = stream;
    hop = stream.hops[0];
    this.bytes = bytes;
    this.count = count;
    this.acknowledges = acknowledges;
  }
}
