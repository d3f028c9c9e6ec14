package eacc.runner.log;

import eacc.runner.policy.Policy;
import org.jspecify.annotations.Nullable;

/** One record of a device's log. Times are microseconds since the trial's common start. */
public sealed interface LogEntry {
  /**
   * Distinct processed payload that a receiver handed to its application between the previous
   * sample (or the start) and {@code micros}. A receiver's samples end when its file is complete.
   */
  record RateSample(long micros, long bytes) implements LogEntry {}

  /**
   * Queue lengths in packets of {@code packet-size}, summed over receivers. The source has only S,
   * and the other devices only U, Q and Z.
   */
  record QueueSample(long micros, long s, long u, long q, long z) implements LogEntry {}

  /**
   * One reading, as its origin gave it. Null is unknown.
   *
   * @param origin {@code model}, {@code battery-manager}, {@code sysfs} or {@code dumpsys}; for
   *     each of a device's several batteries, {@code sysfs/} and its name
   * @param current raw: microamperes by the standard, but vendors differ in unit and sign. The
   *     model gives microamperes, negative while discharging
   * @param charge raw: microampere-hours by the standard
   * @param power {@code battery}, {@code usb}, {@code ac}, {@code wireless} or {@code external}
   * @param microwatts from a gauge that gives power in place of current
   * @param microwattHours from a gauge that gives energy in place of charge
   */
  record BatterySample(
      long micros,
      String origin,
      @Nullable Double percent,
      @Nullable Double millivolts,
      @Nullable Long current,
      @Nullable Long charge,
      @Nullable Double celsius,
      @Nullable String power,
      @Nullable Long microwatts,
      @Nullable Long microwattHours)
      implements LogEntry {
    /** A reading that gives neither power nor energy. */
    public BatterySample(
        long micros,
        String origin,
        @Nullable Double percent,
        @Nullable Double millivolts,
        @Nullable Long current,
        @Nullable Long charge,
        @Nullable Double celsius,
        @Nullable String power) {
      this(micros, origin, percent, millivolts, current, charge, celsius, power, null, null);
    }
  }

  /**
   * What the device's meter measured between the previous sample (or the start) and {@code micros}.
   * The host adds these to the log.
   */
  record MeterSample(long micros, double joules) implements LogEntry {}

  /** Why the device's meter gave no energy for this trial. The host adds it to the log. */
  record MeterFault(String text) implements LogEntry {}

  /**
   * One bin of a receiver's delay histogram, about 1 % wide around {@code micros}. It covers the
   * span that {@link Delivery} measures.
   */
  record DelayBin(long micros, long packets) implements LogEntry {}

  /**
   * Like {@link DelayBin}, for the delay until a packet and all before it have arrived.
   *
   * @param cutOff whether these packets may have been waiting still when the count ended
   */
  record OrderedDelayBin(long micros, long packets, boolean cutOff) implements LogEntry {}

  /**
   * What a receiver's player saw, for a workload whose results are played.
   *
   * @param measuredFrames distinct frames that arrived in the span that {@link Delivery} measures
   * @param startupMicros when playing began; null if it never did
   * @param stallMicros how long playing stood still after that
   */
  record Playback(long measuredFrames, @Nullable Long startupMicros, long stallMicros)
      implements LogEntry {}

  /**
   * A receiver's result. Its rate is {@code measuredBytes} over {@code measuredMicros}: the span
   * after the warm-up, or the whole transfer if its file was complete too soon for that: within a
   * second of the warm-up's end, and within twice the warm-up.
   *
   * @param complete whether its whole file arrived; false for an endless stream
   * @param corrupt packets of an endless stream that differed from the seeded content
   * @param sha256 of the file as received, if complete and not simulated
   */
  record Delivery(
      long bytes,
      long measuredBytes,
      long measuredMicros,
      long duplicates,
      long corrupt,
      boolean complete,
      @Nullable String sha256)
      implements LogEntry {}

  /**
   * The source's account of one receiver's stream, in packets.
   *
   * @param sha256 of the original file, if there is one and it is not simulated
   */
  record Supply(String receiver, long admitted, long resent, @Nullable String sha256)
      implements LogEntry {}

  /**
   * A device's totals over the whole trial, which lasted {@code micros} for it.
   *
   * @param inputBytes what it processed; {@code outputBytes} over this is the measured alpha
   * @param busyMicros time that its processor spent on the workload, paced or real
   * @param payloadBytes payload that it sent to other devices
   * @param framingBytes all else that it sent: headers, acknowledgements and reports
   * @param modelledJoules drawn from its modelled battery; null if its battery is real
   * @param behind whether the real processor could not keep up with the rate it was paced to
   */
  record Work(
      long micros,
      long inputBytes,
      long outputBytes,
      long busyMicros,
      long payloadBytes,
      long framingBytes,
      @Nullable Double modelledJoules,
      boolean behind)
      implements LogEntry {}

  /**
   * What a policy recorded under a name, in the sample period up to {@code micros}.
   *
   * @param value the mean of the finite values; NaN if there were none
   * @param count of the finite values; null in a log that does not say
   * @param notFinite how many values were NaN or infinite
   */
  record Measurement(long micros, String name, double value, @Nullable Long count, long notFinite)
      implements LogEntry {}

  /**
   * A device was short of energy when the trial ended.
   *
   * @param stoppedMicros since when its rule has given it no credits; null if it did not stop it
   * @param emptyMicros since when it has been off; null if it has charge
   * @param drained whether use brought either about, after the warm-up. Otherwise the device began
   *     like that, or an event set its level
   */
  record Stop(@Nullable Long stoppedMicros, @Nullable Long emptyMicros, boolean drained)
      implements LogEntry {}

  /** When the trial ended, the source could serve this receiver no more, for want of energy. */
  record Exhausted(String receiver) implements LogEntry {}

  /** How many tasks a receiver has. A {@link TaskEnd} follows for each. */
  record TaskCount(int tasks) implements LogEntry {}

  /**
   * What became of one of a receiver's tasks.
   *
   * @param task from 0, in order of arrival
   * @param result null if none had arrived when the trial ended
   */
  record TaskEnd(
      int task,
      long arrivalMicros,
      int bytes,
      double work,
      @Nullable Long deadlineMicros,
      @Nullable Result result)
      implements LogEntry {
    /** A task's first result: when it arrived, and which device made it. */
    public record Result(long micros, String device, long bytes) {}
  }

  /** The source's note that its policy gave a task up. */
  record TaskDrop(String receiver, int task, long micros) implements LogEntry {}

  /** When a device worked on a task. It logs only its first few hundred. */
  record TaskRun(String receiver, int task, long startMicros, long endMicros) implements LogEntry {}

  /** The payload that reached this device from another, processed or not. */
  record Received(String from, long bytes) implements LogEntry {}

  /** A device's credits, in bytes of output. One without a limit logs none. */
  record Credited(long earned, long spent) implements LogEntry {}

  /**
   * How long an imitated channel and cell were in use, by anyone, in {@code micros}. Each is null
   * if nothing limits it. The host adds this to the source's log, and every {@link Airtime} too.
   */
  record Busy(long micros, @Nullable Long channelMicros, @Nullable Long cellMicros)
      implements LogEntry {}

  /** The channel's time that went on what a device got from the source, and what it passed on. */
  record Airtime(String device, long micros) implements LogEntry {}

  /** What the policy let helpers do. The source logs it, since a report never runs a plug-in. */
  record Helping(Policy.Help help) implements LogEntry {}

  /** Something that a person reading the log would want to know. */
  record Note(long micros, String text) implements LogEntry {}
}
