package eacc.analysis.report.energy;

import eacc.analysis.columns.NumberTable;
import eacc.analysis.model.Access;
import eacc.analysis.report.statistics.Trace;
import eacc.runner.log.LogEntry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the lines that a meter printed around one trial into energy, or says why they give none.
 * Times are seconds on the host's clock. For one thread at a time. Internal to eacc.
 */
public final class MeterReadings {
  private static final double SAMPLE_SECONDS = 0.1;
  private static final int FEWEST_READINGS = 10;

  /**
   * Beyond this, neighbours are averaged. Each point then spans under 0.2 s of a trial of a day.
   */
  private static final int MOST_POINTS = 1 << 20;

  private static final int MOST_QUOTED = 60;

  /** Lines that arrive this close together were printed in one go. */
  private static final double BURST_SECONDS = 0.02;

  private static final double SHORTEST_STALL_SECONDS = 0.25;

  /** The share of a trial that may lack readings. */
  private static final double MOST_MISSING = 0.01;

  /** Beyond this a meter's time is no clock, or its lines are not printed as they are read. */
  private static final double CLOCK_RATIO = 1.25;

  /** A phone's peaks stay below this, and one that sleeps draws more than the least. */
  private static final double USUAL_LIMIT_WATTS = 25;

  private static final double LEAST_WATTS = 0.005;

  /** Noise may turn single readings negative, but not for this long. */
  private static final double NEGATIVE_SECONDS = 0.1;

  /** How long a meter is read before the first trial. */
  private static final double TRY_SECONDS = 1;

  /** A meter may greet with a few lines that hold numbers. */
  private static final int MOST_GREETINGS = 10;

  /** sigrok-cli 0.7 marks frames, and repeats some readings in words, between those of its CSV. */
  private static final Pattern SIGROK_ASIDE =
      Pattern.compile("FRAME-(BEGIN|END)|[\\w .-]{1,32}: -?\\d[\\d.]* \\S{1,3}( [A-Z]+)*");

  private static final String FLUSH = "make it flush each line, as \"python3 -u\" does";

  /** Something that spoils a trial if it had happened by the trial's end. */
  private record Fault(double time, String text) {}

  private static final class Unusable extends Exception {
    private static final long serialVersionUID = 1;

    Unusable(String why) {
      super(why);
    }
  }

  private final @Nullable Double statedVolts;
  private final double limitWatts;
  private final NumberTable table;
  private double[] arrivals = new double[256];
  private double[] stamps = new double[256];
  private double[] watts = new double[256];
  private int size;
  private int readingsPerPoint = 1;
  private int readingsInLastPoint = 1;
  private @Nullable MeterColumns columns;
  private String greeting = "";
  private int greetings;
  private String lastText = "";
  private int textLines;
  private @Nullable Fault rubbish;
  private @Nullable String ending;

  /** {@code statedVolts} serves a meter that prints only a current. */
  public MeterReadings(Access.Meter meter, @Nullable Double statedVolts) {
    this.statedVolts = statedVolts;
    limitWatts = meter.limit() == null ? USUAL_LIMIT_WATTS : meter.limit();
    table = new NumberTable(meter.columns());
  }

  /** Takes a whole line. Before the first reading, any text is passed over. */
  public void add(double arrival, String line) {
    if (size == 0 && !line.isBlank()) {
      lastText = line;
      textLines++;
    }
    try {
      if ((line.contains(": ") || line.startsWith("F"))
          && SIGROK_ASIDE.matcher(line.strip()).matches()) {
        return;
      }
      if (table.add(line)) {
        if (columns == null) {
          columns = new MeterColumns(table, statedVolts);
        }
        keep(arrival, columns.time(), columns.watts());
      }
    } catch (IllegalArgumentException e) {
      String why =
          "printed "
              + quote(line)
              + ", which is not a reading: "
              + plain(String.valueOf(e.getMessage()));
      if (size > 0) {
        spoil(arrival, why);
      } else {
        greeting = why;
        greetings++;
        table.startAgain();
        columns = null;
      }
    }
  }

  /** Whether enough has arrived for a {@link #verdict}. */
  public boolean canJudge() {
    return rubbish != null
        || (size == 0 && greetings > MOST_GREETINGS)
        || latest() - arrivals[0] >= TRY_SECONDS;
  }

  /** Why such readings would give a trial of so many seconds no energy; empty if they would do. */
  public Optional<String> verdict(double seconds) {
    try {
      requireReadings(Double.POSITIVE_INFINITY);
      if (latest() - arrivals[0] < TRY_SECONDS) {
        throw new Unusable("stalled after its first readings: " + FLUSH);
      }
      requireEnough(times(), seconds);
      requirePower(Arrays.stream(watts, 0, size).sum() / size);
      return Optional.empty();
    } catch (Unusable e) {
      return Optional.ofNullable(e.getMessage());
    }
  }

  /** Notes that the meter ended by itself, with its last words. */
  public void ended(String how) {
    ending = how;
  }

  /** When the latest reading arrived; NaN before the first. */
  public double latest() {
    return size == 0 ? Double.NaN : arrivals[size - 1];
  }

