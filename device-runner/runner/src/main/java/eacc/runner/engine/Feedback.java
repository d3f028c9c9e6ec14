package eacc.runner.engine;

/** What a device tells the source. */
public interface Feedback {
  /** The next {@code count} packets on a {@link DeliveryRoute} have been delivered. */
  void acknowledge(int device, int route, long count);

  /**
   * The device's U for each flow, in an array that is only lent, and its energy.
   *
   * @param creditRate packets of output a second; may be infinite
   */
  void report(int device, long[] unprocessed, double batteryPercent, double creditRate);

  /** A message from the device's policy, for its instance on {@code to}. */
  void message(int device, int to, byte[] message);

  /** The device has its whole file. */
  void complete(int device);
}
