package eacc.runner.policy.adaptive;

import eacc.runner.policy.SourceView;

/**
 * What each device can take in {@link Adaptive}'s next round, in packets a second: on its link, at
 * its processor and under its energy rule. The {@link Allocation} uses that room up.
 */
final class Rooms {
  /** Less than this rate is nothing. */
  static final double TINY = 1e-6;

  /** The backlog kept on a link at its limit, where no full channel could be mistaken for it. */
  private static final double BACKLOG_SECONDS = 0.06;

  /** A helper's must be gone soon after it is no longer wanted. */
  private static final double HELPER_BACKLOG_SECONDS = 0.024;

  /** A receiver's link with a spectrum of its own delays nobody else. */
  private static final double LONG_BACKLOG_SECONDS = 0.4;

  /** The most backlog of a link whose limit is unknown: more if it is like an ordinary download. */
  private static final double WINDOW_SECONDS = 0.15;

  private static final double DOWNLOAD_WINDOW_SECONDS = 0.25;

  /** The channel's standing queue, all of which may be one link's. */
  private static final double STANDING_SECONDS = 0.025;

  /** What a link gets at first: bytes a second, or a share of the budget if that is more. */
  private static final double FIRST_LINK_BYTES = 100_000;

  private static final double FIRST_LINK_SHARE = 1 / 15.0;

  /** A helper may have moved since it was last used, so it starts with less, and then grows. */
  private static final double FIRST_HELPER_BYTES = 30_000;

  private static final double FIRST_HELPER_SHARE = 0.05;
  private static final double HELPER_GROWTH = 2.5;

  /** Results that wait in the network for longer than this, beyond a burst, are piling up. */
  private static final double PILE_SECONDS = 0.36;

  private static final double BURST_FRAMES = 4;

  /**
   * Results this much larger than their packets cross in lumps that pass for congestion. Cutting
   * the receiver's own packets would then lose much and free almost no airtime.
   */
  private static final double LARGE_ALPHA = 4;

  private static final int LINK = 0;
  private static final int PROCESSOR = 1;
  private static final int CREDITS = 2;

  private final SourceView source;
  private final DeviceEstimate[] devices;
  private final Bursts bursts;
  private final double[][] room;
  private final double[][] left;
  private final double[] scales;
  private double alpha = 1;

  Rooms(SourceView source, DeviceEstimate[] devices, Bursts bursts) {
    this.source = source;
    this.bursts = bursts;
    this.devices = devices;
    room = new double[3][devices.length];
    left = new double[3][devices.length];
    scales = new double[devices.length];
  }

  /** Whether results are so large that they cross in lumps. */
  boolean lumpy() {
    return alpha > LARGE_ALPHA;
  }

  /** The mean of the devices' alphas. */
  double alpha() {
    return alpha;
  }

  /** Takes the stations' expected costs. */
  void measure(Terms terms, double[] costs) {
    double sum = 0;
    int count = 0;
    for (int index = 0; index < devices.length; index++) {
      DeviceEstimate device = devices[index];
      ProcessorEstimate processor = device.processor;
      double credits = source.creditRate(index);
      room[LINK][index] =
          device.receives ? receiverRoom(device, terms) : helperRoom(device, terms, costs[index]);
      room[PROCESSOR][index] = processor.room(credits, terms.correctionSeconds());
      room[CREDITS][index] = credits / processor.alpha();
      sum += processor.measured() ? processor.alpha() : 0;
      count += processor.measured() ? 1 : 0;
    }
    alpha = count == 0 ? 1 : sum / count;
  }

  private double linkRoom(DeviceEstimate device, Terms terms, boolean download) {
    double window = download || !device.onChannel() ? DOWNLOAD_WINDOW_SECONDS : WINDOW_SECONDS;
    return device.link.room(
        Math.max(bursts.packets(FIRST_LINK_BYTES), FIRST_LINK_SHARE * terms.airtime()),
        window + OthersQueue.RIVALRY * terms.othersSeconds(),
        device.onChannel() ? STANDING_SECONDS * terms.airtime() : 0,
        terms.correctionSeconds());
  }

  private double receiverRoom(DeviceEstimate device, Terms terms) {
    double rate = linkRoom(device, terms, source.flows() == 1 || terms.othersSeconds() > 0);
    if (terms.othersSeconds() > 0) {
      double lacking = bursts.packets(OthersQueue.SOCKET_BYTES) - device.backlog;
      rate = Math.max(rate, lacking / DeviceEstimate.ROUND);
    }
    // With large results its backlog is there on purpose, and goes on taking airtime.
    boolean ahead = lumpy() && !device.link.known();
    return ahead ? Math.max(rate, device.downloaded) : rate;
  }

  private double helperRoom(DeviceEstimate device, Terms terms, double cost) {
    if (!device.reported) {
      // Its counters are stuck behind its results, or it has stalled.
      return 0;
    }
    double first =
        Math.max(bursts.packets(FIRST_HELPER_BYTES), FIRST_HELPER_SHARE * terms.airtime() / cost);
    double rate =
        Math.min(
            linkRoom(device, terms, false),
            first + HELPER_GROWTH * Math.max(device.offered, device.downloaded));
    // A helper whose results pile up in the network is sent less, whatever the budget says.
    double seconds = PILE_SECONDS + OthersQueue.RIVALRY * terms.othersSeconds();
    double excess = device.passing() - seconds * device.passedRate - BURST_FRAMES * bursts.frame();
    return excess > 0
        ? Math.max(0, Math.min(rate, device.passedRate - excess / terms.correctionSeconds()))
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

  /**
   * Tells the devices' estimates what the allocation has left, and sets their backlogs.
   *
   * @param helping by device: whether it downloads for others, which takes airtime after its link
   */
  void allotted(boolean channelFull, boolean[] helping, double correctionSeconds) {
    for (int index = 0; index < devices.length; index++) {
      DeviceEstimate device = devices[index];
      device.processor.allotted(left[PROCESSOR][index] < TINY);
      device.link.allotted(room[LINK][index], left[LINK][index] < TINY);
      double allotted = room[LINK][index] - left[LINK][index];
      double topUp =
          device.link.topUp(backlogSeconds(device, channelFull, helping[index]), correctionSeconds);
      scales[index] = allotted < TINY ? 1 : Math.max(0, 1 + topUp / allotted);
    }
  }

  private static double backlogSeconds(
      DeviceEstimate device, boolean channelFull, boolean helping) {
    if (device.onChannel() && channelFull) {
      return 0;
    } else if (device.receives && !(helping && channelFull)) {
      return device.onChannel() ? BACKLOG_SECONDS : LONG_BACKLOG_SECONDS;
    }
    return HELPER_BACKLOG_SECONDS;
  }

  /** By what to multiply the rates allotted to a device, so that its backlog comes right. */
  double scale(int device) {
    return scales[device];
  }
}
