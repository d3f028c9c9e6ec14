package eacc.cli.config;

import static eacc.analysis.columns.Dimension.TIME;
import static eacc.analysis.keys.Words.quote;

import eacc.analysis.columns.Columns;
import eacc.analysis.columns.Columns.Column;
import eacc.analysis.columns.Dimension;
import eacc.analysis.columns.Label;
import eacc.analysis.columns.NumberTable;
import eacc.analysis.model.DeliveryTimes;
import eacc.analysis.model.Recording;
import java.util.stream.IntStream;

/** Mahimahi's format: on each line, a millisecond at which the link can deliver a packet. */
final class MahimahiRows implements TraceRows {
  private static final String IF_RATES =
      "if they are rates, add keys such as \"unit: kbps, every: 1s\"";

  /** A list of rates that never falls has a few levels, and a recording has thousands of times. */
  private static final int MOST_LEVELS = 10;

  /** A steady link of this many milliseconds a packet is too slow to be meant. */
  private static final int SLOW_MILLIS = 100;

  private final NumberTable table;
  private final Column column = new Column(0, Dimension.TIME, 1);
  private final boolean named;
  private final IntStream.Builder millis = IntStream.builder();
  private int last = -1;
  private int levels;

  MahimahiRows(NumberTable table) {
    this.table = table;
    Columns columns = table.columns();
    named = columns.has(TIME);
    if (!named && !table.title().isEmpty()) {
      throw new IllegalArgumentException(
          quote(table.title())
              + " does not say what the numbers below it are; if they are Mahimahi's times, remove it, and "
              + IF_RATES);
    }
    columns.of(Label.of(TIME, "ms"), 0);
  }

  @Override
  public int most() {
    return DeliveryTimes.MOST;
  }

  @Override
  public void add() {
    double time = table.value(column);
    String text = table.text(column);
    // In some countries 1.000 is a thousand.
    if (time < 0 || time != Math.rint(time) || text.endsWith(".000") || text.contains(",")) {
      throw new IllegalArgumentException(
          quote(text)
              + " is no time in Mahimahi's format; write whole milliseconds, with no sign or point, or "
              + IF_RATES);
    } else if (time > LATEST_MILLIS) {
      throw new IllegalArgumentException(
          "this time is past the limit of 7 days; count milliseconds from the start");
    } else if (time < last) {
      throw new IllegalArgumentException(
          "time runs backwards, from %d to %d; each line is a time since the start, so sort the lines, or add up gaps, or %s"
              .formatted(last, (int) time, IF_RATES));
    }
    if (time > last) {
      levels++;
    }
    last = (int) time;
    millis.add(last);
  }

  @Override
  public Recording recording() {
    if (last == 0) {
      throw new IllegalArgumentException(
          "holds no time above 0; write a time in milliseconds on each line");
    }
    int[] times = millis.build().toArray();
    boolean likeRates =
        levels <= MOST_LEVELS && times[0] > 1 && (times.length > levels || times[0] >= SLOW_MILLIS);
    if (likeRates && !named) {
      throw new IllegalArgumentException(
          "may hold rates or Mahimahi's times; "
              + IF_RATES
              + ", and if they are times, \"columns: {time-ms: 1}\"");
    }
    return new DeliveryTimes(times);
  }
}
