package eacc.analysis.report.compare;

import eacc.analysis.report.judging.Lead;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.Study.Row;
import eacc.analysis.report.reading.TrialFigures;
import eacc.analysis.statistics.Estimate;
import eacc.analysis.statistics.Paired;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * One quantity of one condition in one folder, against the same in the reference.
 *
 * @param base the reference's outcome
 * @param receiver empty for a quantity of the whole group
 * @param paired whether the difference is taken seed by seed
 */
record Contrast(
    Side side,
    Outcome outcome,
    Outcome base,
    String receiver,
    String quantity,
    Estimate value,
    Estimate reference,
    Estimate difference,
    boolean paired) {
  public static final String RATE = "rate_mbps";

  static List<Contrast> all(Study reference, Side side) {
    List<Contrast> all = new ArrayList<>();
    boolean simulated = side.simulatedLike(reference);
    side.matches()
        .forEach(
            (index, outcome) ->
                new Pair(side, reference.outcomes().get(index), outcome, simulated).addTo(all));
    return all.stream().filter(contrast -> contrast.difference().known()).toList();
  }

  Lead lead() {
    return Lead.of(difference, value, reference);
  }

  double ratio() {
    return value.mean() / reference.mean();
  }

  private record Pair(Side side, Outcome base, Outcome outcome, boolean simulated) {
    void addTo(List<Contrast> all) {
      for (Row theirs : Study.rows(List.of(base))) {
        String name = theirs.receiver().name();
        if (outcome.place(name) >= 0) {
          Row mine = new Row(outcome, outcome.place(name));
          all.add(of(name, RATE, mine::mbps, theirs::mbps));
          all.add(
              of(
                  name,
                  "delay_p50_ms",
                  t -> mine.got(t).delayP50Millis(),
                  t -> theirs.got(t).delayP50Millis()));
          all.add(played(name, "frames_per_s", mine, theirs, TrialFigures.Played::framesPerSecond));
          all.add(played(name, "stall_s", mine, theirs, TrialFigures.Played::stallSeconds));
        }
      }
      all.add(
          of(
              "",
              "working_energy_j_per_mb",
              TrialFigures::workingJoulesPerMegabyte,
              TrialFigures::workingJoulesPerMegabyte));
    }

    private Contrast played(
        String receiver,
        String quantity,
        Row mine,
        Row theirs,
        ToDoubleFunction<TrialFigures.Played> number) {
      return of(
          receiver, quantity, t -> mine.got(t).playing(number), t -> theirs.got(t).playing(number));
    }

    /** A seed fixes all chance only in a simulation, so only there are equal seeds a pair. */
    private Contrast of(
        String receiver,
        String quantity,
        ToDoubleFunction<TrialFigures> mine,
        ToDoubleFunction<TrialFigures> theirs) {
      Estimate value = outcome.mean(mine);
      Estimate reference = base.mean(theirs);
      Estimate bySeed = Paired.of(outcome.bySeed(mine), base.bySeed(theirs)).difference();
      boolean paired =
          simulated && bySeed.count() == value.count() && bySeed.count() == reference.count();
      return new Contrast(
          side,
          outcome,
          base,
          receiver,
          quantity,
          value,
          reference,
          paired ? bySeed : value.minus(reference),
          paired);
    }
  }
}
