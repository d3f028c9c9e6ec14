package eacc.analysis.report.compare;

import eacc.analysis.model.Condition;
import eacc.analysis.report.judging.Caveat;
import eacc.analysis.report.judging.Lead;
import eacc.analysis.report.judging.Sentences;
import eacc.analysis.report.judging.Verdict;
import eacc.analysis.report.reading.Design;
import eacc.analysis.report.reading.Measure;
import eacc.analysis.report.reading.Measures;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Row;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.report.tables.Table;
import eacc.analysis.results.facts.FactTally;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The differences between folders, as tables and in words. */
public final class ContrastTables {

  private static final List<Caveat> OF_EACH_FOLDER =
      List.of(Caveat.UNSETTLED, Caveat.DELAYS_GROWING, Caveat.UNFINISHED, Caveat.FAILED);

  private final List<Side> sides;
  private final List<Contrast> contrasts;
  private final IdentityHashMap<Contrast, Verdict> verdicts = new IdentityHashMap<>();

  /** Takes the reference first. All the contrasts of one measure are judged together. */
  public ContrastTables(List<Side> sides) {
    this.sides = sides;
    contrasts = sides.stream().skip(1).flatMap(side -> Contrast.all(side).stream()).toList();
    for (List<Contrast> family :
        contrasts.stream().collect(Collectors.groupingBy(Contrast::measure)).values()) {
      List<Verdict> judged = Verdict.of(family.stream().map(Contrast::contest).toList());
      for (int i = 0; i < family.size(); i++) {
        verdicts.put(family.get(i), judged.get(i));
      }
    }
  }

  /** For {@code differences.csv}. */
  public Table<Contrast> data() {
    return new Table<>(contrasts)
        .keys(design().factors(), c -> c.base().outcome().condition())
        .text("receiver", c -> c.base().device())
        .text("kind", c -> c.side().study().kind())
        .text("folder", c -> c.side().name())
        .text("reference", c -> sides.get(0).name())
        .text("reference_kind", c -> sides.get(0).study().kind())
        .text("quantity", c -> c.measure().column())
        .number("trials", c -> c.value().count())
        .estimate("mean", "", Contrast::value)
        .number("reference_trials", c -> c.reference().count())
        .estimate("reference_mean", "", Contrast::reference)
        .estimate("difference", "", Contrast::difference)
        .number("ratio", c -> c.ratio().mean())
        .text("method", c -> c.method().name().toLowerCase(Locale.ROOT))
        .text("change", this::change)
        .closingKeys(
            design().factors(),
            c ->
                c.base()
                    .outcome()
                    .condition()
                    .with(Condition::revision, c.row().outcome().condition().revision()))
        .text("channel_model", c -> c.row().outcome().origin().channelModel())
        .text("reference_channel_model", c -> c.base().outcome().origin().channelModel())
        .interval("ratio", "", Contrast::ratio)
        .number("p_value", c -> c.contest().pValue())
        .number("p_holm", c -> verdict(c).adjustedPValue());
  }

  /** What the conditions are judged by, such as "rate". */
  public String subject() {
    return subjects(decisive(), measure -> measure.words);
  }

  /** The figures that the conditions are judged by, for a person. */
  public Table<Contrast> table() {
    List<Contrast> decisive = decisive();
    String units = subjects(decisive, measure -> measure.unit.words);
    String unit = units.isEmpty() ? "" : " (" + units + ")";
    Table<Contrast> table =
        new Table<>(decisive)
            .keysInWords(design().columns(), c -> c.base().outcome())
            .text("receiver", c -> c.base().device());
    if (sides.size() > 2) {
      table.text("folder", c -> c.side().label());
    }
    if (decisive.stream().anyMatch(c -> !c.measure().equals(Measures.RATE))) {
      table.text("quantity", c -> c.measure().words);
    }
    table
        .figure(sides.get(0).name() + unit, c -> Wording.brief(c.reference().mean()))
        .figure(
            (sides.size() > 2 ? "mean" : sides.get(1).name()) + unit,
            c -> Wording.brief(c.value().mean()))
        .spanned("difference" + unit, Contrast::difference);
    if (decisive.stream().anyMatch(c -> c.method() == Contrast.Method.GEOMETRIC)) {
      table.figure("ratio", c -> Wording.brief(c.ratio()));
    }
    return table.text("change", this::change);
  }

