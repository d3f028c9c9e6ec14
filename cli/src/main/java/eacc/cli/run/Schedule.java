package eacc.cli.run;

import eacc.analysis.results.Shard;
import eacc.analysis.results.TrialId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Which trials run, and in which order. */
final class Schedule {
  private Schedule() {}

  /**
   * Seed by seed, each seed's conditions in an order that the seed decides. A shard gets whole
   * seeds unless there are fewer seeds than shards.
   */
  static List<TrialId> of(int conditions, List<Long> seeds, @Nullable Shard shard) {
    List<TrialId> trials = new ArrayList<>();
    for (long seed : seeds) {
      List<TrialId> round = new ArrayList<>();
      for (int condition = 0; condition < conditions; condition++) {
        round.add(new TrialId(condition, seed));
      }
      // Random's first numbers are alike for neighbouring seeds, so the seed is mixed first.
      Collections.shuffle(round, new Random(new SplittableRandom(seed).nextLong()));
      trials.addAll(round);
    }
    if (shard == null) {
      return trials;
    }
    int unit = seeds.size() >= shard.count() ? conditions : 1;
    long units = trials.size() / unit;
    return trials.subList(
        (int) (units * (shard.index() - 1) / shard.count()) * unit,
        (int) (units * shard.index() / shard.count()) * unit);
  }
}