  /** Returns the entries for the log of a device whose trial began at {@code start}. */
  public List<LogEntry> entries(double start, double seconds) {
    try {
      return samples(start, seconds);
    } catch (Unusable e) {
      return List.of(new LogEntry.MeterFault("the meter " + e.getMessage()));
    }
  }

  private void keep(double arrival, double stamp, double power) {
    if (size > 0 && Double.isNaN(stamp) != Double.isNaN(stamps[0])) {
      spoil(arrival, "printed a time that is not a number");
    } else if (size > 0 && stamp < stamps[size - 1]) {
      spoil(arrival, "printed a time that is earlier than the one before");
    } else if (Math.abs(power) > limitWatts) {
      spoil(
          arrival,
          format(
              "shows %.0f W, which is above its limit of %.0f W: check the units in its header or"
                  + " \"columns\", or if the device can draw that much, raise \"limit\"",
              power, limitWatts));
    } else if (readingsInLastPoint < readingsPerPoint) {
      readingsInLastPoint++;
      absorb(size - 1, arrival, stamp, power, 1.0 / readingsInLastPoint);
    } else {
      readingsInLastPoint = 1;
      if (size == MOST_POINTS) {
        halve();
      } else if (size == watts.length) {
        arrivals = Arrays.copyOf(arrivals, 2 * size);
        stamps = Arrays.copyOf(stamps, 2 * size);
        watts = Arrays.copyOf(watts, 2 * size);
      }
      arrivals[size] = arrival;
      stamps[size] = stamp;
      watts[size++] = power;
    }
  }

  private void halve() {
    size /= 2;
    readingsPerPoint *= 2;
    for (int i = 0; i < size; i++) {
      stamps[i] = stamps[2 * i];
      watts[i] = watts[2 * i];
      absorb(i, arrivals[2 * i + 1], stamps[2 * i + 1], watts[2 * i + 1], 0.5);
    }
  }

  /**
   * Extends a point to a later time, with the mean power of both.
   *
   * @param shareByCount the later part's weight, unless the meter's own clock gives a better one
   */
  private void absorb(int point, double arrival, double stamp, double power, double shareByCount) {
    double share = shareByCount;
    if (point > 0 && stamp > stamps[point - 1]) {
      share = (stamp - stamps[point]) / (stamp - stamps[point - 1]);
    }
    watts[point] += share * (power - watts[point]);
    arrivals[point] = arrival;
    stamps[point] = stamp;
  }

  private void spoil(double time, String text) {
    if (rubbish == null) {
      rubbish = new Fault(time, text);
    }
  }

  private void requireReadings(double end) throws Unusable {
    if (rubbish != null && (rubbish.time <= end || size == 0 || latest() < end)) {
      throw new Unusable(rubbish.text);
    } else if (size == 0 && !greeting.isEmpty() && (ending == null || greetings > MOST_GREETINGS)) {
      throw new Unusable(greeting);
    } else if (ending != null && !(latest() >= end)) {
      throw new Unusable(ending);
    } else if (size == 0 && textLines == 0) {
      throw new Unusable("printed no reading: " + FLUSH);
    } else if (size == 0) {
      // So many lines have arrived that no buffer is to blame.
      String flush = textLines > MOST_GREETINGS ? "" : "; and " + FLUSH;
      throw new Unusable(
          "printed " + quote(lastText) + " and no reading: " + MeterColumns.LAYOUT + flush);
    }
  }

  /** A trial touches one more gap between readings than fit wholly into it. */
  private void requireEnough(double[] times, double seconds) throws Unusable {
    double gap = (times[size - 1] - times[0]) / (size - 1);
    if (seconds <= (FEWEST_READINGS - 1) * gap) {
      throw new Unusable(
          format(
              "gives a reading every %.2f s, and a trial needs %d: make it print more often, or set"
                  + " \"duration: %.0fs\" or more",
              gap, FEWEST_READINGS, Math.ceil(FEWEST_READINGS * gap)));
    }
  }

  private static void requirePower(double meanWatts) throws Unusable {
    if (meanWatts < LEAST_WATTS) {
      throw new Unusable(
          format(
              "shows no power drawn (%.4f W): check its wiring, its sign, and the units in its"
                  + " header or \"columns\"",
              meanWatts));
    }
  }

  /** A device that gives power back is being charged, or its meter is faulty. */
  private void requireOneSign(double[] times, double start, double end) throws Unusable {
    double negative = 0;
    for (int i = 1; i < size; i++) {
      if (watts[i] >= 0) {
        negative = 0;
      } else if (times[i] > start && times[i - 1] < end) {
        negative += times[i] - times[i - 1];
      }
      if (negative >= NEGATIVE_SECONDS) {
        throw new Unusable(
            format(
                "turned negative %.1f s into the trial: check its wiring, and pull any charger",
                Math.max(0, times[i] - negative - start)));
      }
    }
  }

