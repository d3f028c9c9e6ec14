package eacc.runner.engine;

/** What a device tells the source. */
public interface Feedback {
  /** The next {@code count} packets that were sent through {@code via} have been delivered. */
  void acknowledge(int device, int via, long count);

  /** The device's U for each flow, and whether it earns credits. The array is only lent. */
  void report(int device, long[] unprocessed, boolean credited);

  /** The device has its whole file. */
  void complete(int device);
}
