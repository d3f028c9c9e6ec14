package eacc.runner.policy;

import eacc.runner.trial.Options;

/**
 * Decides what the source sends where, and what each device works on. Every device has an instance
 * of its own, called from one thread. Times are microseconds since the trial's start.
 */
public interface Policy {
  /** Stands for no flow. */
  int NONE = -1;

  /** What helpers do with other devices' packets. */
  enum Help {
    /** Helpers get no packets. */
    NOTHING,
    /** They pass packets on unprocessed, and the receiver processes them. */
    RELAY,
    /** They process packets, and pass the results on. */
    PROCESS,
    /**
     * Each helper has a path of each kind, so every send chooses: see {@link SourceView#relays}.
     */
    EITHER
  }

  /** Declares and reads the policy's own options. It is called first, also by {@code eacc plan}. */
  default void configure(Options options) {}

  /** Called once on each device before the trial starts. */
  default void start(PolicyContext context) {}

  /** Takes a message that the instance on another device sent with {@link PolicyContext#send}. */
  default void received(int from, byte[] message, long now) {}

  /** At a device: called whenever something has changed, before results are passed on. */
  default void observe(DeviceView device, long now) {}

  /** How long a receiver may gather acknowledgements. Fewer of them leave more airtime for data. */
  default long acknowledgementMicros() {
    return 4_000;
  }

  /** If true, a device that has nothing to do reports only once a second, to save airtime. */
  default boolean quietWhenIdle() {
    return false;
  }

  /** If false, the policy has no use for {@link SourceView#reported}, so every device is quiet. */
  default boolean readsQueues() {
    return true;
  }

  /**
   * How long a quiet device goes between reports. It is asked at that device, and at the source,
   * which waits so much longer before it gives the device up. A message counts as a sign of life.
   *
   * @return {@code Long.MAX_VALUE} while the device need not report, and its silence means nothing
   */
  default long quietMicros(int device) {
    return 1_000_000;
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

  /**
   * At the source, while packets are sent for one member of an audience: whether they may also
   * count for another member, on this path through the same device.
   */
  default boolean copies(int path) {
    return true;
  }

  /** At the source: a receiver has acknowledged packets that were sent together. */
  default void delivered(SourceView source, int path, int packets, long sentAt, long now) {}

  /** At the source: a path's device has begun a task. A task of one packet gives no such news. */
  default void begun(SourceView source, Task task, int path, long now) {}

  /** At the source: a task's result has reached its receiver by a path, perhaps as a duplicate. */
  default void finished(SourceView source, Task task, int path, long now) {}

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

  /** The same, for a policy that also minds how many packets are {@code ready} to be written. */
  default int forwardLimit(double held, double ready) {
    return forwardLimit(held);
  }
}
