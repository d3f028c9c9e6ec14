package eacc.analysis.report.statistics;

import java.util.List;
import java.util.Map;

/**
 * Two samples compared on the seeds that both have.
 *
 * @param difference of {@code first} minus {@code second}, seed by seed
 * @param ratioLow by Fieller's theorem; NaN unless the second mean is clearly not zero
 */
public record Paired(
    Estimate first, Estimate second, Estimate difference, double ratioLow, double ratioHigh) {

  private record Pair(double first, double second) {}

  /** Compares two samples, each given by seed. */
  public static Paired of(Map<Long, Double> firstBySeed, Map<Long, Double> secondBySeed) {
    List<Pair> pairs =
        firstBySeed.entrySet().stream()
            .sorted(Map.Entry.comparingByKey())
            .map(e -> new Pair(e.getValue(), secondBySeed.getOrDefault(e.getKey(), Double.NaN)))
            .filter(pair -> Double.isFinite(pair.first() + pair.second()))
            .toList();
    Estimate a = Estimate.of(pairs, Pair::first);
    Estimate b = Estimate.of(pairs, Pair::second);
    Estimate difference = Estimate.of(pairs, pair -> pair.first() - pair.second());

    // The ratios r for which the interval of (first - r * second) holds zero. Solved for their
    // distance from the ratio of the means, since the textbook form cancels badly on steady data.
    double ratio = a.mean() / b.mean();
    double residual = Estimate.of(pairs, pair -> pair.first() - ratio * pair.second()).margin();
    int n = pairs.size();
    double covariance =
        pairs.stream()
                .mapToDouble(p -> (p.first() - ratio * p.second()) * (p.second() - b.mean()))
                .sum()
            * Math.pow(Tally.quantile(n), 2)
            / (n * (n - 1.0));
    double lead = b.mean() * b.mean() - b.margin() * b.margin();
    double root =
        lead > 0 ? Math.sqrt(covariance * covariance + lead * residual * residual) : Double.NaN;
    return new Paired(
        a, b, difference, ratio - (covariance + root) / lead, ratio - (covariance - root) / lead);
  }

  /** The first mean over the second; NaN if the second is zero. */
  public double ratio() {
    return second.mean() == 0 ? Double.NaN : first.mean() / second.mean();
  }

  /** The ratio with its interval, which is uneven. */
  public Estimate ratioEstimate() {
    return Estimate.between(difference.count(), ratio(), ratioLow, ratioHigh);
  }
}
