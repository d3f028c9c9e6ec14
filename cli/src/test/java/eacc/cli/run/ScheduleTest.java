package eacc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.results.Shard;
import eacc.analysis.results.TrialId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ScheduleTest {
  @Property(seed = "1", tries = 200)
  void shardsHoldEveryTrialOnceAndWholeSeedsWhereTheyCan(
      @ForAll @IntRange(min = 1, max = 9) int conditions,
      @ForAll @IntRange(min = 1, max = 12) int seeds,
      @ForAll @IntRange(min = 1, max = 15) int shards) {
    List<TrialId> merged = new ArrayList<>();
    for (int index = 1; index <= shards; index++) {
      List<TrialId> part = Schedule.of(conditions, seeds(seeds), new Shard(index, shards));
      if (seeds >= shards) {
        long distinctSeeds = part.stream().map(TrialId::seed).distinct().count();
        assertThat(part).isNotEmpty().hasSize((int) distinctSeeds * conditions);
      }
      merged.addAll(part);
    }
    assertThat(merged)
        .hasSize(conditions * seeds)
        .doesNotHaveDuplicates()
        .isEqualTo(Schedule.of(conditions, seeds(seeds), null));
  }

  @Example
  void noConditionIsFavouredByTheOrder() {
    List<TrialId> trials = Schedule.of(2, seeds(400), null);
    Map<Integer, Long> firsts =
        LongStream.range(0, 400)
            .mapToObj(round -> trials.get((int) round * 2).condition())
            .collect(Collectors.groupingBy(condition -> condition, Collectors.counting()));
    assertThat(firsts.values()).hasSize(2).allSatisfy(n -> assertThat(n).isBetween(170L, 230L));
  }

  @Example
  void moreSeedsLeaveTheOrderOfEarlierOnes() {
    assertThat(Schedule.of(5, seeds(3), null).subList(0, 10))
        .isEqualTo(Schedule.of(5, seeds(2), null));
  }

  private static List<Long> seeds(int count) {
    return LongStream.rangeClosed(1, count).boxed().toList();
  }
}
