package eacc.runner.engine;

/**
 * What a device and the source tell each other about an absence. It travels as a message from the
 * device to itself, in order with all else on their link.
 */
record PresenceNotice(byte kind, long first, long second) {
  /** From a device that is leaving: a lane, and how many of its packets it has ever passed on. */
  static final byte PASSED_ON = 0;

  /** From a device: it has dropped all else that the source has sent it. */
  static final byte LEFT = 1;

  static final byte BACK = 2;

  /** From a receiver: it has dropped packets that this helper relayed. */
  static final byte REFUSED = 3;

  /** From the source: it has heard that the device left, so the packets that follow are wanted. */
  static final byte NEW_EPOCH = 4;

  /** From the source: the packet, and the frame, from which the receiver's stream goes on. */
  static final byte RESUME = 5;

  /** It ends with a zero, as the bits of an audience's {@link Recipients} never do. */
  private static final int BYTES = 18;

  static boolean is(byte[] message) {
    return message.length == BYTES && message[BYTES - 1] == 0;
  }

  static PresenceNotice read(byte[] message) {
    require(is(message));
    long first = 0;
    long second = 0;
    for (int i = 0; i < 8; i++) {
      first |= (message[1 + i] & 0xffL) << (8 * i);
      second |= (message[9 + i] & 0xffL) << (8 * i);
    }
    require(first >= 0 && second >= 0);
    return new PresenceNotice(message[0], first, second);
  }

  static byte[] write(byte kind, long first, long second) {
    byte[] message = new byte[BYTES];
    message[0] = kind;
    for (int i = 0; i < 8; i++) {
      message[1 + i] = (byte) (first >>> (8 * i));
      message[9 + i] = (byte) (second >>> (8 * i));
    }
    return message;
  }

  static void require(boolean possible) {
    if (!possible) {
      throw new IllegalArgumentException("a peer sent an impossible notice of an absence");
    }
  }
}
