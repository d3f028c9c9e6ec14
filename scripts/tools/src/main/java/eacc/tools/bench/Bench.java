package eacc.tools.bench;

import eacc.cli.device.local.Scratch;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The sections of scripts/bench that call eacc's classes. That script describes the options. */
@Command(name = "scripts/bench")
public final class Bench implements Callable<Integer> {
  @Parameters private String section = "";

  @Option(names = "--seed")
  private long seed = 1;

  @Option(names = "--cases")
  private @Nullable Integer cases;

  @Option(names = "--trials")
  private int trials = 3;

  private Bench() {}

  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    System.exit(new CommandLine(new Bench()).execute(arguments));
  }

  @Override
  public Integer call() throws Exception {
    if (trials < 1 || cases(1) < 1) {
      System.err.println("--cases and --trials must be 1 or more");
      return 2;
    }
    try (Scratch scratch = Scratch.create()) {
      switch (section) {
        case "workloads" -> WorkloadBench.run();
        case "speed" -> SpeedBench.run();
        case "ns3" -> Ns3Bench.run(seed, cases(Ns3Bench.CASES));
        case "twins" -> TwinsBench.run(scratch.path(), seed, cases(TwinsBench.CASES));
        case "wifi" -> WifiBench.run(scratch.path(), seed, cases(Integer.MAX_VALUE), trials);
        case "queues" -> QueueBench.run(scratch.path());
        default -> throw new IllegalArgumentException("there is no section " + section);
      }
    }
    return 0;
  }

  private int cases(int usual) {
    return Objects.requireNonNullElse(cases, usual);
  }

  /** Tests run two folders below it. */
  static Path checkout() {
    return Path.of(System.getProperty("eacc.checkout", "../.."));
  }

  static Path source(String name) {
    return checkout().resolve("scripts/tools/src/main").resolve(name);
  }

  static void print(String format, Object... values) {
    System.out.println("  " + text(format, values));
  }

  static String text(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }

  static double logUniform(Random random, double low, double high) {
    return low * Math.pow(high / low, random.nextDouble());
  }

  static double median(double... values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
