package eacc.tools.bench;

import eacc.cli.network.lab.Shell;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** The whole command, as users start it. */
final class HostBench {
  private static final String TESTBED =
      """
      testbed:
        network: {rate: 20 Mbps}
        devices:
          source: {role: source}
          r1: {role: receiver, compute: 1.5 Mbps}
          h1: {role: helper, compute: 1.5 Mbps}
      """;

  private HostBench() {}

  static void memory(Path scratch) throws Exception {
    byte[] block = new byte[1_000_000];
    Random random = new Random(1);
    try (OutputStream out = Files.newOutputStream(scratch.resolve("large.bin"))) {
      for (int i = 0; i < 1000; i++) {
        random.nextBytes(block);
        out.write(block);
      }
    }
    Files.writeString(
        scratch.resolve("large.yaml"),
        """
        testbed:
          devices:
            source: {role: source}
            r1: {role: receiver}
            h1: {role: helper}
        policy: [eacc, eacc-adaptive]
        workload: linear
        parameters: {M: 100000000, Rmax: 10000, Dmax: 10000, Emax: 10000, burst: 5000, socket-limit: 20000}
        files: {r1: large.bin}
        seeds: 1
        retries: 0
        """);
    double seconds = eacc(scratch, Map.of("EACC_DEVICE_HEAP", "32m"), "run", "large.yaml");
    Bench.print(
        "emulated: 1 GB arrived with the right hash, twice, on runners with 32 MB heaps (%.0f s)",
        seconds);
  }

  static void overhead(Path scratch) throws Exception {
    Files.writeString(scratch.resolve("short.yaml"), TESTBED + "duration: 1s\n");
    double few = eacc(scratch, Map.of(), "run", "short.yaml", "--seeds", "3", "--out", "few");
    double many = eacc(scratch, Map.of(), "run", "short.yaml", "--seeds", "23", "--out", "many");
    Bench.print(
        "real: a trial of 1 s takes %.2f times its duration, everything included",
        (many - few) / 20);
  }

  static void paper(Path scratch) throws Exception {
    List<String> arguments = new ArrayList<>(List.of("run", "--simulate", "--seeds", "10"));
    try (Stream<Path> files = Files.list(Path.of("testbeds", "paper").toAbsolutePath())) {
      files
          .map(Path::toString)
          .filter(name -> name.endsWith(".yaml"))
          .sorted()
          .forEach(arguments::add);
    }
    Bench.print(
        "real: the paper's experiments, simulated and reported, take %.1f s",
        eacc(scratch, Map.of(), arguments.toArray(String[]::new)));
  }

  static void report(Path scratch) throws Exception {
    Files.writeString(
        scratch.resolve("many.yaml"),
        TESTBED
            + "policy: [eacc, cooperation, no-cooperation, eacc-adaptive, work-stealing]\nhelpers: [0, 1]\n");
    double[] seconds = new double[2];
    for (int i = 0; i < 2; i++) {
      String seeds = i == 0 ? "50" : "500";
      eacc(scratch, Map.of(), "run", "many.yaml", "--simulate", "--seeds", seeds, "--out", seeds);
      seconds[i] = eacc(scratch, Map.of("JAVA_TOOL_OPTIONS", "-Xmx256m"), "report", seeds);
    }
    Bench.print(
        "real: in a 256 MB heap, the report of 5,000 trials takes %.1f times as long as that of 500 (%.1f s)",
        seconds[1] / seconds[0], seconds[1]);
  }

  /** Returns the seconds that a successful command took. */
  static double eacc(Path folder, Map<String, String> environment, String... arguments)
      throws Exception {
    List<String> command =
        new ArrayList<>(List.of(Path.of("scripts", "eacc").toAbsolutePath().toString()));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().putAll(environment);
    long start = System.nanoTime();
    Shell.run(builder);
    return (System.nanoTime() - start) / 1e9;
  }
}
