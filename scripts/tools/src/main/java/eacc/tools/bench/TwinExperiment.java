package eacc.tools.bench;

import static eacc.tools.bench.Bench.text;

import eacc.runner.trial.Seeds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;

/**
 * A testbed with three built-in policies and the manual's two plug-ins, as a user would run it.
 *
 * @param testbed as one line of YAML
 */
record TwinExperiment(String testbed) {
  static final String BASELINE = "no-cooperation";
  static final List<String> POLICIES =
      List.of(BASELINE, "eacc", "work-stealing", "window", "thrifty");

  /**
   * Any scenario, a channel of 5 to 200 Mbps, 1 or 2 receivers, 1 to 3 helpers, and processors from
   * 4 % to 125 % of the channel. Half have a delay of 1 to 30 ms. Cellular links, and a quarter of
   * the others, have 10 % to 100 % of the channel's rate. A quarter of the batteries are half
   * empty, which makes {@code thrifty} relay. Rates and delays are uniform in their logarithm.
   */
  static TwinExperiment draw(long seed, int index) {
    Random random = new Random(Seeds.draw(seed, index));
    String scenario = List.of("wifi-direct", "wifi", "cellular").get(index % 3);
    double channel = Bench.logUniform(random, 5, 200);
    long delay = random.nextBoolean() ? Math.round(Bench.logUniform(random, 1, 30)) : 0;
    int receivers = 1 + random.nextInt(2);
    int helpers = 1 + random.nextInt(3);
    List<String> devices = new ArrayList<>(List.of("source: {role: source}"));
    for (int i = 1; i <= receivers + helpers; i++) {
      StringBuilder device = new StringBuilder();
      device.append(
          i <= receivers
              ? "r" + i + ": {role: receiver"
              : "h" + (i - receivers) + ": {role: helper");
      device.append(", compute: ").append(rate(channel * Bench.logUniform(random, 0.04, 1.25)));
      if (scenario.equals("cellular") || random.nextInt(4) == 0) {
        device.append(", link: ").append(rate(channel * Bench.logUniform(random, 0.1, 1)));
      }
      if (random.nextInt(4) == 0) {
        device.append(", battery: 50%");
      }
      devices.add(device + "}");
    }
    return new TwinExperiment(
        text(
            "{network: {scenario: %s, rate: %s, delay: %d ms}, devices: {%s}}",
            scenario, rate(channel), delay, String.join(", ", devices)));
  }

  /**
   * Runs it with {@code eacc run} in a new folder, and returns the equivalent rate in Mbps of each
   * policy: NaN if it had no sound trial.
   */
  Map<String, Double> run(Path folder, boolean simulate, int seeds) throws IOException {
    Files.createDirectories(folder);
    for (String plugin : List.of("Window", "Thrifty")) {
      Files.writeString(folder.resolve(plugin + ".java"), fromTheManual(plugin));
    }
    Path experiment =
        Files.writeString(
            folder.resolve("twins.yaml"),
            """
            testbed: %s
            plugins: [Window.java, Thrifty.java]
            policy: %s
            workload: constant
            duration: 5s
            warmup: 2s
            """
                .formatted(testbed, POLICIES));
    Path results = folder.resolve("results");
    Eacc.run("run", experiment, "--out", results, "--seeds", seeds, "--simulate=" + simulate);
    return Eacc.byPolicy(results, "equivalent_mbps");
  }

  private static String fromTheManual(String className) throws IOException {
    return Pattern.compile("```java\\R(.*?)```", Pattern.DOTALL)
        .matcher(Files.readString(Bench.checkout().resolve("docs/extending.md")))
        .results()
        .map(block -> block.group(1))
        .filter(code -> code.contains("class " + className + " "))
        .findFirst()
        .orElseThrow(() -> new IOException("docs/extending.md has no class " + className));
  }

  private static String rate(double mbps) {
    return text("%.2f Mbps", mbps);
  }
}
