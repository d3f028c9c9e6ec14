package eacc.runner.engine;

import eacc.runner.policy.Policy;
import java.util.Arrays;

/** Decides when a device tells the source of its queues and its energy. */
final class StatusReporter {
  private final Node node;
  private final DeviceQueues device;

  private final long[] lengths;
  private long due;
  private long reportedAt = -1;
  private boolean hadCredits;
  private boolean off;
  private long arrivals;

  StatusReporter(Node node, DeviceQueues device) {
    this.node = node;
    this.device = device;

    lengths = new long[device.flows()];
    off = node.battery.empty();
  }

  /** When the next report is due. */
  long due() {
    return due;
  }

  /**
   * Reports if the battery has just run out or been charged, and returns whether it has. Every
   * device does so, since one that takes no part may yet own the group.
   */
  boolean reportSwitch() {
    if (off == node.battery.empty()) {
      return false;
    }
    off = !off;
    send();
    return true;
  }

  /** Reports if that is due and there is reason to, and returns whether it did. */
  boolean report(long now) {
    boolean creditsChanged = hadCredits != device.credits.flowing();
    if (now < due && !creditsChanged) {
      return false;
    }
    long period = node.parameters.reportMicros();
    due = now - now % period + period;
    boolean changed = device.rawArrivals > arrivals;
    boolean held = false;
    for (int flow = 0; flow < lengths.length; flow++) {
      changed |= lengths[flow] != device.unprocessed[flow].size();
      held |= lengths[flow] > 0;
      lengths[flow] = device.unprocessed[flow].size();
    }
    if (reportedAt >= 0 && !creditsChanged && !wanted(changed, held, now)) {
      return false;
    }
    arrivals = device.rawArrivals;
    reportedAt = now;
    send();
    return true;
  }

  /** Takes whether its queues have changed since it last looked, and whether they held any then. */
  private boolean wanted(boolean changed, boolean held, long now) {
    Policy policy = node.policy;
    if (!device.credits.flowing() && !node.worksWithoutCredits(node.self)) {
      // A report a second would keep a stopped device's radio awake for good.
      return policy.readsQueues() && changed;
    }
    long quiet = Math.max(1, policy.quietMicros(node.self));
    return now / quiet > reportedAt / quiet
        || (policy.readsQueues() && (changed || held || !policy.quietWhenIdle()));
  }

  /** Reports the empty queues of a device that is back. */
  void reportReturn() {
    Arrays.fill(lengths, 0);
    off = node.battery.empty();
    send();
  }

  private void send() {
    hadCredits = device.credits.flowing();
    node.feedback().report(node.self, lengths, device.batteryPercent(), device.creditRate());
  }
}
