package eacc.analysis.report.compare;

import eacc.analysis.report.judging.Finding;
import eacc.analysis.report.judging.Lead;
import eacc.analysis.report.judging.Verdict;
import eacc.analysis.report.reading.Design;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.report.tables.Table;
import eacc.analysis.results.facts.FactTally;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The differences between folders, as tables and in words. */
public final class ContrastTables {

  private final List<Side> sides;
  private final List<Contrast> contrasts;
  private final IdentityHashMap<Contrast, Verdict> verdicts = new IdentityHashMap<>();

  /** Takes the reference first. All the contrasts of one quantity are judged together. */
  public ContrastTables(List<Side> sides) {
    this.sides = sides;
    contrasts =
        sides.stream()
            .skip(1)
            .flatMap(side -> Contrast.all(sides.get(0).study(), side).stream())
            .toList();
    for (List<Contrast> family :
        contrasts.stream().collect(Collectors.groupingBy(Contrast::quantity)).values()) {
      List<Verdict> judged = Verdict.of(family.stream().map(Contrast::contest).toList());
      for (int i = 0; i < family.size(); i++) {
        verdicts.put(family.get(i), judged.get(i));
      }
    }
  }

  /** For {@code differences.csv}. */
  public Table<Contrast> data() {
    return new Table<>(contrasts)
        .keys(design().factors(), Contrast::base)
        .text("receiver", Contrast::receiver)
        .text("kind", c -> c.side().study().kind())
        .text("folder", c -> c.side().name())
        .text("reference", c -> sides.get(0).name())
        .text("reference_kind", c -> sides.get(0).study().kind())
        .text("quantity", c -> c.quantity().column)
        .number("trials", c -> c.value().count())
        .estimate("mean", "", Contrast::value)
        .number("reference_trials", c -> c.reference().count())
        .estimate("reference_mean", "", Contrast::reference)
        .estimate("difference", "", Contrast::difference)
        .number("ratio", c -> c.ratio().mean())
        .text("method", c -> c.paired() ? "paired" : "welch")
        .text("change", this::change)
        .numericKeys(
            design().factors(),
            c -> c.base().condition().withRevision(c.outcome().condition().revision()))
        .text("channel_model", c -> c.outcome().origin().channelModel())
        .text("reference_channel_model", c -> c.base().origin().channelModel())
        .interval("ratio", "", Contrast::ratio)
        .number("p_value", Contrast::pValue)
        .number("p_holm", c -> verdict(c).adjustedPValue());
  }

  /** What the conditions are judged by, such as "rate". */
  public String subject() {
    return subjects(decisive(), quantity -> quantity.words);
  }

  /** The figures that the conditions are judged by, for a person. */
  public Table<Contrast> table() {
    List<Contrast> decisive = decisive();
    String unit = " (" + subjects(decisive, quantity -> quantity.unit) + ")";
    Table<Contrast> table =
        new Table<>(decisive)
            .keysInWords(design().columns(), Contrast::base)
            .text("receiver", Contrast::receiver);
    if (sides.size() > 2) {
      table.text("folder", c -> c.side().label());
    }
    if (decisive.stream().anyMatch(c -> c.quantity() != Quantity.RATE)) {
      table.text("quantity", c -> c.quantity().words);
    }
    return table
        .figure(sides.get(0).name() + unit, c -> Wording.brief(c.reference().mean()))
        .figure(
            (sides.size() > 2 ? "mean" : sides.get(1).name()) + unit,
            c -> Wording.brief(c.value().mean()))
        .figure("difference" + unit, c -> Wording.brief(c.difference().mean()))
        .figure("95% interval", c -> Wording.span(c.difference()))
        .text("change", this::change);
  }

