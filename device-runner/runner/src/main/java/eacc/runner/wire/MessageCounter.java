package eacc.runner.wire;

/**
 * Finds policies' messages among the bytes that flow back on a link, so that a relay can charge
 * them airtime.
 */
public final class MessageCounter {
  private final int flows;
  private int type;
  private long number;
  private int shift;
  private int numbersLeft;
  private long bytesLeft;

  public MessageCounter(int flows) {
    this.flows = flows;
  }

  /** Takes the link's next bytes, and returns how many of them are the content of messages. */
  public int count(byte[] bytes, int from, int to) {
    int count = 0;
    for (int i = from; i < to; i++) {
      if (bytesLeft > 0) {
        bytesLeft--;
        count++;
      } else {
        number |= (bytes[i] & 0x7FL) << shift;
        shift += 7;
        if (bytes[i] >= 0) {
          endNumber();
        }
      }
    }
    return count;
  }

  private void endNumber() {
    if (numbersLeft == 0) {
      type = (int) (number & ((1 << Frames.TYPE_BITS) - 1));
      numbersLeft =
          switch (type) {
            case Frames.REPORT -> 1 + flows;
            case Frames.ACKNOWLEDGE, Frames.MESSAGE -> 1;
            default -> 0;
          };
    } else if (--numbersLeft == 0 && type == Frames.MESSAGE) {
      bytesLeft = number;
    }
    number = 0;
    shift = 0;
  }
}