  private List<LogEntry> samples(double start, double seconds) throws Unusable {
    double end = start + seconds;
    requireReadings(end);
    double[] times = times();
    requireCover(times, start, seconds);
    Trace total = new Trace();
    total.add(times[0], 0);
    for (int i = 1; i < size; i++) {
      total.add(times[i], total.last() + (watts[i - 1] + watts[i]) / 2 * (times[i] - times[i - 1]));
    }
    List<LogEntry> samples = new ArrayList<>();
    double before = joulesAt(total, times[0], start);
    requirePower((joulesAt(total, times[0], end) - before) / seconds);
    requireOneSign(times, start, end);
    for (int i = 1; (i - 1) * SAMPLE_SECONDS < seconds - 1e-6; i++) {
      double time = Math.min(seconds, i * SAMPLE_SECONDS);
      double now = joulesAt(total, times[0], start + time);
      samples.add(new LogEntry.MeterSample(Math.round(time * 1e6), now - before));
      before = now;
    }
    return samples;
  }

  /** Beyond the first and the last reading, the power stays at theirs. */
  private double joulesAt(Trace total, double first, double time) {
    return total.at(time)
        + watts[0] * Math.min(0, time - first)
        + watts[size - 1] * Math.max(0, time - total.end());
  }

  private double[] times() throws Unusable {
    return Double.isNaN(stamps[0]) ? byArrival() : byOwnClock();
  }

  /** Spreads the lines of each burst evenly over the time since the burst before. */
  private double[] byArrival() {
    double[] times = new double[size];
    for (int first = 0, next = 0; first < size; first = next) {
      while (next < size && arrivals[next] - arrivals[first] < BURST_SECONDS) {
        next++;
      }
      double from = arrivals[Math.max(0, first - 1)];
      for (int i = first; i < next; i++) {
        times[i] = from + (arrivals[next - 1] - from) * (i - first + 1) / (next - first);
      }
    }
    return times;
  }

  /**
   * Lays the meter's clock on the host's, through two lines: the one that was least delayed among
   * the early ones, and likewise among the late ones. Its unit is the one that keeps pace with the
   * host, whatever the header says: PyMonsoon writes seconds under "Time(ms)".
   */
  private double[] byOwnClock() throws Unusable {
    double third = (arrivals[size - 1] - arrivals[0]) / 3;
    double pace = (stamps[size - 1] - stamps[0]) / (3 * third);
    double unit = pace > 0 ? Math.pow(1000, -Math.rint(Math.log10(pace) / 3)) : 1;
    int early = 0;
    int late = size - 1;
    for (int i = 0; i < size; i++) {
      double delay = arrivals[i] - unit * stamps[i];
      if (arrivals[i] <= arrivals[0] + third && delay < arrivals[early] - unit * stamps[early]) {
        early = i;
      } else if (arrivals[i] >= arrivals[size - 1] - third
          && delay < arrivals[late] - unit * stamps[late]) {
        late = i;
      }
    }
    double own = unit * (stamps[late] - stamps[early]);
    double hosts = arrivals[late] - arrivals[early];
    if (!(own < CLOCK_RATIO * hosts && hosts < CLOCK_RATIO * own)) {
      throw new Unusable(
          format(
              "counted %.2f s while %.2f s passed: print each time as it passes, or choose another under \"columns\"",
              own, hosts));
    }
    double[] times = new double[size];
    for (int i = 0; i < size; i++) {
      times[i] = arrivals[early] + unit * (stamps[i] - stamps[early]) * hosts / own;
    }
    return times;
  }

  private void requireCover(double[] times, double start, double seconds) throws Unusable {
    double end = start + seconds;
    double allowed = MOST_MISSING * seconds;
    if (times[0] - start > allowed) {
      throw new Unusable(format("gave its first reading %.1f s into the trial", times[0] - start));
    } else if (end - times[size - 1] > allowed) {
      throw new Unusable(format("stalled %.1f s before the trial's end", end - times[size - 1]));
    }
    DoubleStream.Builder inside = DoubleStream.builder();
    for (int i = 1; i < size; i++) {
      if (times[i] > start && times[i - 1] < end && times[i] > times[i - 1]) {
        inside.add(Math.min(end, times[i]) - Math.max(start, times[i - 1]));
      }
    }
    double[] gaps = inside.build().sorted().toArray();
    if (gaps.length < FEWEST_READINGS) {
      throw new Unusable(
          "gave fewer than " + FEWEST_READINGS + " readings in the trial: use a longer duration");
    }
    double stall = Math.max(SHORTEST_STALL_SECONDS, 3 * gaps[gaps.length / 2]);
    double missing = Arrays.stream(gaps).filter(gap -> gap > stall).sum();
    if (missing > allowed) {
      throw new Unusable(format("stalled for %.1f s of the trial", missing));
    }
  }

  private static String plain(String text) {
    return text.replace('\t', ' ').replaceAll("[^ -~]", "?");
  }

  private static String quote(String line) {
    String plain = plain(line);
    return '"'
        + (plain.length() > MOST_QUOTED ? plain.substring(0, MOST_QUOTED) + "..." : plain)
        + '"';
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static String format(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }
}
