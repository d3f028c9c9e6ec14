package eacc.tools.bench;

import static eacc.tools.bench.WifiMeasurement.ADAPTIVE;
import static eacc.tools.bench.WifiMeasurement.ALONE;
import static eacc.tools.bench.WifiMeasurement.POLICIES;

import eacc.cli.config.TestbedFile;
import eacc.cli.run.live.LiveTestbed;
import eacc.tools.bench.WifiMeasurement.Result;
import eacc.tools.lab.Lab;
import eacc.tools.lab.LabProgram;
import eacc.tools.lab.Standard;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The policies in the Wi-Fi lab, against iperf3 and against the simulator's prediction. */
public final class WifiBench {
  static final int TRIALS = 3;

  private WifiBench() {}

  /** Measures chosen testbeds: {@code scripts/tool bench.WifiBench a|n TESTBED...}. */
  public static void main(String[] words) throws IOException {
    boolean whole =
        run(
            Standard.valueOf(words[0].toUpperCase(Locale.ROOT)),
            Stream.of(words).skip(1).map(Path::of).toList(),
            TRIALS);
    System.exit(whole ? 0 : 1);
  }

  /** Measures so many of the testbeds, which the seed chooses. */
  static void run(long seed, int cases, int trials) throws IOException {
    Optional<String> missing = LabProgram.missing();
    if (missing.isPresent()) {
      Bench.print("skipped: %s", missing.get());
      return;
    }
    List<Path> all = new ArrayList<>();
    for (Standard standard : Standard.values()) {
      try (Stream<Path> files = Files.list(folder(standard))) {
        all.addAll(files.sorted().toList());
      }
    }
    Collections.shuffle(all, new Random(seed));
    boolean whole = true;
    for (Standard standard : Standard.values()) {
      List<Path> chosen =
          all.stream().limit(cases).filter(f -> f.startsWith(folder(standard))).sorted().toList();
      if (!chosen.isEmpty()) {
        whole &= run(standard, chosen, trials);
      }
    }
    if (!whole) {
      throw new IOException("some testbeds were left out; measure them on a quieter machine");
    }
  }

  private static Path folder(Standard standard) {
    return Path.of("testbeds/beyond/wifi-" + standard.word());
  }

  /** Returns whether every testbed was measured. */
  private static boolean run(Standard standard, List<Path> files, int trials) throws IOException {
    List<Result> results = new ArrayList<>();
    Bench.print(
        "emulated over ns-3's 802.11%s: Mbps, with the error of the simulator's prediction",
        standard.word());
    try (Lab lab = new Lab(Bench.checkout(), standard)) {
      LiveTestbed.useEmulator(lab);
      for (Path file : files) {
        Result result;
        try {
          result = new WifiMeasurement(lab, TestbedFile.read(file), trials).take();
        } catch (IOException e) {
          Bench.print("%s is left out: %s", file, e);
          continue;
        }
        results.add(result);
        Bench.print(
            "%-14s ideal %5.2f | iperf3 %5.2f | %s",
            result.testbed(),
            result.ideal(),
            result.iperf3(),
            POLICIES.stream()
                .map(
                    policy ->
                        String.format(
                            Locale.ROOT,
                            "%s %.2f (%+.0f %%)",
                            policy,
                            result.mbps(policy),
                            100 * result.error(policy)))
                .collect(Collectors.joining(" | ")));
      }
      Bench.print("the lab was at most %d ms late", lab.worstLateness().toMillis() + 1);
    } finally {
      LiveTestbed.useEmulator(null);
    }
    if (results.isEmpty()) {
      throw new IOException("no testbed could be measured");
    }
    summarise(results);
    return results.size() == files.size();
  }

  private static void summarise(List<Result> results) {
    for (String policy : POLICIES) {
      Bench.print(
          "%-14s of the ideal: %s; of no-cooperation: %s",
          policy,
          SimulatedBench.summary(each(results, r -> r.mbps(policy) / r.ideal()), 0.87),
          SimulatedBench.summary(each(results, r -> r.mbps(policy) / r.mbps(ALONE)), 0.95));
    }
    Bench.print(
        "no-cooperation with a fast receiver, of iperf3: %s",
        SimulatedBench.summary(each(results, r -> r.mbps(ALONE) / r.iperf3()), 0.9));
    Bench.print(
        "the same, when another download starts halfway: %s",
        SimulatedBench.summary(each(results, Result::halfway), 0.9));
    double[] errors =
        POLICIES.stream()
            .flatMapToDouble(
                policy -> DoubleStream.of(each(results, r -> Math.abs(r.error(policy)))))
            .toArray();
    Bench.print(
        "the simulator's error: mean %.1f %%, %d of %d above 20 %%, worst %.0f %%; for %s, mean %.1f %%",
        100 * DoubleStream.of(errors).average().orElseThrow(),
        DoubleStream.of(errors).filter(error -> error > 0.2).count(),
        errors.length,
        100 * DoubleStream.of(errors).max().orElseThrow(),
        ADAPTIVE,
        100
            * DoubleStream.of(each(results, r -> Math.abs(r.error(ADAPTIVE))))
                .average()
                .orElseThrow());
    Bench.print(
        "calibration found the kind of queue on %d of %d testbeds",
        results.stream().filter(Result::queuesFound).count(), results.size());
  }

  private static double[] each(List<Result> results, ToDoubleFunction<Result> figure) {
    return results.stream().mapToDouble(figure).filter(Double::isFinite).toArray();
  }
}
