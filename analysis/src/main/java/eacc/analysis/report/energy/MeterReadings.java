package eacc.analysis.report.energy;

import eacc.analysis.columns.NumberTable;
import eacc.analysis.model.Access;
import eacc.runner.log.LogEntry;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the lines that a meter printed around one trial, and gives their energy or says why they
 * have none. Times are seconds on the host's clock. For one thread at a time. Internal to eacc.
 */
public final class MeterReadings {

  /**
   * Beyond this, neighbours are averaged. Each point then spans under 0.2 s of a trial of a day.
   */
  private static final int MOST_POINTS = 1 << 20;

  private static final int MOST_QUOTED = 60;

  /** A phone's peaks stay below this, and one that sleeps draws more than the least. */
  private static final double USUAL_LIMIT_WATTS = 25;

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
        throw new UnusableMeter("stalled after its first readings: " + FLUSH);
      }
      power().requireEnough(seconds);
      return Optional.empty();
    } catch (UnusableMeter e) {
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
      requireReadings(start + seconds);
      return power().samples(start, seconds);
    } catch (UnusableMeter e) {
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
          String.format(
              Locale.ROOT,
              "shows %.0f W, which is above its limit of %.0f W: check the units in its header or"
                  + " \"columns\", or if the device can draw that much, raise \"limit\"",
              power,
              limitWatts));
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

  private void requireReadings(double end) throws UnusableMeter {
    if (rubbish != null && (rubbish.time <= end || size == 0 || latest() < end)) {
      throw new UnusableMeter(rubbish.text);
    } else if (size == 0 && !greeting.isEmpty() && (ending == null || greetings > MOST_GREETINGS)) {
      throw new UnusableMeter(greeting);
    } else if (ending != null && !(latest() >= end)) {
      throw new UnusableMeter(ending);
    } else if (size == 0 && textLines == 0) {
      throw new UnusableMeter("printed no reading: " + FLUSH);
    } else if (size == 0) {
      // So many lines have arrived that no buffer is to blame.
      String flush = textLines > MOST_GREETINGS ? "" : "; and " + FLUSH;
      throw new UnusableMeter(
          "printed " + quote(lastText) + " and no reading: " + MeterColumns.LAYOUT + flush);
    }
  }

  private MeterPower power() throws UnusableMeter {
    return new MeterPower(MeterClock.times(arrivals, stamps, size), watts);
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
}
