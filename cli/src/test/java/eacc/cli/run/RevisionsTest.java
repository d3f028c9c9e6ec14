package eacc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.model.Revisions;
import eacc.cli.plugin.PluginFiles;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Simulates fixed experiments, to notice a change in the engine, the channel or the simulator. Its
 * policies are plug-ins and the paper's, so that work on other built-in policies does not show.
 */
class RevisionsTest {
  private static final String GOLDEN = "engine 5, channel 1: 80301d0918fb4156";

  private static final String COMMON =
      """
      plugins: [Window.java, Either.java]
      policy: [window, either, eacc]
      workload: linear
      duration: 4s
      warmup: 1s
      seeds: 1
      """;

  private static final String DEVICES =
      """
        devices:
          source: {role: source}
          r1: {role: receiver, compute: 1.5 Mbps}
          r2: {role: [receiver, helper], compute: 4 Mbps, link: 3 Mbps}
          h1: {role: helper, compute: 3 Mbps, battery: 60%}
      """;

  private static final List<String> EXPERIMENTS =
      List.of(
          """
          vary: {network.scenario: [wifi-direct, wifi, cellular]}
          events: [{at: 2s, device: h1, battery: 20%}, {at: 3s, device: r1, compute: 3 Mbps}]
          testbed:
            network: {rate: 10 Mbps, model: ideal, delay: 5 ms, availability: 90%}
          """,
          """
          vary: {network.queues: [shared, per-station, airtime-fair]}
          events: [{at: 2s, device: h1, wifi-rate: 2 Mbps}]
          testbed:
            network: {rate: 10 Mbps, background: 2 Mbps}
          """,
          """
          files: {r1: input.txt}
          parameters: {alpha: 2}
          events: [{at: 500ms, device: h1, leave: true}]
          testbed:
            network: {rate: 100 Mbps}
          """);

  private static final Pattern FRACTION = Pattern.compile("\\d+\\.\\d+");

  @TempDir private Path folder;

  @Test
  void simulatedResultsChangeOnlyWithARevision() throws Exception {
    PluginFiles.policy(folder, "Window", "");
    PluginFiles.source(
        folder,
        "Either",
        "public class Either extends Window { public Help help() { return Help.EITHER; } }");
    Files.writeString(folder.resolve("input.txt"), "text".repeat(100_000));
    MessageDigest digest = MessageDigest.getInstance("SHA-256");

    for (String experiment : EXPERIMENTS) {
      Path out = Files.createTempDirectory(folder, "out");
      Samples.complete(
          Files.writeString(folder.resolve("run.yaml"), COMMON + experiment + DEVICES), out, null);
      Map<Path, String> files = new TreeMap<>(Samples.contents(out.resolve("trials")));
      assertThat(files.values()).noneMatch(text -> text.contains("\"status\": \"error\""));
      files.keySet().removeIf(file -> !file.toString().endsWith(".log"));
      files.values().forEach(log -> digest.update(rounded(log).getBytes(StandardCharsets.UTF_8)));
    }

    String revisions = "engine " + Revisions.ENGINE + ", channel " + Revisions.CHANNEL + ": ";
    String found = revisions + HexFormat.of().formatHex(digest.digest(), 0, 8);
    String advice = "The revisions have changed. Now set";
    if (GOLDEN.startsWith(revisions)) {
      advice =
          "Simulated results have changed, and would be pooled with saved trials. Raise Revisions.ENGINE if devices behave differently too, or else Revisions.CHANNEL. If no release has these revisions yet, just set";
    }
    assertThat(found).withFailMessage("%s%nGOLDEN = \"%s\";", advice, found).isEqualTo(GOLDEN);
  }

  /** Runtimes differ in the last digits that they work out and print. */
  private static String rounded(String log) {
    return FRACTION
        .matcher(log)
        .replaceAll(
            number ->
                new BigDecimal(number.group(), MathContext.DECIMAL32)
                    .stripTrailingZeros()
                    .toPlainString());
  }
}
