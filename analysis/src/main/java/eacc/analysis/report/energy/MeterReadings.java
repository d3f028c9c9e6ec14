package eacc.analysis.report.energy;

import eacc.analysis.report.statistics.Trace;
import eacc.runner.log.LogEntry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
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

  /** Beyond this a meter's clock has another unit than it says, or is not a clock. */
  private static final double CLOCK_RATIO = 1.25;

  private static final double MOST_WATTS = 500;

  /** Something that spoils a trial if it had happened by the trial's end. */
  private record Fault(double time, String text) {}

  private static final class Unusable extends Exception {
    private static final long serialVersionUID = 1;

    Unusable(String why) {
      super(why);
    }
  }

  private final @Nullable Double statedVolts;
  private double[] arrivals = new double[256];
  private double[] stamps = new double[256];
  private double[] watts = new double[256];
  private int size;
  private int readingsPerPoint = 1;
  private int readingsInLastPoint = 1;
  private @Nullable MeterColumns columns;
  private String header = "";
  private String lastText = "";
  private @Nullable Fault rubbish;
  private @Nullable String ending;

  /** {@code statedVolts} serves a meter that prints only a current. */
  public MeterReadings(@Nullable Double statedVolts) {
    this.statedVolts = statedVolts;
  }

  /** Takes a whole line. Before the first reading, any text is passed over. */
  public void add(double arrival, String text) {
    String line = text.replace("\uFEFF", "").strip();
    boolean comment = line.startsWith("#") || line.startsWith(";");
    if (line.isEmpty() || (comment && size > 0)) {
      return;
    } else if (comment) {
      // Some tools write their header as a comment.
      MeterColumns.ofHeader(line.substring(1), statedVolts)
          .filter(named -> named.problem() == null && columns == null && line.contains(","))
          .ifPresent(named -> columns = named);
      return;
    }
    if (columns == null) {
      columns = MeterColumns.ofReading(line).orElse(null);
    }
    Optional<MeterColumns.Reading> reading =
        columns == null || columns.problem() != null ? Optional.empty() : columns.read(line);
    if (reading.isPresent()) {
      keep(arrival, reading.get());
    } else if (size == 0) {
      lastText = line;
      MeterColumns.ofHeader(line, statedVolts)
          .ifPresent(
              named -> {
                columns = named;
                header = line;
              });
    } else if (!line.equals(header) && !isEcho(line)) {
      spoil(arrival, "printed " + quote(line) + ", which is not a reading");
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

  /** sigrok-cli 0.7 repeats some readings in words, between those of its CSV. */
  private boolean isEcho(String line) {
    return !header.isEmpty() && line.matches("[\\w .-]{1,32}: -?\\d[\\d.]* \\S{1,3}( [A-Z]+)*");
  }

  private void keep(double arrival, MeterColumns.Reading reading) {
    if (size > 0 && Double.isNaN(reading.seconds()) != Double.isNaN(stamps[0])) {
      spoil(arrival, "printed a time that is not a number");
    } else if (size > 0 && reading.seconds() < stamps[size - 1]) {
      spoil(arrival, "printed a time that is earlier than the one before");
    } else if (Math.abs(reading.watts()) > MOST_WATTS) {
      spoil(
          arrival,
          format("printed %.0f W: name the unit in a header, such as \"mW\"", reading.watts()));
    } else if (readingsInLastPoint < readingsPerPoint) {
      readingsInLastPoint++;
      absorb(size - 1, arrival, reading.seconds(), reading.watts(), 1.0 / readingsInLastPoint);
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
      stamps[size] = reading.seconds();
      watts[size++] = reading.watts();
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
    rubbish = rubbish == null ? new Fault(time, text) : rubbish;
  }

  private List<LogEntry> samples(double start, double seconds) throws Unusable {
    double end = start + seconds;
    if (rubbish != null && (rubbish.time <= end || size == 0 || latest() < end)) {
      throw new Unusable(rubbish.text);
    } else if (ending != null && !(latest() >= end)) {
      throw new Unusable(ending);
    } else if (size == 0) {
      throw new Unusable(silence());
    }
    double[] times = Double.isNaN(stamps[0]) ? byArrival() : byOwnClock();
    requireCover(times, start, seconds);
    Trace total = new Trace();
    total.add(times[0], 0);
    for (int i = 1; i < size; i++) {
      total.add(times[i], total.last() + (watts[i - 1] + watts[i]) / 2 * (times[i] - times[i - 1]));
    }
    List<LogEntry> samples = new ArrayList<>();
    double before = joulesAt(total, times[0], start);
    if (joulesAt(total, times[0], end) <= before) {
      throw new Unusable("shows no power drawn: check its wiring and its sign");
    }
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

  private String silence() {
    if (columns != null && columns.problem() != null) {
      return "printed the header " + quote(header) + ", which " + columns.problem();
    }
    return lastText.isEmpty() || lastText.equals(header)
        ? "printed no reading: make it flush each line, as \"python3 -u\" does"
        : "printed " + quote(lastText) + " and no reading";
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
   * the early ones, and likewise among the late ones.
   */
  private double[] byOwnClock() throws Unusable {
    double third = (arrivals[size - 1] - arrivals[0]) / 3;
    int early = 0;
    int late = size - 1;
    for (int i = 0; i < size; i++) {
      double delay = arrivals[i] - stamps[i];
      if (arrivals[i] <= arrivals[0] + third && delay < arrivals[early] - stamps[early]) {
        early = i;
      } else if (arrivals[i] >= arrivals[size - 1] - third
          && delay < arrivals[late] - stamps[late]) {
        late = i;
      }
    }
    double own = stamps[late] - stamps[early];
    double hosts = arrivals[late] - arrivals[early];
    if (!(own < CLOCK_RATIO * hosts && hosts < CLOCK_RATIO * own)) {
      throw new Unusable(
          format(
              "counted %.2f s while %.2f s passed: its first column must be seconds, printed as they pass",
              own, hosts));
    }
    double[] times = new double[size];
    for (int i = 0; i < size; i++) {
      times[i] = arrivals[early] + (stamps[i] - stamps[early]) * hosts / own;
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

  private static String quote(String line) {
    String plain = line.replaceAll("[^ -~]", "?");
    return '"'
        + (plain.length() > MOST_QUOTED ? plain.substring(0, MOST_QUOTED) + "..." : plain)
        + '"';
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static String format(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }
}
