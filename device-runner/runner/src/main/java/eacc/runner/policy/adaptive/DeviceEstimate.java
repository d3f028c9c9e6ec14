package eacc.runner.policy.adaptive;

/** What the source knows of one device's link and processor. Rates are in packets a second. */
final class DeviceEstimate {
  final Transfer download;

  /** Its latest report, and how many seconds that took to come. */
  Notice.Status status = new Notice.Status(0, 0, 0, 0, 0, 0, 0);

  double reportDelay;

  /** Whether it has reported since the last round closed, and since when those reports count. */
  boolean fresh;

  private long start;

  /** Its link's limit. A link has none until a backlog has shown one. */
  double link = Double.POSITIVE_INFINITY;

  /** The last round's rate if the link held it back, and otherwise 0. */
  double linkShown;

  private long busySince;
  private double bestPace;
  private final double[] paces = new double[Model.CYCLE_ROUNDS / 2];
  private int measured;
  private double finished;
  private double busySeconds;

  DeviceEstimate(Transfer download) {
    this.download = download;
  }

  void sent(long packets, long now) {
    if (download.sent == download.arrived) {
      busySince = now;
    }
    download.sent += packets;
  }

  void heard(Notice message, long now) {
    Notice.Status news = message.status();
    Notice.require(news.length() > 0 && news.end() > status.end());
    if (!fresh) {
      // The rounds in which it kept quiet count too, if packets were on their way.
      start = Math.min(news.end() - news.length(), Math.max(status.end(), busySince));
    }
    fresh = true;
    status = news;
    reportDelay = Math.max(0, now - news.end()) / 1e6;
    long lastFinished = message.next();
    if (lastFinished > 0) {
      finished = finished / 2 + lastFinished;
      busySeconds = busySeconds / 2 + Math.max(1, message.next()) / 1e6;
    }
  }

  /** Closes the round of a transfer to this device. */
  void measure(Transfer transfer) {
    transfer.measure(start, status.end(), transfer == download);
    if (transfer != download) {
      return;
    }
    if (download.backlog > 0 && status.tailMicros() > 0) {
      download.tailRate = 1e6 * status.tail() / status.tailMicros();
    }
    if (download.rate > 0 || download.backlog > 0) {
      bestPace = Math.max(download.pace(), (1 - Model.GAIN) * bestPace);
    }
  }

  /** Unless a full channel explains its backlog, the link's limit is its best recent pace. */
  void learnLink(boolean channelFull) {
    if (download.rate + download.backlog > 0) {
      paces[measured++ % paces.length] = download.pace();
    }
    linkShown = 0;
    if (download.backlog == 0) {
      link = Math.max(link, download.pace());
    } else if (channelFull) {
      link = Math.max((1 + Model.LINK_GROWTH) * link, download.pace());
    } else {
      linkShown = download.rate;
      link = 0;
      for (double pace : paces) {
        link = Math.max(link, pace);
      }
    }
  }

  /** In a probe, a download that has a backlog gets only what it has been carrying. */
  double linkRoom(Rounds rounds, boolean probing) {
    double late = download.sent - download.arrived - download.rate * rounds.target();
    double grown = Math.max(Model.FEWEST_PACKETS, Model.GROWTH * bestPace * rounds.seconds);
    double room =
        Math.min(
            Math.max(0, grown - Math.max(0, late)), rounds.networkRoom(link, download.backlog - 1));
    if (probing && download.backlog > 0) {
      double queue = Math.max(download.backlog, download.rate * rounds.target());
      return Math.min(room, rounds.room(download.rate, queue));
    }
    return room;
  }

  /** Its processor's speed; 0 until it has finished a packet. */
  double processor() {
    return finished == 0 ? 0 : finished / busySeconds;
  }

  /** Takes the packets on their way through its processor, and the rate that credits allow. */
  double processorRoom(Rounds rounds, long outstanding, double allowed) {
    if (finished == 0) {
      return (double) Math.max(0, Model.FEWEST_PACKETS - outstanding);
    }
    double queue = (double) (status.waiting() - Model.FEWEST_PACKETS);
    return rounds.room(Math.min(processor(), allowed), queue);
  }

  /** Whether it has packets on the way or waiting, and so must keep reporting. */
  boolean holdsPackets() {
    return download.sent > download.arrived || status.waiting() > 0;
  }
}
