package eacc.cli.config;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import eacc.cli.Eacc;
import eacc.cli.config.yaml.TextFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LimitsTest {
  private record Excess(String yaml, String message) {}

  private static String each(int count, String between, IntFunction<String> item) {
    return IntStream.rangeClosed(1, count).mapToObj(item).collect(joining(between));
  }

  private static String testbed(int helpers) {
    return "testbed:\n network: {rate: 20 Mbps}\n devices:\n  s: {role: source}\n"
        + "  r1: {role: receiver, compute: 1 Mbps}\n"
        + each(helpers, "", i -> "  h" + i + ": {role: helper, compute: 1 Mbps}\n");
  }

  private static String sweep(String key, int values) {
    return "  parameters." + key + ": [" + each(values, ", ", String::valueOf) + "]\n";
  }

  @Test
  @Tag("slow")
  void eachLimitIsRefusedByNameWithinASmallHeap(@TempDir Path folder) throws IOException {
    String small = testbed(1);
    List<Excess> all =
        List.of(
            new Excess("#".repeat(TextFile.MOST_BYTES + 1), "limit of 1 MiB"),
            new Excess("a: " + "b".repeat(1_000_000), "limit of 65,536 characters"),
            new Excess("a: " + "[\n".repeat(400_000), "limit of 32;"),
            new Excess(
                "a0: &a0 x\n" + each(40, "", i -> "a" + i + ": &a" + i + " [*a" + (i - 1) + "]\n"),
                "limit of 32;"),
            new Excess(
                "a0: &a0 x\n"
                    + each(
                        9,
                        "",
                        i ->
                            "a"
                                + i
                                + ": &a"
                                + i
                                + " ["
                                + ("*a" + (i - 1) + ", ").repeat(9)
                                + "]\n"),
                "limit of 250,000 values"),
            new Excess(testbed(999), "1,001 devices are more than the limit of 1,000"),
            new Excess(
                small + "vary:\n" + sweep("M", 2000) + sweep("Rmax", 2000) + sweep("Dmax", 2000),
                "8,000,000,000 conditions are more than the limit of 10,000"),
            new Excess(small + "seeds: 99999999999", "use 1 to 100000"),
            new Excess(small + "seeds: 60000\nhelpers: [0, 1]", "limit of 100,000 trials"),
            new Excess(testbed(900) + "vary:\n" + sweep("M", 300), "limit of 250,000 in all"),
            new Excess(
                small + "events:\n" + "- {at: 1s, device: h1, battery: 5%}\n".repeat(1001),
                "limit of 1,000;"),
            new Excess(
                small + "duration: 24 h\nparameters: {sample-period: 10 ms}", "1,000,000 samples"),
            new Excess(small + each(50_000, "\n", i -> "k" + i + ": 1"), "Stopped at 100 errors"));
    Desk desk = new Desk(folder);
    List<String> arguments = new ArrayList<>(List.of("plan"));
    for (Excess excess : all) {
      arguments.add(desk.write(arguments.size() + ".yaml", excess.yaml()).toString());
    }
    Eacc.Result result =
        Eacc.run(folder, Map.of("JAVA_TOOL_OPTIONS", "-Xmx256m"), arguments.toArray(String[]::new));
    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).containsSubsequence(all.stream().map(Excess::message).toList());
  }

  @Test
  @Tag("slow")
  void aGroupOfAThousandDevicesCanBeSwept(@TempDir Path folder) {
    String yaml =
        testbed(998) + "helpers: [25, 250, all]\nvary: {devices.*.compute: [1 Mbps, 2 Mbps]}";
    Path file = new Desk(folder).write("large.yaml", yaml);
    assertThat(ExperimentFile.read(file, Overrides.SIMULATE).conditions())
        .map(condition -> condition.testbed().devices().size())
        .containsExactly(27, 27, 252, 252, 1000, 1000);
  }
}
