package eacc.tools.bench;

import eacc.cli.device.local.Scratch;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints the figures of docs/performance.md. scripts/bench starts it from the checkout's root. */
@Command(name = "scripts/bench", mixinStandardHelpOptions = true)
public final class Bench implements Callable<Integer> {
  private interface Section {
    void run(Path scratch) throws Exception;
  }

  @Parameters(paramLabel = "SECTION", description = "Default: all.")
  private List<String> names = List.of();

  @Option(names = "--seed", description = "Draws the cases of ns3, twins and wifi. Default: 1.")
  private long seed = 1;

  @Option(
      names = "--cases",
      description = "How many cases those sections take. Default: 16, 30 and all 13.")
  private @Nullable Integer cases;

  @Option(names = "--trials", description = "The trials of each policy in wifi. Default: 3.")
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
    Map<String, Section> sections = new LinkedHashMap<>();
    sections.put("workloads", scratch -> WorkloadBench.run());
    sections.put("speed", scratch -> SpeedBench.run());
    sections.put("ns3", scratch -> Ns3Bench.run(seed, cases(Ns3Bench.CASES)));
    sections.put("twins", scratch -> TwinsBench.run(scratch, seed, cases(TwinsBench.CASES)));
    sections.put("wifi", scratch -> WifiBench.run(scratch, seed, cases(Integer.MAX_VALUE), trials));
    sections.put("link", scratch -> LinkBench.run());
    sections.put("memory", HostBench::memory);
    sections.put("video", VideoBench::run);
    sections.put("queues", TaskBench::theory);
    sections.put("tasks", TaskBench::agreement);
    sections.put("parallel", ParallelBench::run);
    sections.put("host", HostBench::overhead);
    sections.put("paper", HostBench::paper);
    sections.put("report", HostBench::report);

    if (!sections.keySet().containsAll(names)) {
      System.err.println("usage: scripts/bench [SECTION...], of " + sections.keySet());
      return 2;
    }
    for (String name : names.isEmpty() ? sections.keySet() : names) {
      System.out.println("\n" + name);
      try (Scratch scratch = Scratch.create()) {
        Objects.requireNonNull(sections.get(name)).run(scratch.path());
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
