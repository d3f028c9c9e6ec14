package eacc.runner.policy;

import org.jspecify.annotations.Nullable;

/** Tells each {@link LinkLimit} what the rest of the channel did, and chooses the links to test. */
final class LinkTests {
  /** The share of the load that a round of tests allows, so that the channel is not what limits. */
  private static final double TEST_SHARE = 0.8;

  /** A load that fell below this share of the usual one has left the channel room. */
  private static final double ROOM_SHARE = 0.87;

  private final DeviceEstimate[] devices;
  private final Traffic traffic;
  private final AirtimeBudget budget;
  private int stuckRounds;
  private boolean running;

  LinkTests(DeviceEstimate[] devices, Traffic traffic, AirtimeBudget budget) {
    this.devices = devices;
    this.traffic = traffic;
    this.budget = budget;
  }

  /** Whether the last round held tests. It holds until {@link #observe}. */
  boolean running() {
    return running;
  }

  /** Lets every link learn from the last round. */
  void observe(LinkLimit.Channel channel) {
    double load = traffic.load;
    double waiting = traffic.passing;
    for (DeviceEstimate device : devices) {
      waiting += untestedBacklog(device);
    }
    boolean drained = waiting < budget.noise() * load || load < ROOM_SHARE * budget.lastLoad();
    for (DeviceEstimate device : devices) {
      if (device.present) {
        boolean known = device.link.known();
        device.link.observe(
            new LinkLimit.Surroundings(
                channel,
                device.stations.length == 0
                    || traffic.cost(device) * device.downloaded > 0.99 * load,
                drained,
                (waiting - untestedBacklog(device)) / Math.max(1, load),
                traffic.cost(device) == 0 ? 0 : load / traffic.cost(device) - device.downloaded));
        if (!known && device.link.known() && device.stations.length > 0) {
          budget.growFast();
        }
      } else {
        device.link.endTest();
      }
    }
    running = false;
  }

  private double untestedBacklog(DeviceEstimate device) {
    return device.link.testing() ? 0 : traffic.cost(device) * device.queue.waitingNow();
  }

  /**
   * Tests the links with the longest backlogs, as many as there is room for. Returns whether any.
   */
  boolean start(double queueing) {
    stuckRounds = budget.stuck(queueing) ? stuckRounds + 1 : 0;
    double room = TEST_SHARE * traffic.load;
    double draining = queueing * traffic.load;
    while (queueing > AirtimeBudget.FULL_SECONDS) {
      DeviceEstimate worst = worst();
      room -= worst == null ? 0 : LinkLimit.OFFER * traffic.cost(worst) * worst.downloaded;
      if (worst == null || (room < 0 && running)) {
        break;
      }
      draining -= congestion(worst);
      worst.link.test();
      running = true;
    }
    if (running) {
      stuckRounds = 0;
      budget.setAside(traffic.load, TEST_SHARE * traffic.load - draining / DeviceEstimate.ROUND);
    }
    return running;
  }

  private @Nullable DeviceEstimate worst() {
    DeviceEstimate worst = null;
    for (DeviceEstimate device : devices) {
      boolean suspect =
          device.link.suspect(stuckRounds)
              && congestion(device) > AirtimeBudget.FULL_SECONDS * traffic.load;
      if (traffic.cost(device) > 0
          && (suspect || device.link.stale())
          && (worst == null || congestion(device) > congestion(worst))) {
        worst = device;
      }
    }
    return worst;
  }

  private double congestion(DeviceEstimate device) {
    return traffic.cost(device) * device.queue.congestion();
  }
}
