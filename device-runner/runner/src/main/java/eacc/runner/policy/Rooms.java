package eacc.runner.policy;

/**
 * What each device can take in {@link Adaptive}'s next round, in packets a second: on its link, at
 * its processor and under its energy rule. The {@link Allocation} uses that room up.
 */
final class Rooms {
  /** Less than this rate is nothing. */
  static final double TINY = 1e-6;

  /** The backlog kept on a link at its limit: more where it delays no other receiver. */
  private static final double BACKLOG_SECONDS = 0.06;

  /** A helper's backlog must be gone soon after it is no longer wanted. */
  private static final double HELPER_BACKLOG_SECONDS = 0.03;

  private static final double LONG_BACKLOG_SECONDS = 0.4;

  /** What a link gets at first: packets a second, or a share of the budget if that is more. */
  private static final double FIRST_LINK_RATE = 200;

  private static final double FIRST_LINK_SHARE = 1 / 15.0;

  /** Results that wait in the network for longer than this are piling up. */
  private static final double PILE_SECONDS = 0.25;

  private static final int LINK = 0;
  private static final int PROCESSOR = 1;
  private static final int CREDITS = 2;

  private final SourceView source;
  private final DeviceEstimate[] devices;
  private final double[][] room;
  private final double[][] left;
  private final double[] scales;
  private double alpha = 1;

  Rooms(SourceView source, DeviceEstimate[] devices) {
    this.source = source;
    this.devices = devices;
    room = new double[3][devices.length];
    left = new double[3][devices.length];
    scales = new double[devices.length];
  }

  /** The mean of the devices' alphas. */
  double alpha() {
    return alpha;
  }

  void measure(double budget, double correctionSeconds) {
    double sum = 0;
    int count = 0;
    for (int index = 0; index < devices.length; index++) {
      DeviceEstimate device = devices[index];
      double credits = source.creditRate(index);
      room[LINK][index] = linkRoom(device, budget, correctionSeconds);
      room[PROCESSOR][index] = device.processorRoom(credits, correctionSeconds);
      room[CREDITS][index] = credits / device.alpha();
      sum += device.measured() ? device.alpha() : 0;
      count += device.measured() ? 1 : 0;
    }
    alpha = count == 0 ? 1 : sum / count;
  }

  private double linkRoom(DeviceEstimate device, double budget, double correctionSeconds) {
    double least = Math.max(FIRST_LINK_RATE, FIRST_LINK_SHARE * budget);
    double rate =
        device.link.testing()
            ? LinkLimit.OFFER * device.downloaded
            : device.link.room(least, correctionSeconds);
    if (device.receives) {
      // With large results its backlog is there on purpose, and goes on taking airtime.
      boolean ahead = alpha > Pacer.LARGE_ALPHA && !device.link.known();
      return ahead ? Math.max(rate, device.downloaded) : rate;
    } else if (!device.reported) {
      // Its counters are stuck behind its results, or it has stalled.
      return 0;
    }
    // A helper whose results pile up in the network is sent less, whatever the budget says.
    double excess = device.passing() - PILE_SECONDS * device.forwarded - 4;
    return excess > 0
        ? Math.max(0, Math.min(rate, device.forwarded - excess / correctionSeconds))
        : rate;
  }

  /** Gives back all that has been taken. */
  void reset() {
    for (int kind = 0; kind < room.length; kind++) {
      System.arraycopy(room[kind], 0, left[kind], 0, devices.length);
    }
  }

  double ofLink(int device) {
    return room[LINK][device];
  }

  /** What is left for packets that one device downloads, and it or another processes. */
  double left(int device, int processor) {
    double rate = Math.min(left[LINK][device], left[PROCESSOR][processor]);
    return device == processor ? rate : Math.min(rate, left[CREDITS][device]);
  }

  /** What is left for two paths that both grow by as much as a third one shrinks. */
  double left(int[] devices, int[] processors) {
    double rate = Double.POSITIVE_INFINITY;
    for (int i = 0; i < 2; i++) {
      rate = Math.min(rate, left(LINK, devices, i));
      rate = Math.min(rate, left(PROCESSOR, processors, i));
      rate = devices[i] == processors[i] ? rate : Math.min(rate, left(CREDITS, devices, i));
    }
    return rate;
  }

  private double left(int kind, int[] users, int i) {
    int growth = (users[0] == users[1] ? 2 : 1) - (users[i] == users[2] ? 1 : 0);
    return growth == 0 ? Double.POSITIVE_INFINITY : left[kind][users[i]] / growth;
  }

  /** Uses room for such packets, and returns whether that has exhausted any. */
  boolean take(int device, int processor, double rate) {
    left[LINK][device] -= rate;
    left[PROCESSOR][processor] -= rate;
    left[CREDITS][device] -= rate;
    return left(device, processor) < TINY || left[CREDITS][device] < TINY;
  }

  /** Tells the devices' estimates what the allocation has left, and sets their backlogs. */
  void allotted(boolean oneReceiver, double correctionSeconds) {
    for (int index = 0; index < devices.length; index++) {
      DeviceEstimate device = devices[index];
      LinkLimit link = device.link;
      device.allotted(left[PROCESSOR][index] < TINY);
      link.allotted(
          left[LINK][index] < TINY
              && (link.testing() || !link.known() || room[LINK][index] >= link.limit()));
      double keep = HELPER_BACKLOG_SECONDS;
      if (device.receives) {
        keep = oneReceiver || device.stations.length == 0 ? LONG_BACKLOG_SECONDS : BACKLOG_SECONDS;
      }
      double allotted = room[LINK][index] - left[LINK][index];
      scales[index] =
          allotted < TINY
              ? 1
              : Math.max(0, 1 + device.queue.topUp(keep, correctionSeconds) / allotted);
    }
  }

  /** By what to multiply the rates allotted to a device, so that its backlog comes right. */
  double scale(int device) {
    return scales[device];
  }
}
