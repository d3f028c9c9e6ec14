package eacc.tools.bench;

import eacc.cli.device.local.Scratch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Random;

/** The sections of scripts/bench that call eacc's classes. */
public final class Bench {
  private Bench() {}

  /**
   * Takes the section, and the script's seed, cases and trials. No cases means the usual number.
   */
  public static void main(String[] arguments) throws IOException {
    System.setProperty("java.awt.headless", "true");
    long seed = Long.parseLong(arguments[1]);
    OptionalInt cases =
        arguments[2].isEmpty()
            ? OptionalInt.empty()
            : OptionalInt.of(Integer.parseInt(arguments[2]));
    int trials = Integer.parseInt(arguments[3]);
    try (Scratch scratch = Scratch.create()) {
      switch (arguments[0]) {
        case "workloads" -> WorkloadBench.run();
        case "speed" -> SpeedBench.run();
        case "ns3" -> Ns3Bench.run(seed, cases.orElse(Ns3Bench.CASES));
        case "twins" -> TwinsBench.run(scratch.path(), seed, cases.orElse(TwinsBench.CASES));
        case "wifi" -> WifiBench.run(scratch.path(), seed, cases.orElse(Integer.MAX_VALUE), trials);
        default -> throw new IllegalArgumentException("there is no section " + arguments[0]);
      }
    }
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
