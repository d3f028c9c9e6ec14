package eacc.analysis.report.compare;

import eacc.analysis.facts.FactTally;
import eacc.analysis.report.judging.Finding;
import eacc.analysis.report.judging.Lead;
import eacc.analysis.report.reading.Design;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.report.tables.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** The differences between folders, as tables and in words. */
public record ContrastTables(List<Side> sides, List<Contrast> contrasts) {

  /** Takes the reference first. */
  public static ContrastTables of(List<Side> sides) {
    Study reference = sides.get(0).study();
    return new ContrastTables(
        sides,
        sides.stream().skip(1).flatMap(side -> Contrast.all(reference, side).stream()).toList());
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
        .text("quantity", Contrast::quantity)
        .number("trials", c -> c.value().count())
        .estimate("mean", "", Contrast::value)
        .number("reference_trials", c -> c.reference().count())
        .estimate("reference_mean", "", Contrast::reference)
        .estimate("difference", "", Contrast::difference)
        .number("ratio", Contrast::ratio)
        .text("method", c -> c.paired() ? "paired" : "welch")
        .text("change", ContrastTables::change)
        .numericKeys(
            design().factors(),
            c -> c.base().condition().withRevision(c.outcome().condition().revision()))
        .text("channel_model", c -> c.outcome().origin().channelModel())
        .text("reference_channel_model", c -> c.base().origin().channelModel());
  }

  /** The rates, for a person. */
  public Table<Contrast> rates() {
    Table<Contrast> table =
        new Table<>(rates(contrasts.stream()))
            .keysInWords(design().columns(), Contrast::base)
            .text("receiver", Contrast::receiver);
    if (sides.size() > 2) {
      table.text("folder", c -> c.side().label());
    }
    return table
        .figure(sides.get(0).name() + " (Mbps)", c -> Wording.brief(c.reference().mean()))
        .figure(
            (sides.size() > 2 ? "rate" : sides.get(1).name()) + " (Mbps)",
            c -> Wording.brief(c.value().mean()))
        .figure("difference (Mbps)", c -> Wording.brief(c.difference().mean()))
        .figure("95% interval", c -> Wording.span(c.difference()))
        .text("change", ContrastTables::change);
  }

  public Finding finding() {
    Side reference = sides.get(0);
    List<String> tallies = new ArrayList<>();
    List<String> details = new ArrayList<>();
    for (Side side : sides.subList(1, sides.size())) {
      List<Contrast> rates =
          rates(contrasts.stream().filter(c -> c.side().name().equals(side.name())));
      Function<Lead, Long> count = lead -> rates.stream().filter(c -> c.lead() == lead).count();
      tallies.add(
          side.label()
              + " against "
              + reference.label()
              + ": of "
              + Wording.count(rates.size(), "rate")
              + ", "
              + count.apply(Lead.AHEAD)
              + " higher, "
              + count.apply(Lead.BEHIND)
              + " lower and "
              + count.apply(Lead.UNCLEAR)
              + " not clearly apart.");
      rates.stream()
          .filter(c -> c.lead() != Lead.UNCLEAR)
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
    if (rates(contrasts.stream()).stream().anyMatch(c -> !c.difference().hasInterval())) {
      caveats.add(
          "With fewer than three seeds there is no interval, so a difference may be chance.");
    }
    return caveats;
  }

  private String largest(Contrast c) {
    String where = design().label(c.base(), List.of());
    return (c.difference().hasInterval() ? "The largest clear" : "The largest")
        + " difference is at "
        + c.receiver()
        + (where.isEmpty() ? "" : " with " + where)
        + ": "
        + Wording.brief(c.value().mean())
        + " Mbps in "
        + c.side().name()
        + " against "
        + Wording.brief(c.reference().mean())
        + ".";
  }

  private Design design() {
    return sides.get(0).study().design();
  }

  private static List<Contrast> rates(Stream<Contrast> some) {
    return some.filter(c -> c.quantity().equals(Contrast.RATE)).toList();
  }

  private static String change(Contrast contrast) {
    return switch (contrast.lead()) {
      case AHEAD -> "higher";
      case BEHIND -> "lower";
      case UNCLEAR -> "unclear";
    };
  }
}
