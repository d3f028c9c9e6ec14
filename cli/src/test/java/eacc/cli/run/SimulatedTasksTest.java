package eacc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eacc.analysis.model.Condition;
import eacc.analysis.simulator.Simulator;
import eacc.cli.config.ExperimentFile;
import eacc.cli.config.Overrides;
import eacc.runner.log.LogEntry;
import eacc.runner.log.LogEntry.TaskEnd;
import eacc.runner.plugin.Policies;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulatedTasksTest {
  private static final String ALONE =
      """
      policy: no-cooperation
      testbed: {devices: {cam: {role: [source, receiver], compute: 8 Mbps}}}
      """;

  private static final String GROUP =
      """
      testbed:
        network: {rate: 100 Mbps}
        devices:
          cam: {role: [source, receiver], compute: 2 Mbps}
          r1: {role: [receiver, helper], compute: 2 Mbps}
          h1: {role: helper, compute: 4 Mbps}
      """;

  private static final String CAMERA =
      """
      policy: eacc-adaptive
      testbed:
        network: {rate: 100 Mbps}
        devices:
          cam: {role: [source, receiver], compute: 2 Mbps}
          h1: {role: helper, compute: 4 Mbps}
          h2: {role: helper, compute: 4 Mbps}
      """;

  @TempDir private Path folder;

  static List<String> policies() {
    return Policies.names();
  }

  /** A task takes 1 ms on average. The formula's moments are those that the seed drew. */
  @ParameterizedTest
  @CsvSource({"1 kB, 3.333", "1 kB, 1.429", "{exponential: 1 kB}, 3.333", "{exponential: 1 kB}, 2"})
  void oneDeviceHasTheLatencyOfPollaczekAndKhinchine(String size, double everyMillis)
      throws IOException {
    List<TaskEnd> tasks =
        tasks(
            simulate(
                ALONE
                    + "tasks: {cam: {count: 40000, size: %s, every: {exponential: %s ms}}}"
                        .formatted(size, everyMillis)),
            "cam");

    double mean = tasks.stream().mapToDouble(TaskEnd::bytes).average().orElseThrow();
    double square = tasks.stream().mapToDouble(t -> Math.pow(t.bytes(), 2)).average().orElseThrow();
    double rate = 1e-3 / everyMillis;
    assertThat(tasks.stream().mapToLong(SimulatedTasksTest::latency).average().orElseThrow())
        .isCloseTo(mean + rate * square / 2 / (1 - rate * mean), withinPercentage(3));
  }

  @Test
  void eachTaskWaitsForThoseBeforeItAndThenTakesItsWork() throws IOException {
    Map<String, List<LogEntry>> logs =
        simulate(
            ALONE
                + "tasks: {cam: {count: 500, size: {uniform: [1 B, 20 kB]}, work: {uniform: [0.5, 2]}, every: {exponential: 14 ms}}}");

    double free = 0;
    for (TaskEnd task : tasks(logs, "cam")) {
      free = Math.max(free, (double) task.arrivalMicros()) + task.work() * task.bytes();
      assertThat((double) result(task).micros()).isBetween(free - 1, free + 101);
    }
    assertThat(only(logs, "cam", LogEntry.Work.class))
        .singleElement()
        .satisfies(work -> assertThat(work.payloadBytes() + work.framingBytes()).isZero());
  }

  @ParameterizedTest
  @MethodSource("policies")
  void everyPolicyDoesTheSameTasksOnceThoughAHelperLeaves(String policy) throws IOException {
    String yaml =
        GROUP
            + """
            tasks:
              cam: {count: 40, size: {exponential: 10 kB}, every: {exponential: 40 ms}}
              r1: {count: 30, size: 5 kB, result: 20 kB}
            events: [{at: 400ms, device: h1, leave: true}]
            """;
    Map<String, List<LogEntry>> logs = simulate(yaml + "policy: " + policy);

    assertThat(tasks(logs, "cam")).hasSize(40).allMatch(task -> latency(task) > 0);
    assertThat(tasks(logs, "r1")).hasSize(30).allMatch(task -> result(task).bytes() == 20_000);
    assertThat(tasks(logs, "cam"))
        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("result")
        .isEqualTo(tasks(simulate(yaml + "policy: no-cooperation"), "cam"));
    assertThat(only(logs, "cam", LogEntry.Work.class).get(0).micros()).isLessThan(10_000_000);
  }

  @ParameterizedTest
  @MethodSource("policies")
  void everyTaskIsDoneWhileHelpersComeAndGo(String policy) throws IOException {
    String yaml =
        GROUP
            + """
            h2: {role: helper, compute: 4 Mbps, churn: {stay: {exponential: 150ms}, away: 40ms}}
            h3: {role: helper, compute: 8 Mbps, churn: {stay: 30ms, away: {exponential: 10ms}}}
        tasks:
          cam: {count: 200, size: {exponential: 20 kB}, result: 2 kB}
          r1: {count: 100, size: 15 kB, result: 20 kB, every: {exponential: 30 ms}}
        """;
    Map<String, List<LogEntry>> logs = simulate(yaml + "policy: " + policy);

    assertThat(tasks(logs, "cam")).hasSize(200).allMatch(task -> result(task).bytes() == 2_000);
    assertThat(tasks(logs, "r1")).hasSize(100).allMatch(task -> result(task).bytes() == 20_000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"eacc-adaptive", "eacc", "work-stealing"})
  void aHelperThatLeftInTheMiddleOfATaskDoesItsShareOnceItIsBack(String policy) throws IOException {
    String yaml =
        """
        tasks: {cam: {count: 300, size: 50 kB, result: 1 kB}}
        events: [{at: 1050ms, device: h1, leave: true}, {at: 2s, device: h1, enter: true}]
        """;
    List<TaskEnd> tasks = tasks(simulate(CAMERA.replace("eacc-adaptive", policy) + yaml), "cam");

    // From 3 s to 10 s, it has time for 70.
    assertThat(tasks)
        .map(SimulatedTasksTest::result)
        .filteredOn(r -> r.device().equals("h1") && r.micros() > 3e6 && r.micros() <= 10e6)
        .hasSizeBetween(63, 71);
  }

  @Test
  void theAdaptivePolicySendsTasksToTheFasterDevices() throws IOException {
    List<TaskEnd> tasks =
        tasks(
            simulate(
                CAMERA + "tasks: {cam: {count: 60, size: 50 kB, result: 1 kB, every: 500 ms}}"),
            "cam");

    assertThat(tasks.subList(10, 60)).allMatch(task -> latency(task) < 120_000);
  }

  @Test
  void aHelperWhoseFirstTransferWasSlowIsUsedAgain() throws IOException {
    String yaml =
        """
        tasks: {cam: {count: 200, size: 50 kB, result: 1 kB, every: 55 ms}}
        events:
          - {at: 0s, device: h1, wifi-rate: 1 Mbps}
          - {at: 1s, device: h1, wifi-rate: 100 Mbps}
        """;

    List<TaskEnd> tasks = tasks(simulate(CAMERA + yaml), "cam");

    assertThat(tasks.subList(150, 200)).allMatch(task -> latency(task) < 250_000);
  }

  @Test
  void aStragglerCostsABatchLittle() throws IOException {
    List<TaskEnd> tasks =
        tasks(
            simulate(
                CAMERA
                    + """
                    tasks: {cam: {count: 100, size: 50 kB, result: 1 kB}}
                    events: [{at: 1s, device: h2, compute: 10 kbps}]
                    """),
            "cam");

    double idealMicros = 1e6 * (100 * 0.4 - 4) / 6;
    assertThat(tasks).allMatch(task -> result(task).micros() < 1.2 * idealMicros);
  }

  @Test
  void underOverloadTheAdaptivePolicyDropsSomeTasksToSaveTheRest() throws IOException {
    Map<String, List<LogEntry>> logs =
        simulate(
            CAMERA
                + "tasks: {cam: {count: 500, size: 50 kB, result: 1 kB, every: 20 ms, deadline: 400 ms}}");

    List<TaskEnd> done = tasks(logs, "cam").stream().filter(task -> task.result() != null).toList();
    assertThat(only(logs, "cam", LogEntry.TaskDrop.class)).hasSize(500 - done.size());
    // The devices can do half of them.
    assertThat(done).filteredOn(task -> latency(task) <= 400_000).hasSizeGreaterThan(225);
  }

  @Test
  void aReceiverThatIsItsOwnSourceChargesAirtimeToItsHelpersAndShowsAFullChannel()
      throws IOException {
    String yaml =
        CAMERA.replace("100 Mbps", "3 Mbps").replace("eacc-adaptive", "work-stealing")
            + "tasks: {cam: {size: 100 kB, result: 1 kB, count: 100}}\nduration: 30s\nseeds: 1";
    Path file = Files.writeString(folder.resolve("own.yaml"), yaml);

    assertThat(Samples.eacc("run", file, "--simulate", "--out", folder.resolve("out")).exitCode())
        .isZero();

    Map<String, String> condition =
        Samples.rows(folder.resolve("out/report/conditions.csv")).get(0);
    assertThat(Double.parseDouble(condition.get("channel_busy_fraction"))).isGreaterThan(0.9);
    assertThat(condition).containsEntry("limited_by", "channel");
    assertThat(Samples.rows(folder.resolve("out/report/devices.csv")))
        .filteredOn(row -> row.get("device").startsWith("h"))
        .hasSize(2)
        .allSatisfy(
            row -> assertThat(Double.parseDouble(row.get("airtime_share"))).isGreaterThan(0.4));
  }

  private Map<String, List<LogEntry>> simulate(String yaml) throws IOException {
    Path file = Files.writeString(folder.resolve("tasks.yaml"), yaml);
    Condition condition =
        ExperimentFile.read(file, new Overrides(null, null, null, true, List.of()))
            .conditions()
            .get(0);
    return Simulator.run(condition, 1);
  }

  private static List<TaskEnd> tasks(Map<String, List<LogEntry>> logs, String receiver) {
    return only(logs, receiver, TaskEnd.class).stream()
        .sorted(Comparator.comparingInt(TaskEnd::task))
        .toList();
  }

  private static <T> List<T> only(Map<String, List<LogEntry>> logs, String device, Class<T> type) {
    return Objects.requireNonNull(logs.get(device)).stream()
        .filter(type::isInstance)
        .map(type::cast)
        .toList();
  }

  private static TaskEnd.Result result(TaskEnd task) {
    return Objects.requireNonNull(task.result(), "a task was not done");
  }

  private static long latency(TaskEnd task) {
    return result(task).micros() - task.arrivalMicros();
  }
}
