package eacc.runner.policy.builtin;

import eacc.runner.policy.Policy;
import eacc.runner.policy.SourceView;
import eacc.runner.trial.Parameters;
import java.util.ArrayList;
import java.util.List;

/**
 * {@code eacc-delay}. Keeps a window on each path, and uses queueing delay as the price of the
 * path's resources.
 *
 * <p>At the optimum, a receiver uses exactly the paths whose price equals its marginal utility. A
 * packet waits once for each crossing of a full channel and once at a full link, processor or
 * energy filter, so its queueing delay is the sum of its path's prices. Each window therefore grows
 * while the path's delay is below a target proportional to its receiver's marginal utility, and
 * shrinks while it is above. Paths that waste airtime fall asleep, and an occasional packet checks
 * whether they have become worth using.
 */
public final class DelayRouting implements Policy {

  /** Receivers' rates are averaged over this long, a few round trips. */
  private static final double RATE_MEMORY_MICROS = 200_000;

  /** The share of its error that a window corrects in a round trip; stable below 1. */
  private static final double GAIN = 0.5;

  /** The opening survey sends this few packets at a time, so that they meet no queue. */
  private static final int SURVEY_PACKETS = 3;

  private static final long SURVEY_GAP_MICROS = 3_000;
  private static final long SURVEY_PATIENCE_MICROS = 100_000;

  private static final double FIRST_WINDOW = 2;
  private static final double LARGEST_WINDOW = 1 << 20;
  private static final double LARGEST_RATIO = 3;

  /** Checks of sleeping paths, for each delivered packet and each microsecond. */
  private static final double CHECKS_PER_PACKET = 0.002;

  private static final double CHECKS_PER_MICRO = 3e-6;

  private static final class Path {
    double window = FIRST_WINDOW;
    long shortestTrip = Long.MAX_VALUE;
    long lastCheck = -1;
    long lastTrip;
    long lastSent = -1;
    boolean ready;

    boolean asleep() {
      return window < 1;
    }
  }

  private static final class Receiver {
    double recentPackets;
    double marginalUtility;
    double target = Headroom.LEAST_MICROS;
    double checks;
    int nextCheck = NONE;
    boolean served;
    boolean checkAll;
  }

  private final Headroom headroom = new Headroom();
  private final double fairness;
  private final List<Path> paths = new ArrayList<>();
  private final List<Receiver> receivers = new ArrayList<>();
  private long updated;
  private long surveyedAt = -SURVEY_GAP_MICROS;
  private boolean surveying = true;

  public DelayRouting(Parameters parameters) {
    this.fairness = parameters.fairness();
  }

  @Override
  public void schedule(SourceView source, long now) {
    while (receivers.size() < source.flows()) {
      receivers.add(new Receiver());
    }
    while (paths.size() < source.paths()) {
      paths.add(new Path());
    }
    surveying = surveying && survey(source, now);
    if (surveying) {
      return;
    }
    fillWindows(source);
    checkSleepers(source, now);
    updateTargets(source, now - updated);
    updated = now;
  }

  @Override
  public void delivered(SourceView source, int index, int packets, long sentAt, long now) {
    Path path = paths.get(index);
    long roundTrip = now - sentAt;
    headroom.sawTrip(roundTrip);
    if (path.lastSent >= 0 && !path.asleep()) {
      headroom.sawNeighbours(sentAt - path.lastSent, roundTrip - path.lastTrip);
    }
    path.lastSent = sentAt;
    path.lastTrip = roundTrip;
    Receiver receiver = receivers.get(source.flow(index));
    receiver.recentPackets += packets;
    receiver.checks += CHECKS_PER_PACKET * packets;
    path.shortestTrip = Math.min(path.shortestTrip, roundTrip);
    double ratio = (path.shortestTrip + receiver.target) / Math.max(1, roundTrip);
    if (!path.asleep()) {
      boolean free = roundTrip - path.shortestTrip < receiver.target / 8;
      double step = GAIN * packets * ((free ? LARGEST_RATIO : Math.min(ratio, LARGEST_RATIO)) - 1);
      path.window = Math.min(path.window + step, LARGEST_WINDOW);
    } else if (ratio > 1) {
      path.window = 1;
      // A path this far below the target means that room has opened, probably for others too.
      receiver.checkAll |= roundTrip - path.shortestTrip < receiver.target / 2;
    }
  }

