package eacc.runner.policy;

/**
 * Whether a device's link from the source has a limit of its own, below the channel's.
 *
 * <p>A backlog looks the same either way, so only a test tells. It holds the link at its rate and
 * lets other traffic grow. If the total grows too, the limit is the link's. If the link gives way,
 * the channel was full, and the next test waits longer.
 */
final class LinkLimit {
  private static final int TEST_ROUNDS = 4;
  private static final int FIRST_PAUSE_ROUNDS = 4;
  private static final int LONGEST_PAUSE_ROUNDS = 40;

  private enum State {
    UNKNOWN,
    TESTING,
    LIMITED
  }

  private State state = State.UNKNOWN;
  private int rounds;
  private int pause;
  private int nextPause = FIRST_PAUSE_ROUNDS;
  private double peak;
  private double mean;
  private double spread;
  private int samples;
  private double limit;
  private double deficit;
  private double loadBefore;
  private double gain;

  void observe(DeviceEstimate device) {
    double rate = device.downloaded;
    peak = Math.max(0.98 * peak, rate);
    pause--;
    if (device.backlogged()) {
      samples++;
      spread += (samples == 1 ? 0 : Math.abs(rate - mean) - spread) / Math.min(samples, 8);
      mean += (rate - mean) / Math.min(samples, Math.abs(rate - mean) > 4 * spread ? 1 : 6);
    } else if (state == State.UNKNOWN) {
      samples = 0;
    } else {
      mean = Math.max(mean, (mean + rate) / 2);
    }
    if (state != State.UNKNOWN) {
      deficit =
          Math.max(0, Math.min(device.backlog, deficit + (limit - rate) * DeviceEstimate.ROUND));
      limit = device.stations.length == 0 ? mean : Math.max(limit, sure());
    }
  }

  private double sure() {
    return Math.max(0.5 * mean, 0.985 * mean - spread);
  }

  boolean held() {
    return state != State.UNKNOWN;
  }

  boolean testing() {
    return state == State.TESTING;
  }

  /** Whether the link is doing its best, so that a limit of its own would explain its backlog. */
  boolean worthTesting(DeviceEstimate device) {
    return state == State.UNKNOWN
        && pause <= 0
        && device.backlogged()
        && device.downloaded > 0.9 * peak - 3 * spread;
  }

  /** Starts a test at the channel's present load. A link outside the channel needs none. */
  void hold(DeviceEstimate device, double load) {
    state = device.stations.length == 0 ? State.LIMITED : State.TESTING;
    limit = sure();
    deficit = 0;
    rounds = 0;
    gain = 0;
    loadBefore = load;
  }

  /** Returns whether a test has just found a limit. */
  boolean judge(double load, double ownLoadLost, boolean squeezed) {
    rounds++;
    gain = load / loadBefore - 1;
    if (state == State.TESTING && gain > 0.04 && ownLoadLost < (load - loadBefore) / 2) {
      state = State.LIMITED;
      nextPause = FIRST_PAUSE_ROUNDS;
      return true;
    }
    if (state == State.TESTING
        && (rounds >= TEST_ROUNDS || (rounds > 1 && ownLoadLost > 0.02 * load))) {
      state = State.UNKNOWN;
      pause = nextPause;
      nextPause = Math.min(3 * nextPause, LONGEST_PAUSE_ROUNDS);
    } else if (state == State.LIMITED && squeezed) {
      state = State.UNKNOWN;
      peak = 0;
      samples = 0;
    }
    return false;
  }

  double limit() {
    return limit;
  }

  /** The packets that count as waiting for the channel. A held link's backlog is its own. */
  double congestion(DeviceEstimate device) {
    return state == State.UNKNOWN ? device.backlog : deficit;
  }

  /** What to send: enough to keep a held link's backlog at {@code keepSeconds}. */
  double room(DeviceEstimate device, double least, double keepSeconds, double correctionSeconds) {
    if (state == State.UNKNOWN) {
      double rate = device.backlogged() ? Math.max(peak, 1) : Math.max(peak, least / 2);
      return Math.max(0, rate + (0.3 * rate + 2 - device.backlog) / correctionSeconds);
    }
    return Math.max(
        0, mean + (2 + Math.max(mean, peak) * keepSeconds - device.backlog) / correctionSeconds);
  }
}