  public Finding finding() {
    Side reference = sides.get(0);
    List<String> tallies = new ArrayList<>();
    List<String> details = new ArrayList<>();
    for (Side side : sides.subList(1, sides.size())) {
      List<Contrast> own =
          decisive().stream().filter(c -> c.side().name().equals(side.name())).toList();
      Function<String, Long> count =
          change -> own.stream().filter(c -> change(c).equals(change)).count();
      tallies.add(
          side.label()
              + " against "
              + reference.label()
              + ": of "
              + Wording.count(own.size(), subjects(own, quantity -> quantity.words))
              + ", "
              + count.apply("higher")
              + " higher, "
              + count.apply("lower")
              + " lower and "
              + count.apply("unclear")
              + " not clearly apart.");
      own.stream()
          .filter(c -> verdict(c).lead() != Lead.UNCLEAR)
          .max(Comparator.comparingDouble(c -> Math.abs(c.difference().mean())))
          .ifPresent(c -> details.add(largest(c)));
      List<String> changes = side.changes(reference.study());
      details.add(
          changes.isEmpty()
              ? side.name() + " has the same settings."
              : "In " + side.name() + ", " + String.join("; ", changes) + ".");
    }
    return new Finding(String.join(" ", tallies), details, caveats());
  }

  private List<String> caveats() {
    List<String> caveats = new ArrayList<>();
    for (Side side : sides) {
      long matched =
          side.name().equals(sides.get(0).name())
              ? sides.stream()
                  .skip(1)
                  .flatMap(other -> other.matches().keySet().stream())
                  .distinct()
                  .count()
              : side.matches().values().stream().map(Outcome::index).distinct().count();
      int all = side.study().outcomes().size();
      if (matched < all) {
        caveats.add(
            "Left out for want of a measured match: "
                + (all - matched)
                + " of the "
                + all
                + " conditions of "
                + side.name()
                + ".");
      }
      List<String> unlike = new ArrayList<>();
      for (Quantity quantity : Quantity.values()) {
        side.unlike(quantity, sides.get(0).study())
            .ifPresent(why -> unlike.add(quantity.words + ", since " + why));
      }
      if (!unlike.isEmpty() && !side.name().equals(sides.get(0).name())) {
        caveats.add("Not compared for " + side.name() + ": " + String.join("; ", unlike) + ".");
      }
      if (side.study().unfinished() > 0) {
        caveats.add(
            "In "
                + side.name()
                + ", "
                + Wording.count(side.study().unfinished(), "trial")
                + " ran out of time, and an incomplete file wins nothing.");
      }
      if (side.study().failed() > 0) {
        caveats.add(
            "Left out of "
                + side.name()
                + ": "
                + Wording.count(side.study().failed(), "failed trial")
                + ".");
      }
    }
    Map<String, FactTally> states = new LinkedHashMap<>();
    sides.forEach(side -> states.put(side.name(), side.study().facts()));
    caveats.addAll(FactTally.warnings(states));
    if (decisive().stream().anyMatch(c -> !c.difference().hasInterval())) {
      caveats.add(Verdict.TOO_FEW_SEEDS);
    }
    return caveats;
  }

  private String largest(Contrast c) {
    String where = design().label(c.base(), List.of());
    return "The largest clear difference is at "
        + c.receiver()
        + (where.isEmpty() ? "" : " with " + where)
        + ": "
        + Wording.brief(c.value().mean())
        + " "
        + c.quantity().unit
        + " in "
        + c.side().name()
        + " against "
        + Wording.brief(c.reference().mean())
        + ".";
  }

  private Design design() {
    return sides.get(0).study().design();
  }

  /** For each receiver, its case's criterion, or its rate where that cannot be compared. */
  private List<Contrast> decisive() {
    Map<List<String>, Contrast> chosen = new LinkedHashMap<>();
    for (Contrast c : contrasts) {
      List<String> key = List.of(c.side().name(), String.valueOf(c.base().index()), c.receiver());
      if (c.quantity() == Quantity.of(sides.get(0).study().criterion(c.base()))) {
        chosen.put(key, c);
      } else if (c.quantity() == Quantity.RATE) {
        chosen.putIfAbsent(key, c);
      }
    }
    return List.copyOf(chosen.values());
  }

  private static String subjects(List<Contrast> some, Function<Quantity, String> words) {
    return some.isEmpty()
        ? words.apply(Quantity.RATE)
        : some.stream()
            .map(Contrast::quantity)
            .map(words)
            .distinct()
            .collect(Collectors.joining(" or "));
  }

  private Verdict verdict(Contrast contrast) {
    return Objects.requireNonNull(verdicts.get(contrast));
  }

  private String change(Contrast contrast) {
    if (verdict(contrast).lead() == Lead.UNCLEAR) {
      return "unclear";
    }
    return contrast.difference().mean() > 0 ? "higher" : "lower";
  }
}
