package eacc.analysis.columns;

import static eacc.analysis.keys.Words.quote;

import eacc.analysis.keys.Quantities;
import eacc.analysis.keys.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a name says of its column.
 *
 * @param scale turns its numbers into the quantity's own unit; null if the name has no unit
 */
public record Label(Dimension quantity, @Nullable Double scale) {
  private static final Pattern UNIT =
      Pattern.compile(
          "(|m|milli|u|micro|n|nano|k|kilo)(s|secs?|seconds?|w|watts?|v|volts?|a|amps?|amperes?|bytes?|b)");
  private static final Pattern OTHER_UNIT =
      Pattern.compile("[mu\\u00b5\\u03bck]?(Wh|Ah|J|Hz|[Oo]hms?)|dBm?|%|\\u00b0[CF]");
  private static final Pattern BRACKETS = Pattern.compile("[(\\[]([^)\\]]*)[)\\]]");

  /** As in "Current m A", which must not pass for amperes. */
  private static final Pattern LOOSE_PREFIX =
      Pattern.compile("(?iu)(?<![^ _(\\[-])([kmgnu\u00b5]|kilo|mega|giga|milli|micro|nano)[ _-]");

  /** Reads a key under {@code columns}, such as {@code power} or {@code current-mA}. */
  public static Label ofKey(String key, List<Dimension> known) {
    String[] parts = key.split("[-_ ]", 2);
    List<String> keys = known.stream().map(Dimension::key).toList();
    String word =
        Spelling.match(parts[0], keys).orElseThrow(() -> Spelling.unknown(parts[0], keys));
    Dimension quantity = known.get(keys.indexOf(word));
    if (parts.length > 1) {
      return of(quantity, parts[1]);
    }
    return new Label(quantity, quantity == Dimension.BYTES ? 1.0 : null);
  }

  /** A quantity in a unit that the user typed. */
  public static Label of(Dimension quantity, String unit) {
    return ofUnit(unit, quantity == Dimension.INTERVAL)
        .filter(label -> label.quantity == quantity)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "%s is no unit of %s; write one such as %s"
                        .formatted(
                            quote(unit),
                            quantity.key(),
                            String.join(" or ", quantity.usualUnits))));
  }

  /** Reads names such as {@code power}, {@code current_mA}, {@code Main(mW)} and {@code V DC}. */
  static Optional<Label> ofHeading(String heading) {
    // In capitals throughout, MW is a milliwatt. Elsewhere it is what no device draws.
    boolean capitals = heading.equals(heading.toUpperCase(Locale.ROOT));
    String name =
        (capitals ? heading.replaceAll("M([WAVS])\\b", "m$1") : heading)
            .replaceAll("(?i)[ _]per[ _]", "/");
    name = LOOSE_PREFIX.matcher(name).replaceAll("$1");
    Matcher brackets = BRACKETS.matcher(name);
    boolean bracketed = brackets.find();
    String unit = bracketed ? brackets.group(1) : name;
    unit = unit.strip().replaceFirst("(?i) dc$", "").replaceFirst(".*[ _-]", "");
    List<String> words =
        List.of(brackets.replaceAll("").toLowerCase(Locale.ROOT).strip().split("[ _/-]+", -1));
    Optional<Dimension> called = called(words.get(words.size() - 1));
    // As in I/mA and t/s, but not in packets/s.
    if (unit.matches("(?i)(\\w|time|power|voltage|current)/.+") && !unit.matches("(?i)b/s.*")) {
      unit = unit.substring(unit.indexOf('/') + 1);
    }
    boolean span = words.stream().anyMatch(Dimension.INTERVAL.words::contains);
    return ofUnit(unit, span).or(() -> called.map(quantity -> new Label(quantity, null)));
  }

  /** Whether a cell is a unit and nothing else, as after the number in "2.5 W". */
  static boolean isUnit(String cell) {
    return !cell.isEmpty()
        && !Character.isDigit(cell.charAt(0))
        && (ofUnit(bare(cell), false).isPresent() || OTHER_UNIT.matcher(bare(cell)).matches());
  }

  /** What such a unit says; empty if it measures nothing that a column can hold. */
  static Optional<Label> ofUnitCell(String cell, Dimension expected) {
    return ofUnit(bare(cell), expected == Dimension.INTERVAL);
  }

  static String bare(String unit) {
    return unit.replaceFirst("[,;]$", "");
  }

  private static Optional<Dimension> called(String word) {
    return List.of(Dimension.values()).stream().filter(q -> q.words.contains(word)).findFirst();
  }

  /** A unit of time is that of an interval if it measures a {@code span}. */
  private static Optional<Label> ofUnit(String typed, boolean span) {
    Matcher unit = UNIT.matcher(typed.toLowerCase(Locale.ROOT).replaceAll("[\u00b5\u03bc]", "u"));
    // A lone b may be a bit, and an m before a byte is no thousandth.
    if (!unit.matches() || typed.matches("M[WAV]|.?b|(?i:[mun]\\w*b\\w*)")) {
      return ofRate(typed);
    }
    Dimension quantity =
        switch (unit.group(2).charAt(0)) {
          case 's' -> span ? Dimension.INTERVAL : Dimension.TIME;
          case 'w' -> Dimension.POWER;
          case 'v' -> Dimension.VOLTAGE;
          case 'a' -> Dimension.CURRENT;
          default -> Dimension.BYTES;
        };
    double scale =
        switch (unit.group(1)) {
          case "m", "milli" -> 1e-3;
          case "u", "micro" -> 1e-6;
          case "n", "nano" -> 1e-9;
          case "k", "kilo" -> 1e3;
          default -> 1;
        };
    return Optional.of(new Label(quantity, scale));
  }

  private static Optional<Label> ofRate(String unit) {
    if (!unit.matches("(?i)[a-z]+(ps|/s[a-z]*)")) {
      return Optional.empty();
    }
    try {
      return Optional.of(new Label(Dimension.RATE, Quantities.rate("1 " + unit).bitsPerSecond()));
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }
}
