package eacc.analysis.model;

import eacc.runner.trial.Parameters;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One combination of an experiment's settings, which runs once for each seed.
 *
 * @param varied the value of each {@code vary} path, as a label such as {@code 30%}, in the order
 *     written
 * @param testbed with the varied values applied, and only the helpers that this condition uses
 * @param arrivals if set, each receiver's packets arrive at this rate in place of flow control
 * @param files by receiver; one without a file gets an endless seeded stream
 * @param audience the receivers that want the same data. Each also helps, and has the same file
 * @param events only those of this condition's devices
 * @param revision what its trials ran under: {@link Revisions#ENGINE}, unless a folder of another
 *     release says otherwise. It labels results, and selects no behaviour
 * @param options the policy's and the workload's own settings, as text by name
 * @param policyPlugin null if the policy is built in
 * @param workloadPlugin null if the workload is built in
 * @param variant the user's name for the policy with these parameters and options
 * @param randomness if set, each seed draws a condition of its own, and this one is only typical
 * @param drawn in a condition that a seed has drawn, each drawn value as a label, by its path
 * @param tasks by receiver: of every one, or of none
 * @param shipped the files that a command finds in its folder
 */
public record Condition(
    String policy,
    String workload,
    Map<String, String> varied,
    Testbed testbed,
    @Key(
            doc = "Of each trial; with files or counted tasks, the time limit.",
            range = {0.1, 24 * 3600})
        Duration duration,
    @Key(doc = "Left out of averages, not out of curves.", is = Trait.OR_NONE) Duration warmup,
    Parameters parameters,
    @Nullable Rate arrivals,
    Map<String, InputFile> files,
    List<String> audience,
    List<Event> events,
    int revision,
    Map<String, String> options,
    @Nullable Plugin policyPlugin,
    @Nullable Plugin workloadPlugin,
    @Nullable String variant,
    @Nullable Randomness randomness,
    Map<String, String> drawn,
    Map<String, Tasks> tasks,
    List<InputFile> shipped)
    implements Copyable<Condition> {

  public Condition {
    drawn = Objects.requireNonNullElse(drawn, Map.of());
    audience = Objects.requireNonNullElse(audience, List.of());
    tasks = Objects.requireNonNullElse(tasks, Map.of());
    shipped = Objects.requireNonNullElse(shipped, List.of());
  }

  /** Endless streams with the usual parameters, for this release to run. */
  public static Condition of(
      String policy, String workload, Testbed testbed, Duration duration, Duration warmup) {
    return new Condition(
        policy,
        workload,
        Map.of(),
        testbed,
        duration,
        warmup,
        Parameters.DEFAULTS,
        null,
        Map.of(),
        List.of(),
        List.of(),
        Revisions.ENGINE,
        Map.of(),
        null,
        null,
        null,
        null,
        Map.of(),
        Map.of(),
        List.of());
  }

  /** What results call its policy: the variant's name, if it is one. */
  public String name() {
    return variant == null ? policy : variant;
  }

  /** Whether each seed draws a condition of its own, and this one is only typical of those. */
  public boolean random() {
    return randomness != null;
  }

  /** Makes these receivers an audience: each helps too, and wants the file of any of them. */
  public Condition withAudience(List<String> members) {
    Map<String, InputFile> all = new TreeMap<>(files);
    members.stream()
        .filter(files::containsKey)
        .findFirst()
        .ifPresent(named -> members.forEach(member -> all.put(member, files.get(named))));

    return with(Condition::audience, members)
        .with(Condition::files, Collections.unmodifiableMap(all))
        .withDevices(
            d ->
                members.contains(d.name())
                    ? d.with(Device::role, Device.Role.RECEIVER_AND_HELPER)
                    : d);
  }

  public Condition withDevices(UnaryOperator<Device> change) {
    return with(Condition::testbed, testbed.withDevices(change));
  }

  public Condition withPlugins(@Nullable Plugin newPolicy, @Nullable Plugin newWorkload) {
    return with(Condition::policyPlugin, newPolicy).with(Condition::workloadPlugin, newWorkload);
  }

  /** Those of its policy and its workload that are not built in. */
  public List<Plugin> plugins() {
    return Stream.concat(Stream.ofNullable(policyPlugin), Stream.ofNullable(workloadPlugin))
        .toList();
  }

  /** Those that its links and processors follow. */
  public List<RateTrace> traces() {
    return testbed.devices().stream()
        .flatMap(d -> Stream.of(d.link().trace(), d.compute().traceFor(workload)))
        .filter(Objects::nonNull)
        .toList();
  }

  /** Whether some device comes and goes at times that the seed draws. */
  public boolean churns() {
    return testbed.devices().stream().anyMatch(device -> device.churn() != null);
  }

  /** Whether events or churn change something during a trial. */
  public boolean scripted() {
    return !events.isEmpty() || churns();
  }

  public boolean hasTasks() {
    return !tasks.isEmpty();
  }

  /** Whether a receiver has a file or a number of tasks, and so can be done before time is up. */
  public boolean ends(String receiver) {
    Tasks own = tasks.get(receiver);
    return files.containsKey(receiver) || (own != null && own.spec().count() != null);
  }

  /** Whether some receiver {@link #ends}. */
  public boolean anyEnds() {
    return testbed.receivers().stream().anyMatch(receiver -> ends(receiver.name()));
  }

  /** Every file that its trials read. */
  public List<InputFile> inputs() {
    return Stream.of(
            files.values().stream(),
            tasks.values().stream().flatMap(own -> own.files().stream()),
            shipped.stream())
        .flatMap(some -> some)
        .toList();
  }

  public int helpers() {
    return testbed.helpers().size();
  }

  /** Whether a figure of it rests on a virtual device, pacing or shaping. */
  public boolean emulated() {
    return testbed.shaped()
        || events.stream().anyMatch(event -> event.compute() != null)
        || testbed.devices().stream()
            .anyMatch(d -> d.access().virtual() || d.compute().forWorkload(workload) != null);
  }
}
