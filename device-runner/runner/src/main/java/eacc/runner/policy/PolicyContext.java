package eacc.runner.policy;

import eacc.runner.trial.Parameters;

/**
 * What an instance of a policy knows about its trial, and what it can do on any device. Devices are
 * numbered from 0 in the testbed's order, and flows in the order of their receivers.
 */
public interface PolicyContext {
  /** The most that one message can hold. */
  int LONGEST_MESSAGE_BYTES = 1024;

  /** The experiment's {@code parameters}. */
  Parameters parameters();

  /** The trial's seed, for {@code Seeds}. */
  long seed();

  /** How many devices the trial has, the source included. */
  int devices();

  /** The device that this instance runs on. */
  int self();

  /** The device that holds the files. */
  int source();

  /** Whether a device is a receiver, or a helper that can be sent packets. No other reports. */
  boolean takesPart(int device);

  /** Whether the flows are of {@link Task}s. */
  boolean hasTasks();

  /** The device that a flow is meant for. */
  int receiver(int flow);

  /**
   * For each time that a transfer crosses the shared radio channel, the device whose radio sets its
   * speed. Between two clients of the group that is both; over a cellular link it is neither.
   */
  int[] stations(int from, int to);

  /** Asks for a call of {@link Policy#schedule} or {@link Policy#observe} at this time. */
  void wakeAt(long micros);

  /**
   * Sends a message to the policy's instance on another device, which gets it in {@link
   * Policy#received}. Messages keep their order and cost airtime. They pass through the source,
   * whose own wait behind the packets that it has sent to that device.
   */
  void send(int device, byte[] message);

  /**
   * Records a measurement of the policy's own. The log keeps its mean for each sample period, and
   * the report tabulates and charts it.
   *
   * @param name up to 40 lower-case letters, digits, hyphens and underscores; at most 32 names
   */
  void measure(String name, double value);
}
