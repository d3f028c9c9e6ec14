package eacc.runner.policy;

/**
 * Decides what the source sends where, and what each device works on. Every device has an instance
 * of its own, called from one thread. Times are microseconds since the trial's start.
 */
public interface Policy {
  /** Stands for no flow. */
  int NONE = -1;

  /** What helpers do with other devices' packets. */
  enum Help {
    NOTHING,
    RELAY,
    PROCESS
  }

  default Help help() {
    return Help.PROCESS;
  }

  /**
   * If true, each decision is asked for once a slot and held to Dmax and Emax. If false, it is
   * asked for whenever something has changed, and only credits and the processor limit it.
   */
  default boolean slotted() {
    return false;
  }

  /** At the source: admits and sends packets. */
  void schedule(SourceView source, long now);

  /** At the source: a receiver has acknowledged packets that were sent together. */
  default void delivered(SourceView source, int path, int packets, long sentAt, long now) {}

  /** At a device: the flow whose packets to process next. */
  default int chooseToProcess(DeviceView device) {
    return device.oldestUnprocessed();
  }

  /** At a device: the flow whose processed packets get credits next. */
  default int chooseToRelease(DeviceView device) {
    return device.oldestProcessed();
  }

  /** At a helper: how many packets to write to a receiver's socket that holds {@code held}. */
  default int forwardLimit(double held) {
    return Integer.MAX_VALUE;
  }
}
