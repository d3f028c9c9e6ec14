package eacc.analysis.report.judging;

import eacc.analysis.report.reading.Case;
import eacc.analysis.report.reading.Measures;
import eacc.analysis.report.reading.Row;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.statistics.Paired;
import java.util.ArrayList;
import java.util.List;

/** Two policies' rates at one receiver, in the same case and on the same seeds. */
public record Comparison(Row first, Row second, Ratio ratio) {
  /** Every two policies' rates at each receiver of each case, with the faster one first. */
  public static List<Comparison> all(Study study) {
    List<Comparison> pairs = new ArrayList<>();
    for (Case each : study.cases()) {
      for (Row receiver : each.outcomes().get(0).receivers()) {
        List<Row> rows = each.outcomes().stream().map(o -> o.at(receiver.device())).toList();
        for (int i = 0; i < rows.size(); i++) {
          for (Row other : rows.subList(i + 1, rows.size())) {
            Comparison pair = of(rows.get(i), other);
            pairs.add(
                pair.ratio().contest(Measures.RATE).gap() < 0 ? of(other, rows.get(i)) : pair);
          }
        }
      }
    }
    return pairs;
  }

  static Comparison of(Row first, Row second) {
    return new Comparison(first, second, Ratio.of(Measures.RATE, first, second));
  }

  public Paired paired() {
    return ratio.paired();
  }
}
