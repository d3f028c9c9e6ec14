package eacc.tools.bench;

import eacc.analysis.keys.Words;
import eacc.analysis.model.Network;
import eacc.cli.network.lab.Ns3;
import eacc.runner.trial.Seeds;
import eacc.tools.bench.Ns3Comparison.Result;
import eacc.tools.bench.Ns3Comparison.Station;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** The simulator against ns-3's 802.11ac, on random groups of downloads. */
final class Ns3Bench {
  static final int CASES = 16;

  private static final Duration MEASURED = Duration.ofSeconds(12);
  private static final int RUNS = 2;

  /** In a shared queue, a download's share depends on which frames it happens to lose. */
  private static final int SHARED_RUNS = 8;

  private Ns3Bench() {}

  static void run(long seed, int cases) throws IOException {
    Optional<String> missing = Ns3.missing();
    if (missing.isPresent()) {
      Bench.print("skipped: %s", missing.get());
      return;
    }
    Ns3Comparison comparison = new Ns3Comparison(MEASURED);
    List<Result> results = new ArrayList<>();
    for (int index = 0; index < cases; index++) {
      Downloads downloads = draw(seed, index);
      Result result =
          comparison.compare(
              downloads, downloads.queues() == Network.Queues.SHARED ? SHARED_RUNS : RUNS);
      results.add(result);
      print(downloads, result);
    }
    DoubleSummaryStatistics errors =
        results.stream()
            .flatMap(result -> result.stations().stream())
            .mapToDouble(station -> 100 * Math.abs(station.error()))
            .summaryStatistics();
    Bench.print(
        "simulated, seed %d: the mean error of %d stations is %.1f %% (target 10 %%), and the worst %.0f %%",
        seed, errors.getCount(), errors.getAverage(), errors.getMax());
    Bench.print(
        "real: the simulator is %.0f times as fast as ns-3 (target 100), and %.0f times where its lead is least",
        results.stream().mapToDouble(Result::ns3Seconds).sum()
            / results.stream().mapToDouble(Result::simulatorSeconds).sum(),
        results.stream().mapToDouble(Ns3Bench::speed).min().orElseThrow());
  }

  /**
   * A channel of 20, 40 or 80 MHz, and 1 to 8 stations, of which a third are far. The two kinds of
   * queue take turns, with and without a message every 1 to 10 ms.
   */
  private static Downloads draw(long seed, int index) {
    Random random = new Random(Seeds.draw(seed, index));
    int width = 20 << random.nextInt(3);
    int near = 5 + random.nextInt(4);
    int far = random.nextInt(4);
    boolean messages = index % 4 >= 2;
    // A lone station without messages is what the simulator is told.
    int stations = random.nextInt(messages ? 1 : 2, 9);
    List<Integer> schemes = new ArrayList<>();
    for (int i = 0; i < stations; i++) {
      schemes.add(random.nextInt(3) == 0 ? far : near);
    }
    return new Downloads(
        width,
        index % 2 == 0 ? Network.Queues.PER_STATION : Network.Queues.SHARED,
        Duration.ofMillis(messages ? Math.round(Bench.logUniform(random, 1, 10)) : 0),
        schemes);
  }

  private static void print(Downloads downloads, Result result) {
    long period = downloads.messagePeriod().toMillis();
    Bench.print(
        "%d MHz, %s, %s: %.0f times as fast",
        downloads.widthMhz(),
        Words.of(downloads.queues()),
        period == 0 ? "no messages" : "a message every " + period + " ms",
        speed(result));
    for (Station station : result.stations()) {
      Bench.print(
          "  MCS %d, %6.2f Mbps alone: ns-3 %6.2f, eacc %6.2f (%+.0f %%)",
          station.scheme(),
          station.alone(),
          station.ns3(),
          station.simulated(),
          100 * station.error());
    }
  }

  private static double speed(Result result) {
    return result.ns3Seconds() / result.simulatorSeconds();
  }
}
