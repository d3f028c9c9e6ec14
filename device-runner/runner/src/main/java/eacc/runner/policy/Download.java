package eacc.runner.policy;

import java.util.ArrayList;
import java.util.List;

/**
 * The two baselines. Each path is an ordinary TCP download: the source keeps its socket fed, so
 * that TCP alone decides its share of the channel, and holds back only when the receiver's
 * processor cannot keep up. With {@link Help#RELAY} every helper carries such a download too.
 */
final class Download implements Policy {
  static final long ACKNOWLEDGEMENT_MICROS = 20_000;

  /** A window outlasts this much queueing, as behind another user's download. */
  private static final double QUEUEING_MICROS = 300_000;

  /** Windows grow to equal sizes, as sockets' buffers do, but hold no more than this. */
  private static final double LONGEST_MICROS = 1_000_000;

  private static final double FIRST_WINDOW = 32;
  private static final long SHORTEST_ROUND_MICROS = 2 * ACKNOWLEDGEMENT_MICROS;

  /** A receiver's backlog counts as too long only if it stood for this long. */
  private static final long STANDING_MICROS = 500_000;

  private static final class Path {
    double window = FIRST_WINDOW;
    long shortestTrip = Long.MAX_VALUE;
    long roundStart;
    long roundPackets;
  }

  private static final class Receiver {
    int direct = NONE;
    long leastBacklog = Long.MAX_VALUE;
    long packets;
    double windows;
  }

  private final Help help;
  private final List<Path> paths = new ArrayList<>();
  private final List<Receiver> receivers = new ArrayList<>();
  private double largestWindow;
  private long reviewedAt;

  Download(Help help) {
    this.help = help;
  }

  @Override
  public boolean quietWhenIdle() {
    return true;
  }

  @Override
  public Help help() {
    return help;
  }

  @Override
  public long acknowledgementMicros() {
    return ACKNOWLEDGEMENT_MICROS;
  }

  @Override
  public void schedule(SourceView source, long now) {
    while (receivers.size() < source.flows()) {
      receivers.add(new Receiver());
    }
    for (int index = 0; index < source.paths(); index++) {
      if (index == paths.size()) {
        paths.add(new Path());
      }
      Receiver receiver = receivers.get(source.flow(index));
      if (source.direct(index)) {
        receiver.direct = index;
        receiver.leastBacklog = Math.min(receiver.leastBacklog, source.reported(index));
      }
      long room = (long) paths.get(index).window - source.outstanding(index);
      if (room > 0 && source.ready(index)) {
        source.feed(index, room);
      }
    }
    if (now - reviewedAt >= STANDING_MICROS) {
      drainBacklogs(source, now - reviewedAt);
      reviewedAt = now;
    }
  }

  /** Once a round trip, widens the window if the receiver's processor has little to do. */
  @Override
  public void delivered(SourceView source, int index, int packets, long sentAt, long now) {
    Path path = paths.get(index);
    Receiver receiver = receivers.get(source.flow(index));
    receiver.packets += packets;
    path.roundPackets += packets;
    path.shortestTrip = Math.min(path.shortestTrip, now - sentAt);
    if (sentAt < path.roundStart || now - path.roundStart < SHORTEST_ROUND_MICROS) {
      return;
    }
    double perMicro = (double) path.roundPackets / (now - path.roundStart);
    path.roundStart = now;
    path.roundPackets = 0;
    if (receiver.direct == NONE
        || source.reported(receiver.direct) <= perMicro * ACKNOWLEDGEMENT_MICROS / 2) {
      double needed = perMicro * (2 * path.shortestTrip + QUEUEING_MICROS);
      largestWindow = Math.max(largestWindow, needed);
      double most = Math.max(needed, perMicro * LONGEST_MICROS);
      path.window = Math.max(path.window, Math.min(4 * path.window, Math.min(largestWindow, most)));
    }
  }

  /** Narrows a receiver's windows by the packets that only ever waited for its processor. */
  private void drainBacklogs(SourceView source, long elapsed) {
    for (int index = 0; index < paths.size(); index++) {
      receivers.get(source.flow(index)).windows +=
          source.ready(index) ? paths.get(index).window : 0;
    }
    for (int index = 0; index < paths.size(); index++) {
      Receiver receiver = receivers.get(source.flow(index));
      double spare = 2 + 1.5 * receiver.packets * ACKNOWLEDGEMENT_MICROS / elapsed;
      if (receiver.direct != NONE && receiver.leastBacklog > spare && receiver.windows > 0) {
        double kept = 1 - 0.5 * (receiver.leastBacklog - spare) / receiver.windows;
        paths.get(index).window = Math.max(2, kept * paths.get(index).window);
      }
    }
    for (Receiver receiver : receivers) {
      receiver.leastBacklog = Long.MAX_VALUE;
      receiver.packets = 0;
      receiver.windows = 0;
    }
  }
}
