package eacc.analysis.keys;

import static eacc.analysis.keys.Words.quote;

import eacc.analysis.model.Rate;
import eacc.runner.trial.PowerModel;
import java.time.Duration;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Readings of quantities. Each throws {@link IllegalArgumentException} with a remedy. */
public final class Quantities {
  private static final Pattern RATE =
      Pattern.compile(
          "(?i)(k|m|g|kilo|mega|giga|ki|mi|gi|)(bits?|bytes?|b)(ps|(?:/|per)s(?:ec(?:ond)?)?|)");
  private static final Pattern NEXT_TIME_PART = Pattern.compile("(?<=[a-df-zA-DF-Z]) ?(?=\\d)");
  private static final double MOST_SECONDS = 7 * 24 * 3600;

  private Quantities() {}

  public static Rate rate(String typed) {
    Amount amount = Amount.of(typed, "1.5 Mbps");
    Matcher unit = RATE.matcher(amount.unit());
    if (!unit.matches() || (unit.group(3).isEmpty() && !unit.group(2).matches("(?i)bits?"))) {
      throw amount.wrongUnit(" Mbps", " (or kbps, Gbps, Mbit/s, MB/s)");
    }
    double factor = prefix(unit.group(1)) * (countsBytes(amount, unit) ? 8 : 1);
    return new Rate(amount.within(amount.times(factor), 1, 1e12, "1 bps to 1000 Gbps"));
  }

  private static boolean countsBytes(Amount amount, Matcher unit) {
    if (unit.group(2).length() > 1) {
      return unit.group(2).matches("(?i)bytes?");
    }
    boolean capital = unit.group(2).equals("B");
    // Mbps is bits in any case but that of MBps. With a slash, only letter case tells the two
    // apart, so the rest of the unit must show that the writer minded it.
    if (unit.group(3).equalsIgnoreCase("ps")) {
      if (!capital || unit.group(3).equals("PS")) {
        return false;
      }
    } else if (unit.group(3).matches("[/a-z]+") && !unit.group(1).matches("[mg]i?")) {
      return capital;
    }
    String start = amount.number().toPlainString() + " " + unit.group(1).replace('m', 'M');
    throw new IllegalArgumentException(
        quote(amount.typed())
            + " may mean bits or bytes; write "
            + quote(start + "bit/s")
            + " or "
            + quote(start + "byte/s"));
  }

  private static double prefix(String typed) {
    return switch (Spelling.fold(typed)) {
      case "k", "kilo" -> 1e3;
      case "m", "mega" -> 1e6;
      case "g", "giga" -> 1e9;
      case "ki" -> 0x1p10;
      case "mi" -> 0x1p20;
      case "gi" -> 0x1p30;
      default -> 1;
    };
  }

  /** Reads a time such as {@code 10s}, {@code 250 ms} or {@code 1 min 30 s}. */
  static Duration time(String typed) {
    double micros = 0;
    for (String part : NEXT_TIME_PART.split(typed, 4)) {
      Amount amount = Amount.of(part, "10s");
      double factor =
          switch (amount.lowerUnit().replaceFirst("\\.$", "")) {
            case "us", "µs", "μs", "usec", "microsecond", "microseconds" -> 1;
            case "ms", "msec", "msecs", "millis", "millisecond", "milliseconds" -> 1e3;
            case "s", "sec", "secs", "second", "seconds" -> 1e6;
            case "m", "min", "mins", "minute", "minutes" -> 60e6;
            case "h", "hr", "hrs", "hour", "hours" -> 3600e6;
            case "d", "day", "days" -> 86400e6;
            default -> {
              if (!amount.unit().isEmpty() || amount.number().signum() != 0) {
                throw amount.wrongUnit("s", " (or ms, min, h)");
              }
              yield 0;
            }
          };
      micros += amount.times(factor);
      amount.within(micros, 0, MOST_SECONDS * 1e6, "0 s to 7 days");
    }
    return Duration.ofNanos(Math.round(micros) * 1000);
  }

  static Function<String, Duration> time(Duration least, Duration most) {
    return typed -> {
      Duration time = time(typed);
      if (time.compareTo(least) < 0 || time.compareTo(most) > 0) {
        throw new IllegalArgumentException(
            quote(typed) + " is out of range; use " + format(least) + " to " + format(most));
      }
      return time;
    };
  }

  /** Reads the length of a trial. */
  public static Duration duration(String typed) {
    return time(Duration.ofMillis(100), Duration.ofHours(24)).apply(typed);
  }

  static double percent(String typed) {
    Amount amount = Amount.of(typed, "80%");
    boolean zero = amount.unit().isEmpty() && amount.number().signum() == 0;
    if (!zero && !amount.lowerUnit().matches("%|percent|pct")) {
      throw amount.wrongUnit("%", "");
    }
    return amount.within(amount.times(1), 0, 100, "0% to 100%");
  }

  /** Reads a chance, as {@code 90%} or {@code 0.9}. */
  static double chance(String typed) {
    Amount amount = Amount.of(typed, "90%");
    if (!amount.unit().isEmpty() || amount.times(1) > 1) {
      percent(typed);
      return amount.within(amount.times(0.01), 0.001, 1, "0.1% to 100%");
    }
    return amount.within(amount.times(1), 0.001, 1, "0.1% to 100%");
  }