  /**
   * Times one packet along each path while the network is empty, since a path first seen behind a
   * queue would pass for a long but free one. Returns whether that is still going on.
   */
  private boolean survey(SourceView source, long now) {
    int budget = now - surveyedAt >= SURVEY_GAP_MICROS ? SURVEY_PACKETS : 0;
    boolean unsent = false;
    boolean unanswered = false;
    for (int index = 0; index < paths.size(); index++) {
      Path path = paths.get(index);
      if (path.lastCheck < 0 && source.ready(index)) {
        unsent = true;
        if (budget-- > 0) {
          check(source, index, now);
          surveyedAt = now;
        }
      }
      unanswered |= source.outstanding(index) > 0;
    }
    return unsent || surveyedAt < 0 || (unanswered && now - surveyedAt < SURVEY_PATIENCE_MICROS);
  }

  private void fillWindows(SourceView source) {
    for (int index = 0; index < paths.size(); index++) {
      Path path = paths.get(index);
      Receiver receiver = receivers.get(source.flow(index));
      boolean ready = source.ready(index);
      if (path.ready && !ready) {
        receiver.checkAll = true;
        path.window = FIRST_WINDOW;
      }
      path.ready = ready;
      if (ready) {
        receiver.served = true;
        long room = (long) path.window - source.outstanding(index);
        if (room > 0) {
          source.feed(index, room);
        }
      }
    }
  }

  /** Sends one packet along the sleeping path that has waited longest, when a check is due. */
  private void checkSleepers(SourceView source, long now) {
    for (int index = 0; index < paths.size(); index++) {
      Path path = paths.get(index);
      if (path.asleep() && path.ready && source.outstanding(index) == 0) {
        Receiver receiver = receivers.get(source.flow(index));
        if (receiver.checkAll) {
          check(source, index, now);
        } else if (receiver.nextCheck == NONE
            || path.lastCheck < paths.get(receiver.nextCheck).lastCheck) {
          receiver.nextCheck = index;
        }
      }
    }
    for (int flow = 0; flow < receivers.size(); flow++) {
      Receiver receiver = receivers.get(flow);
      receiver.checks = Math.min(receiver.checks + CHECKS_PER_MICRO * (now - updated), 2);
      if (receiver.checks >= 1 && receiver.nextCheck != NONE) {
        receiver.checks--;
        check(source, receiver.nextCheck, now);
      }
      receiver.nextCheck = NONE;
      receiver.checkAll = false;
    }
  }

  private void check(SourceView source, int index, long now) {
    paths.get(index).lastCheck = now;
    source.feed(index, 1);
  }

  /** Makes each receiver's delay target proportional to g'(y) = weight / y^a. */
  private void updateTargets(SourceView source, long elapsed) {
    double best = headroom.micros(elapsed);
    double lowest = Double.POSITIVE_INFINITY;
    for (int flow = 0; flow < receivers.size(); flow++) {
      Receiver receiver = receivers.get(flow);
      receiver.recentPackets *= RATE_MEMORY_MICROS / (RATE_MEMORY_MICROS + elapsed);
      receiver.marginalUtility =
          source.weight(flow) / Math.pow(receiver.recentPackets + 1, fairness);
      if (receiver.served) {
        lowest = Math.min(lowest, receiver.marginalUtility);
      }
    }
    for (int flow = 0; flow < receivers.size(); flow++) {
      Receiver receiver = receivers.get(flow);
      if (receiver.served) {
        receiver.target = best * compress(receiver.marginalUtility / lowest);
      }
      receiver.served = false;
    }
  }

  /** No path costs over four times another, so larger ratios need keep only their order. */
  private static double compress(double ratio) {
    return ratio <= 4 ? ratio : Math.min(4 + 2 * Math.log(ratio / 4), 16);
  }
}
