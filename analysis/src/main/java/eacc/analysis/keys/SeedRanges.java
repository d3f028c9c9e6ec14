package eacc.analysis.keys;

import static eacc.analysis.keys.Words.grouped;
import static eacc.analysis.keys.Words.quote;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** Collects seeds that are written as a count, as ranges or one by one. */
public final class SeedRanges {
  /** Spreadsheets and JSON readers keep whole numbers exact up to here. */
  private static final long LARGEST = 999_999_999_999_999L;

  private static final Pattern RANGE =
      Pattern.compile("(?i)(\\d++) *+(?:\\.{2,3}|…|\\p{Pd}|to) *+(\\d++)");

  /** With a comma that may group thousands or mark decimals, such as 10,000 or 2,0. */
  private static final Pattern COUNT_WITH_COMMA =
      Pattern.compile("\\d{1,2},\\d{3}|100,000|\\d+,0+");

  private final Set<Long> seeds = new LinkedHashSet<>();
  private final int most;

  public SeedRanges(int most) {
    this.most = most;
  }

  /** Reads a whole value: {@code 10} is seeds 1 to 10, and {@code 4..6, 9} is those four. */
  public static List<Long> read(String typed, int most) {
    boolean listed = typed.contains(",") && !COUNT_WITH_COMMA.matcher(typed).matches();
    if (!listed && !RANGE.matcher(typed).matches()) {
      if (typed.matches(".*(:|\\.\\.|\\d +\\d{1,2}(?!\\d)|\\d-).*|\\D*")) {
        throw new IllegalArgumentException(
            "cannot read " + quote(typed) + "; write a count such as 10, or seeds such as 4..6");
      }
      return LongStream.rangeClosed(1, Quantities.count(1, most).apply(typed)).boxed().toList();
    }
    SeedRanges all = new SeedRanges(most);
    for (String part :
        typed.replaceFirst("^\\[(.*)]$", "$1").replaceFirst(",$", "").split(",", -1)) {
      all.add(part.strip());
    }
    return all.seeds();
  }

  /** Writes seeds so that {@link #read} gives them back. */
  public static String format(List<Long> seeds) {
    return seeds.size() == 1
        ? seeds.get(0) + ".." + seeds.get(0)
        : seeds.stream().map(String::valueOf).collect(Collectors.joining(", "));
  }

  /** Adds one seed or one range, or throws {@link IllegalArgumentException} with a remedy. */
  public SeedRanges add(String typed) {
    Matcher range = RANGE.matcher(typed);
    boolean several = range.matches();
    long first = Quantities.whole(0, LARGEST).apply(several ? range.group(1) : typed);
    long last = several ? Quantities.whole(0, LARGEST).apply(range.group(2)) : first;
    if (last < first) {
      throw new IllegalArgumentException(
          quote(typed) + " runs backwards; write " + quote(last + ".." + first));
    }
    if (last - first >= most - seeds.size()) {
      throw new IllegalArgumentException(
          "the seeds pass the limit of " + grouped(most) + " trials; list fewer");
    }
    for (long seed = first; seed <= last; seed++) {
      if (!seeds.add(seed)) {
        throw new IllegalArgumentException(quote("" + seed) + " is listed twice; remove one");
      }
    }
    return this;
  }

  public int size() {
    return seeds.size();
  }

  public List<Long> seeds() {
    return List.copyOf(seeds);
  }
}