  static Function<String, Double> bytes(double least, double most) {
    return typed -> bytes(typed, least, most);
  }

  private static double bytes(String typed, double least, double most) {
    Amount amount = Amount.of(typed, "500 B");
    double factor =
        switch (amount.lowerUnit()) {
          case "b", "byte", "bytes" -> 1;
          case "kib" -> 1024;
          case "mb" -> 1e6;
          case "mib" -> 1 << 20;
          case "kb" -> {
            if (!amount.unit().equals("kB")) {
              throw new IllegalArgumentException(
                  quote(typed) + " may count in 1000 or 1024 bytes; write kB or KiB");
            }
            yield 1000;
          }
          default -> throw amount.wrongUnit(" B", " (or kB, KiB)");
        };
    double bytes =
        amount.within(amount.times(factor), least, most, size(least) + " to " + size(most));
    if (bytes != Math.rint(bytes)) {
      throw new IllegalArgumentException(quote(typed) + " is no whole number of bytes; round it");
    }
    return bytes;
  }

  private static String size(double bytes) {
    return bytes > 0 && bytes % 1024 == 0
        ? Amount.format(bytes / 1024) + " KiB"
        : Amount.format(bytes) + " B";
  }

  static double volts(String typed) {
    Amount amount = Amount.of(typed, "7.6 V");
    double factor =
        switch (amount.lowerUnit()) {
          case "v", "volt", "volts" -> 1;
          case "mv" -> 1e-3;
          default -> throw amount.wrongUnit(" V", " (or mV)");
        };
    return amount.within(amount.times(factor), 1, 60, "1 V to 60 V");
  }

  static double joules(String typed) {
    Amount amount = Amount.of(typed, "2300 mAh");
    double factor =
        switch (amount.lowerUnit()) {
          case "mah" -> 3.6 * PowerModel.VOLTS;
          case "ah" -> 3600 * PowerModel.VOLTS;
          case "mwh" -> 3.6;
          case "wh" -> 3600;
          case "j" -> 1;
          case "kj" -> 1000;
          default -> throw amount.wrongUnit(" mAh", " (or Wh, J)");
        };
    return amount.within(amount.times(factor), 1e-3, 1e9, "0.001 J to 1000000 kJ");
  }

  static double watts(String typed) {
    Amount amount = Amount.of(typed, "1.2 W");
    double factor =
        switch (amount.lowerUnit()) {
          case "w", "watt", "watts" -> 1;
          case "mw" -> 1e-3;
          default -> throw amount.wrongUnit(" W", " (or mW)");
        };
    return amount.within(amount.times(factor), 0, 1000, "0 W to 1000 W");
  }

  static double joulesPerBit(String typed) {
    Amount amount = Amount.of(typed, "40 nJ/bit");
    double factor =
        switch (amount.lowerUnit()) {
          case "nj/bit" -> 1e-9;
          case "uj/bit", "µj/bit", "μj/bit", "j/mbit", "w/mbps" -> 1e-6;
          case "mj/mbit", "mw/mbps" -> 1e-9;
          case "j/bit" -> 1;
          default -> throw amount.wrongUnit(" nJ/bit", " (or uJ/bit, mW/Mbps)");
        };
    return amount.within(amount.times(factor), 0, 1e-3, "0 nJ/bit to 1000 uJ/bit");
  }

  static double celsius(String typed) {
    Amount amount = Amount.of(typed, "35 C");
    double celsius =
        switch (amount.lowerUnit().replaceFirst("^([°º]|deg(rees?)?)", "")) {
          case "c", "℃", "celsius" -> amount.times(1);
          case "f", "℉", "fahrenheit" -> (amount.times(1) - 32) * 5 / 9;
          default -> throw amount.wrongUnit(" C", " (or F)");
        };
    return amount.within(celsius, 0, 100, "0 C to 100 C");
  }

  public static Function<String, Double> number(double least, double most) {
    return typed -> {
      Amount amount = Amount.of(typed, Amount.format(Math.max(least, 1)));
      if (!amount.unit().isEmpty()) {
        throw new IllegalArgumentException(quote(typed) + " takes no unit; write only the number");
      }
      String range = Amount.format(least) + " to " + Amount.format(most);
      return amount.within(amount.times(1), least, most, range);
    };
  }

  static Function<String, Long> whole(long least, long most) {
    return typed -> {
      double number = number((double) least, (double) most).apply(typed);
      if (number != Math.rint(number)) {
        throw new IllegalArgumentException(quote(typed) + " is not a whole number; round it");
      }
      return (long) number;
    };
  }

  static Function<String, Integer> count(int least, int most) {
    return whole(least, most).andThen(Long::intValue);
  }

  /** Writes a rate so that it reads back the same. */
  public static String format(Rate rate) {
    return Amount.format(rate.mbps()) + " Mbps";
  }

  /** Writes a time so that it reads back the same. */
  public static String format(Duration time) {
    long nanos = time.toNanos();
    return nanos > 0 && nanos < 1_000_000_000
        ? Amount.format(nanos / 1e6) + " ms"
        : Amount.format(nanos / 1e9) + " s";
  }
}
