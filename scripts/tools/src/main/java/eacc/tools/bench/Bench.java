package eacc.tools.bench;

import eacc.cli.device.local.Scratch;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Prints the figures of docs/performance.md. scripts/bench starts it from the checkout's root. */
public final class Bench {
  private interface Section {
    void run(Path scratch) throws Exception;
  }

  private Bench() {}

  public static void main(String[] names) throws Exception {
    Map<String, Section> sections = new LinkedHashMap<>();
    sections.put("workloads", scratch -> WorkloadBench.run());
    sections.put("simulator", scratch -> SpeedBench.run());
    sections.put("batch", scratch -> SimulatedBench.batch());
    sections.put("simulated", scratch -> SimulatedBench.policies());
    sections.put("disturbed", scratch -> SimulatedBench.recovery());
    sections.put("twins", scratch -> SimulatedBench.twins());
    sections.put("rival", scratch -> SimulatedBench.rival());
    sections.put("tails", scratch -> SimulatedBench.tails());
    sections.put("gain", scratch -> EmulatedBench.gain());
    sections.put("adaptive", scratch -> EmulatedBench.adaptive());
    sections.put("recovery", scratch -> EmulatedBench.recovery());
    sections.put("wifi", scratch -> WifiBench.run());
    sections.put("link", LinkBench::run);
    sections.put("memory", HostBench::memory);
    sections.put("video", VideoBench::run);
    sections.put("host", HostBench::overhead);
    sections.put("paper", HostBench::paper);
    sections.put("report", HostBench::report);
    sections.put("edit", HostBench::edit);
    if (!sections.keySet().containsAll(List.of(names))) {
      System.err.println("usage: scripts/bench [SECTION...], of " + sections.keySet());
      System.exit(2);
    }
    for (String name : names.length == 0 ? sections.keySet() : List.of(names)) {
      System.out.println("\n" + name);
      try (Scratch scratch = Scratch.create()) {
        Objects.requireNonNull(sections.get(name)).run(scratch.path());
      }
    }
    System.exit(0);
  }

  static void print(String format, Object... values) {
    System.out.println("  " + String.format(Locale.ROOT, format, values));
  }

  static double median(double... values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
