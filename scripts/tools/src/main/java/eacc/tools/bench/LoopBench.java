package eacc.tools.bench;

import eacc.cli.device.local.Scratch;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Times each command of this checkout against another build's, by turns, through their launchers.
 */
public final class LoopBench {
  /** Seconds until a command's first line of output, which is a run's table, and until its end. */
  private record Times(double output, double end) {}

  /** A launcher, and the folder in which it works and has its cache. */
  private record Build(Path launcher, Path folder) {}

  /** In a command, {@code #} is the round's number. */
  private record Case(String name, int rounds, String command) {}

  private static final List<Case> CASES =
      List.of(
          new Case("9 short trials", 7, "run short.yaml --simulate --out short#"),
          new Case("after an edit", 7, "run edited.yaml --simulate --out edited --fresh"),
          new Case("long sweep", 3, "run long.yaml --simulate --out long#"),
          new Case("large report", 3, "report long0 --out large#"),
          new Case("small report", 3, "report short0"),
          new Case("compare", 3, "compare short0 short1 --out compared#"),
          new Case("plan", 3, "plan short.yaml"),
          new Case("large plan", 3, "plan long.yaml"),
          new Case("doctor", 3, "doctor virtual.yaml"),
          new Case("init", 3, "init --virtual new#"),
          new Case("--help", 3, "--help"));

  /** Both builds can run these, on the same model of the channel. */
  private static final String TESTBED =
      """
      testbed:
        network: {rate: 20 Mbps, queues: per-station}
        devices:
          source: {role: source}
          r1: {role: receiver, compute: 1.5 Mbps}
          h1: {role: helper, compute: 1.5 Mbps}
      """;

  private static final String SHORT = "duration: 4s\nwarmup: 1s\nseeds: 3\n";
  private static final String LONG =
      "duration: 120s\nseeds: 40\nvary: {devices.h1.compute: [1 Mbps, 2 Mbps, 4 Mbps, 8 Mbps]}\n";
  private static final String POLICIES = "policy: [eacc, cooperation, no-cooperation]\n";
  private static final String PLUGIN =
      "policy: [mine, eacc, no-cooperation]\nplugins: [Mine.java]\n";

  private LoopBench() {}

  public static void main(String[] arguments) throws Exception {
    if (arguments.length != 1 || !Files.isExecutable(Path.of(arguments[0]))) {
      System.err.println(
          "usage: scripts/bench loop LAUNCHER, such as another checkout's scripts/eacc");
      System.exit(2);
    }
    try (Scratch theirs = Scratch.create();
        Scratch ours = Scratch.create()) {
      Build other = prepare(Path.of(arguments[0]), theirs.path());
      Build own = prepare(Bench.checkout().resolve("scripts/eacc"), ours.path());
      Bench.print("real: median seconds of the other build, of this one, and their ratio");
      for (Case each : CASES) {
        List<Times> before = new ArrayList<>();
        List<Times> now = new ArrayList<>();
        for (int round = 0; round < each.rounds(); round++) {
          before.add(time(other, each.command(), round));
          now.add(time(own, each.command(), round));
        }
        Bench.print(
            "%-15s first output %s    end %s",
            each.name(), compare(before, now, Times::output), compare(before, now, Times::end));
      }
    }
  }

  /** Writes the experiments, and waits until the launcher has archived its classes, if it does. */
  private static Build prepare(Path launcher, Path folder) throws Exception {
    Build build = new Build(launcher.toAbsolutePath(), folder);
    Files.writeString(folder.resolve("short.yaml"), TESTBED + SHORT + POLICIES);
    Files.writeString(folder.resolve("edited.yaml"), TESTBED + SHORT + PLUGIN);
    Files.writeString(folder.resolve("long.yaml"), TESTBED + LONG + POLICIES);
    time(build, "init --policy mine", 0);
    Path archives = folder.resolve("cache/classes");
    for (int seconds = 0; Files.exists(archives) && !isArchived(archives); seconds++) {
      if (seconds == 180) {
        throw new IOException(launcher + " made no archive of classes");
      }
      Thread.sleep(1000);
    }
    return build;
  }

  private static boolean isArchived(Path archives) throws IOException {
    try (Stream<Path> files = Files.list(archives)) {
      return files.anyMatch(file -> file.toString().endsWith(".jsa"));
    }
  }

  private static Times time(Build build, String command, int round) throws Exception {
    if (command.contains("edited.yaml")) {
      String edit = "final class Edit" + round + " {}\n";
      Files.writeString(build.folder().resolve("Mine.java"), edit, StandardOpenOption.APPEND);
    }
    List<String> words = new ArrayList<>(List.of(build.launcher().toString()));
    words.addAll(List.of(command.replace("#", Integer.toString(round)).split(" ", -1)));
    Path errors = build.folder().resolve("errors.txt");
    ProcessBuilder builder =
        new ProcessBuilder(words).directory(build.folder().toFile()).redirectError(errors.toFile());
    builder.environment().put("EACC_CACHE", build.folder().resolve("cache").toString());
    long start = System.nanoTime();
    Process process = builder.start();
    try (BufferedReader out = process.inputReader()) {
      out.readLine();
      double output = (System.nanoTime() - start) / 1e9;
      out.transferTo(Writer.nullWriter());
      if (process.waitFor() != 0) {
        throw new IOException(words + " failed: " + Files.readString(errors));
      }
      return new Times(output, (System.nanoTime() - start) / 1e9);
    }
  }

  private static String compare(List<Times> before, List<Times> now, ToDoubleFunction<Times> time) {
    double other = Bench.median(before.stream().mapToDouble(time).toArray());
    double own = Bench.median(now.stream().mapToDouble(time).toArray());
    return String.format(Locale.ROOT, "%6.2f %6.2f %5.2f", other, own, own / other);
  }
}
