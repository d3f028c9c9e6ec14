package eacc.runner.policy.adaptive;

import eacc.runner.policy.Policy;
import java.util.Arrays;

/**
 * One account of the network: what each station costs, and which links have a limit.
 *
 * <p>A packet passes its link's limit first, and then waits for the channel. Given the limit, what
 * was sent says how many packets are still in front of it. Only the others show a full channel.
 */
final class Hypothesis {
  /** Less queueing than this leaves the channel idle at times. */
  static final double FULL_SECONDS = 0.003;

  /** The chance that a link comes to carry more than its limit. */
  private static final double RISE_CHANCE = 0.05;

  /** It takes this many of a link's spreads to exceed its limit. */
  private static final double CLEARLY = 1.5;

  /** The share of an error in a limit that one round mends. */
  private static final double REFINING = 0.3;

  /** A limit at this share of the channel cannot be told from none. */
  private static final double WHOLE_CHANNEL = 0.95;

  /** Hypotheses become one if their costs and limits are within these shares of each other. */
  private static final double SAME_COST = 0.1;

  private static final double SAME_LIMIT = 0.06;

  final CostFilter costs;

  /** How likely it is. */
  double weight = 1;

  /** Whether the channel has been full. Until then, the costs have no unit. */
  boolean bounded;

  private final DeviceEstimate[] devices;

  /** For each device: its link's limit while that works, and the packets in front of it. */
  private final double[] limit;

  private final double[] held;

  /** For each device: its packets that waited for the channel at the round's start and end. */
  private final double[] earlier;

  private final double[] queued;

  Hypothesis(CostFilter costs, DeviceEstimate[] devices) {
    this.costs = costs;
    this.devices = devices;
    limit = new double[devices.length];
    held = new double[devices.length];
    earlier = new double[devices.length];
    queued = new double[devices.length];
    Arrays.fill(limit, Double.POSITIVE_INFINITY);
  }

  Hypothesis(Hypothesis original) {
    costs = new CostFilter(original.costs);
    weight = original.weight;
    bounded = original.bounded;
    devices = original.devices;
    limit = original.limit.clone();
    held = original.held.clone();
    earlier = original.earlier.clone();
    queued = original.queued.clone();
  }

  double limit(int device) {
    return limit[device];
  }

  double held(int device) {
    return held[device];
  }

  /** Divides the backlogs that the devices have just reported between links and channel. */
  void divideBacklogs() {
    for (int i = 0; i < devices.length; i++) {
      DeviceEstimate device = devices[i];
      earlier[i] = queued[i];
      if (!device.onChannel()) {
        queued[i] = 0;
      } else if (device.reported) {
        if (limit[i] < Double.POSITIVE_INFINITY) {
          followLimit(i, device);
        }
        double heldUp = device.uptime == 0 ? device.backlog : device.outages.heldUp();
        queued[i] = Math.max(0, device.backlog - Math.max(held[i], heldUp));
      }
    }
  }

  private void followLimit(int i, DeviceEstimate device) {
    double left = held[i] + (device.offered - limit[i] * device.uptime) * device.seconds;
    double excess = (left - device.backlog) / DeviceEstimate.ROUND;
    if (bounded && cost(i) * limit[i] * device.outages.availability() > WHOLE_CHANNEL) {
      forgetLimit(i);
    } else if (excess > CLEARLY * device.link.spread(limit[i])) {
      weight *= RISE_CHANCE;
      forgetLimit(i);
      if (device.link.pressed() && device.link.varies()) {
        setLimit(i, device.link.rate());
      }
    } else {
      limit[i] += REFINING * Math.max(0, excess);
      held[i] = Math.max(0, Math.min(left, device.backlog));
    }
  }

  void forgetLimit(int device) {
    limit[device] = Double.POSITIVE_INFINITY;
    held[device] = 0;
  }

  /** Takes a link to have a limit, which accounts for all of its backlog. */
  void setLimit(int device, double rate) {
    limit[device] = rate;
    held[device] = devices[device].backlog;
    earlier[device] = 0;
    queued[device] = 0;
  }

  /** Takes a link's last rate to be its limit, and returns how likely that was beforehand. */
  double blame(int device) {
    LinkLimit link = devices[device].link;
    if (link.ranAt(limit[device])) {
      setLimit(device, limit[device] + REFINING * (link.rate() - limit[device]));
      return LinkLimit.SAME_CHANCE;
    }
    setLimit(device, link.likelyLimit());
    return link.chanceOfLimit();
  }

  /** For a round with room on the channel, in which nothing can have waited for it. */
  void blameKnownLimits() {
    for (int i = 0; i < devices.length; i++) {
      if (queued[i] > 0 && devices[i].link.pressed() && devices[i].link.ranAt(limit[i])) {
        blame(i);
      }
    }
  }

  /** Of the links that were backlogged all through the round, the one with most; or none. */
  int longestBacklog() {
    int worst = Policy.NONE;
    double most = 0;
    for (int i = 0; i < devices.length; i++) {
      double waiting = cost(i) * (earlier[i] + queued[i]);
      if (waiting > most && devices[i].link.pressed()) {
        worst = i;
        most = waiting;
      }
    }
    return worst;
  }

  /** The airtime of one packet from the source to a device. */
  double cost(int device) {
    return devices[device].cost(costs.cost);
  }

  /** The least that waited for the channel at the round's two ends, in seconds. */
  double queueing(Traffic traffic) {
    double before = 0;
    double after = 0;
    for (int i = 0; i < devices.length; i++) {
      double cost = cost(i);
      before += cost * earlier[i];
      after += cost * queued[i];
    }
    double load = costs.load(traffic.packets);
    return Math.min(
        before / load + traffic.earlierPassing / traffic.load,
        after / load + traffic.passing / traffic.load);
  }

  /** Whether another would say much the same, if it had these costs. */
  boolean resembles(Hypothesis other, double[] otherCosts) {
    for (int i = 0; i < limit.length; i++) {
      if (Math.max(limit[i], other.limit[i])
          > (1 + SAME_LIMIT) * Math.min(limit[i], other.limit[i])) {
        return false;
      }
    }
    return bounded == other.bounded && costs.resembles(otherCosts, SAME_COST);
  }
}
