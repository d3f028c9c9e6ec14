package eacc.cli.config;

import static eacc.analysis.columns.Dimension.BYTES;
import static eacc.analysis.columns.Dimension.INTERVAL;
import static eacc.analysis.columns.Dimension.RATE;
import static eacc.analysis.columns.Dimension.TIME;
import static eacc.analysis.keys.Words.quote;

import eacc.analysis.columns.Columns;
import eacc.analysis.columns.Columns.Column;
import eacc.analysis.columns.Label;
import eacc.analysis.columns.NumberTable;
import eacc.analysis.model.RateTrace;
import eacc.analysis.model.RecordedRates;
import eacc.analysis.model.Recording;
import eacc.runner.trial.RateSteps;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Rows of a rate or a number of bytes. Each lasts a stated time, or until the next row's. */
final class RateRows implements TraceRows {
  private static final double MOST_BITS_PER_SECOND = 1e12;

  private final NumberTable table;
  private final boolean countsBytes;
  private final Column amount;

  /** Gives the latest row's length in seconds; null where rows have times in its place. */
  private final @Nullable DoubleSupplier length;

  private final Column time;
  private long[] endMicros = new long[64];
  private long[] totalBits = new long[64];
  private int size;
  private double seconds;
  private double bits;
  private double previousTime = Double.NaN;
  private double previousRate;

  /** The last row lasts as long as the one before it. */
  private double previousLength = 1;

  RateRows(NumberTable table, RateTrace keys) {
    this.table = table;
    Columns columns = table.columns();
    String unit = keys.unit();
    Duration every = keys.every();
    countsBytes = columns.chosen(BYTES) || (unit == null && !columns.has(RATE));
    if (columns.chosen(BYTES) && (unit != null || columns.chosen(RATE))) {
      throw new IllegalArgumentException("its keys name both bytes and a rate; keep one");
    } else if (every != null && (columns.chosen(TIME) || columns.chosen(INTERVAL))) {
      throw new IllegalArgumentException("\"every\" and \"columns\" both give its times; keep one");
    }
    int plainWidth = every == null ? 2 : 1;
    boolean plain = unit != null && columns.width() == plainWidth;
    boolean hasIntervals = columns.has(INTERVAL) && (countsBytes || !columns.chosen(TIME));
    if (every == null && !hasIntervals && (countsBytes || !(plain || columns.has(TIME)))) {
      throw new IllegalArgumentException(untimed(columns, countsBytes));
    } else if (!countsBytes && !plain && !columns.has(RATE)) {
      throw new IllegalArgumentException(
          "nothing says which of its %d columns is the rate; name it, as in \"columns: {rate: 2}\""
              .formatted(columns.width()));
    }
    Label rate = unit == null ? new Label(RATE, null) : Label.of(RATE, unit);
    amount = countsBytes ? columns.of(BYTES) : columns.of(rate, plainWidth - 1);
    if (every != null) {
      time = amount;
      length = () -> every.toNanos() / 1e9;
    } else if (hasIntervals) {
      time = columns.of(INTERVAL);
      length = () -> table.value(time);
    } else {
      time = columns.has(TIME) ? columns.of(TIME) : columns.of(Label.of(TIME, "s"), 0);
      length = null;
    }
    if (every == null && time.index() == amount.index()) {
      throw new IllegalArgumentException(
          "one column would be both its time and its rate; name both, as in \"columns: {rate: 1, time-s: 2}\"");
    }
  }

  private static String untimed(Columns columns, boolean countsBytes) {
    if (countsBytes && columns.has(TIME)) {
      return "bytes beside a time may be a running total, or belong before or after that time; if each line holds the bytes of an equal span, name that, as in \"every: 1s\"; otherwise write each line's own length and bytes, under the header \"interval_s,bytes\"";
    }
    String remedy = "nothing says how long each line lasts; add \"every: 1s\"";
    if (columns.width() == 1) {
      return remedy;
    }
    return "%s, or name a column, as in \"columns: {%s: 1}\""
        .formatted(remedy, countsBytes ? "interval-ms" : "time-s");
  }

  @Override
  public int most() {
    return RecordedRates.MOST;
  }

  @Override
  public void add() {
    double value = table.value(amount);
    if (value < 0 || value > MOST_BITS_PER_SECOND) {
      throw new IllegalArgumentException(
          quote(table.text(amount)) + " is outside 0 to 1000 Gbps; mend it, or its unit");
    }
    if (length != null) {
      double span = length.getAsDouble();
      extend(span, countsBytes ? 8 * value : value * span);
      return;
    }
    double now = table.value(time);
    if (!Double.isNaN(previousTime)) {
      extend(now - previousTime, previousRate * (now - previousTime));
    }
    if (now > previousTime) {
      previousLength = now - previousTime;
    }
    previousTime = now;
    previousRate = value;
  }

  @Override
  public Recording recording() {
    if (length == null) {
      extend(previousLength, previousRate * previousLength);
    }
    if (size == 0 || totalBits[size - 1] < Math.max(1, seconds)) {
      throw new IllegalArgumentException("carries nothing; check its columns and their units");
    }
    return new RecordedRates(
        new RateSteps(Arrays.copyOf(endMicros, size), Arrays.copyOf(totalBits, size)));
  }

  /** Rows that end within the same millisecond become one step. */
  private void extend(double span, double moreBits) {
    if (span < 0) {
      throw new IllegalArgumentException(
          "time runs backwards at "
              + quote(table.text(time))
              + "; sort the lines, or mend this one");
    }
    seconds += span;
    bits += moreBits;
    long micros = 1000 * Math.round(Math.min(seconds * 1e3, 2.0 * LATEST_MILLIS));
    if (micros > 1000 * LATEST_MILLIS) {
      throw new IllegalArgumentException(
          "lasts beyond the limit of 7 days; shorten it, or name its unit of time, as in \"columns: {time-ms: 1}\"");
    } else if (micros == 0) {
      return;
    }
    if (size == endMicros.length) {
      endMicros = Arrays.copyOf(endMicros, 2 * size);
      totalBits = Arrays.copyOf(totalBits, 2 * size);
    }
    if (size == 0 || micros > endMicros[size - 1]) {
      size++;
    }
    endMicros[size - 1] = micros;
    totalBits[size - 1] = Math.round(bits);
  }
}
