package eacc.runner.policy;

import java.util.Arrays;

/**
 * What a device tells {@code eacc-adaptive} at the end of each round. Counts are in packets, since
 * the trial's start.
 *
 * @param downloaded arrived from the source
 * @param waiting those that wait for the processor or for credits now
 * @param forwarded sent on to other devices
 * @param helped arrived from helpers; {@code helpedRaw} of them unprocessed
 */
record Counters(
    long round,
    long downloaded,
    long finished,
    long busyMicros,
    long waiting,
    long forwarded,
    long helped,
    long helpedRaw,
    double alpha) {
  static final Counters START = new Counters(0, 0, 0, 0, 0, 0, 0, 0, 1);
  private static final int FIELDS = 9;

  static Counters of(long round, DeviceView device, PolicyContext context) {
    double waiting = 0;
    long forwarded = 0;
    for (int flow = 0; flow < device.flows(); flow++) {
      waiting += device.unprocessed(flow) + device.processed(flow) / device.alpha();
      forwarded += device.forwarded(flow);
    }
    long helped = 0;
    long helpedRaw = 0;
    for (int flow = 0; flow < device.flows(); flow++) {
      for (int from = 0;
          context.receiver(flow) == context.self() && from < context.devices();
          from++) {
        helped += from == context.source() ? 0 : device.arrived(from);
        helpedRaw += from == context.source() ? 0 : device.arrivedRaw(from);
      }
    }
    return new Counters(
        round,
        device.arrived(context.source()),
        device.finished(),
        device.busyMicros(),
        Math.round(waiting),
        forwarded,
        helped,
        helpedRaw,
        device.alpha());
  }

  /**
   * Each number in base 128, lowest digit first, with the top bit set on all digits but its last.
   */
  byte[] bytes() {
    byte[] bytes = new byte[10 * FIELDS];
    int size = 0;
    for (long number :
        new long[] {
          round,
          downloaded,
          finished,
          busyMicros,
          waiting,
          forwarded,
          helped,
          helpedRaw,
          Math.max(1, Math.round(1000 * alpha))
        }) {
      for (; number > 0x7F; number >>>= 7) {
        bytes[size++] = (byte) (number | 0x80);
      }
      bytes[size++] = (byte) number;
    }
    return Arrays.copyOf(bytes, size);
  }

  static Counters of(byte[] bytes) {
    long[] n = new long[FIELDS];
    int field = 0;
    int shift = 0;
    for (byte digit : bytes) {
      n[field] |= (digit & 0x7FL) << shift;
      shift = digit < 0 ? shift + 7 : 0;
      field += digit < 0 ? 0 : 1;
    }
    return new Counters(n[0], n[1], n[2], n[3], n[4], n[5], n[6], n[7], n[8] / 1000.0);
  }
}
