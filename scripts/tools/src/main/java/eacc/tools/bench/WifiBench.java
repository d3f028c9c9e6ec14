package eacc.tools.bench;

import static eacc.tools.bench.WifiMeasurement.ALONE;
import static eacc.tools.bench.WifiMeasurement.POLICIES;

import eacc.cli.network.lab.Lab;
import eacc.cli.network.lab.Standard;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The policies in the Wi-Fi lab, against iperf3 and against the simulator's prediction. */
final class WifiBench {
  private record Case(Standard standard, Path testbed) {}

  private final List<WifiMeasurement> results = new ArrayList<>();

  private WifiBench() {}

  /** Measures so many of the testbeds, which the seed chooses. */
  static void run(Path scratch, long seed, int cases, int trials) throws IOException {
    Optional<String> missing = Lab.missing();
    if (missing.isPresent()) {
      Bench.print("skipped: %s", missing.get());
      return;
    }
    List<Case> all = new ArrayList<>();
    for (Standard standard : Standard.values()) {
      try (Stream<Path> files = Files.list(Path.of("testbeds/beyond/wifi-" + standard.word()))) {
        files.sorted().forEach(file -> all.add(new Case(standard, file)));
      }
    }
    Collections.shuffle(all, new Random(seed));
    List<Case> chosen = all.subList(0, Math.min(cases, all.size()));
    Bench.print("emulated over ns-3: Mbps, with the error of the simulator's prediction");
    WifiBench bench = new WifiBench();
    for (Case one : chosen) {
      bench.measure(one, trials, scratch.resolve(one.testbed));
    }
    bench.summarise();
    if (bench.results.size() < chosen.size()) {
      throw new IOException("some testbeds were left out; measure them on a quieter machine");
    }
  }

  private void measure(Case one, int trials, Path folder) {
    try {
      WifiMeasurement result = WifiMeasurement.take(one.standard, one.testbed, trials, folder);
      results.add(result);
      Bench.print("%s: ideal %.2f", one.testbed, result.ideal());
      for (String policy : POLICIES) {
        Bench.print(
            "  %-14s %5.2f (%+.0f %%)", policy, result.mbps(policy), 100 * result.error(policy));
      }
    } catch (IOException e) {
      Bench.print("%s is left out: %s", one.testbed, e);
    }
  }

  private void summarise() {
    for (String policy : POLICIES) {
      Bench.print(
          "%-14s of the ideal: %s; of no-cooperation: %s; the simulator's mean error: %.1f %%",
          policy,
          summary(each(r -> r.mbps(policy) / r.ideal()), 0.87),
          summary(each(r -> r.mbps(policy) / r.mbps(ALONE)), 0.95),
          100 * errors(policy).average().orElse(Double.NaN));
    }
    Bench.print(
        "no-cooperation with a fast receiver, of iperf3: %s; when another download starts halfway: %s",
        summary(each(WifiMeasurement::ofIperf3), 0.9),
        summary(each(WifiMeasurement::halfway), 0.9));
    double[] errors = POLICIES.stream().flatMapToDouble(this::errors).toArray();
    Bench.print(
        "the simulator's error: mean %.1f %%, %d of %d above 20 %%, worst %.0f %%",
        100 * DoubleStream.of(errors).average().orElse(Double.NaN),
        DoubleStream.of(errors).filter(error -> error > 0.2).count(),
        errors.length,
        100 * DoubleStream.of(errors).max().orElse(Double.NaN));
    Bench.print(
        "calibration found the kind of queue on %d of %d testbeds",
        results.stream().filter(WifiMeasurement::queuesFound).count(), results.size());
  }

  private DoubleStream errors(String policy) {
    return DoubleStream.of(each(result -> Math.abs(result.error(policy))));
  }

  /** Leaves out NaN, which stands for a testbed that a figure does not apply to. */
  private double[] each(ToDoubleFunction<WifiMeasurement> figure) {
    return results.stream().mapToDouble(figure).filter(Double::isFinite).toArray();
  }

  private static String summary(double[] shares, double mark) {

    if (shares.length == 0) {
      return "no such testbed";
    }
    DoubleSummaryStatistics all = Arrays.stream(shares).summaryStatistics();
    return Bench.text(
        "mean %.3f, worst %.3f, %d of %d below %.2f",
        all.getAverage(),
        all.getMin(),
        Arrays.stream(shares).filter(share -> share < mark).count(),
        shares.length,
        mark);
  }
}