  public Sentences finding() {
    List<String> tallies = new ArrayList<>();
    List<String> details = new ArrayList<>();
    for (Side side : sides.subList(1, sides.size())) {
      List<Contrast> own =
          decisive().stream().filter(c -> c.side().name().equals(side.name())).toList();
      List<String> found = own.stream().map(this::change).toList();
      tallies.add(
          "%s against %s: of %s, %s higher, %s lower and %s not clearly apart."
              .formatted(
                  side.label(),
                  sides.get(0).label(),
                  Wording.count(own.size(), subjects(own, m -> m.words)),
                  Collections.frequency(found, "higher"),
                  Collections.frequency(found, "lower"),
                  Collections.frequency(found, "unclear")));
      own.stream()
          .filter(c -> verdict(c).lead() != Lead.UNCLEAR)
          .max(Comparator.comparingDouble(c -> Math.abs(c.difference().mean())))
          .ifPresent(c -> details.add(largest(c)));
      List<String> changes = side.changes();
      details.add(
          changes.isEmpty()
              ? side.name() + " has the same settings."
              : "In " + side.name() + ", " + String.join("; ", changes) + ".");
    }
    return new Sentences(String.join(" ", tallies), details, caveats());
  }

  private List<String> caveats() {
    List<String> caveats = new ArrayList<>();
    Set<Outcome> matched = new HashSet<>();
    for (Side side : sides.subList(1, sides.size())) {
      matched.addAll(side.matches().keySet());
      matched.addAll(side.matches().values());
      List<String> unlike = new ArrayList<>();
      Contrast.COMPARED.forEach(
          m -> side.unlike(m).ifPresent(why -> unlike.add(m.words + ", since " + why)));
      if (!unlike.isEmpty()) {
        caveats.add("Not compared for " + side.name() + ": " + String.join("; ", unlike) + ".");
      }
    }
    Map<String, FactTally> states = new LinkedHashMap<>();
    for (Side side : sides) {
      List<Outcome> all = side.study().outcomes();
      long left = all.stream().filter(outcome -> !matched.contains(outcome)).count();
      if (left > 0) {
        caveats.add(
            "Left out for want of a measured match: %s of the %s conditions of %s."
                .formatted(left, all.size(), side.name()));
      }
      Caveat.of(side.study(), OF_EACH_FOLDER)
          .forEach(
              (caveat, hit) ->
                  caveat
                      .words(side.study(), hit)
                      .forEach(words -> caveats.add("In " + side.name() + ": " + words)));
      states.put(side.name(), Study.facts(all));
    }
    caveats.addAll(FactTally.warnings(states));
    if (decisive().stream().anyMatch(c -> !c.difference().hasInterval())) {
      caveats.add(Verdict.TOO_FEW_SEEDS);
    }
    return caveats;
  }

  private String largest(Contrast c) {
    return "The largest clear difference is at %s%s: %s %s in %s against %s."
        .formatted(
            c.base().device(),
            Wording.with(design().label(c.base().outcome(), List.of())),
            Wording.brief(c.value().mean()),
            c.measure().unit.words,
            c.side().name(),
            Wording.brief(c.reference().mean()));
  }

  private Design design() {
    return sides.get(0).study().design();
  }

  /** For each receiver, what its case is judged by, or its rate where that cannot be compared. */
  List<Contrast> decisive() {
    Map<Map.Entry<String, Row>, Contrast> chosen = new LinkedHashMap<>();
    for (Contrast c : contrasts) {
      Map.Entry<String, Row> key = Map.entry(c.side().name(), c.base());
      if (c.measure().equals(c.base().outcome().inCase().judgedBy().atReceiver())) {
        chosen.put(key, c);
      } else if (c.measure().equals(Measures.RATE)) {
        chosen.putIfAbsent(key, c);
      }
    }
    return List.copyOf(chosen.values());
  }

  private static String subjects(List<Contrast> some, Function<Measure, String> words) {
    return some.isEmpty()
        ? words.apply(Measures.RATE)
        : some.stream()
            .map(Contrast::measure)
            .map(words)
            .distinct()
            .collect(Collectors.joining(" or "));
  }

  Verdict verdict(Contrast contrast) {
    return Objects.requireNonNull(verdicts.get(contrast));
  }

  private String change(Contrast contrast) {
    if (verdict(contrast).lead() == Lead.UNCLEAR) {
      return "unclear";
    }
    return contrast.contest().gap() > 0 ? "higher" : "lower";
  }
}
