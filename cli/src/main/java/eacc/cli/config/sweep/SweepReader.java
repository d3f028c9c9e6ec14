package eacc.cli.config.sweep;

import static eacc.analysis.keys.Words.quote;

import eacc.analysis.keys.Words;
import eacc.cli.config.keys.ExperimentKeys;
import eacc.cli.config.keys.Fields;
import eacc.cli.config.keys.Limits;
import eacc.cli.config.yaml.Problems;
import eacc.cli.config.yaml.YamlNode;
import eacc.cli.config.yaml.YamlNode.Entry;
import eacc.cli.config.yaml.YamlNode.Mapping;
import eacc.cli.config.yaml.YamlNode.Scalar;
import eacc.cli.config.yaml.YamlNode.Sequence;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads {@code vary}, and what {@code --set} puts in its place or beside it. */
public final class SweepReader {
  private static final Pattern NUMBERS_AND_UNIT =
      Pattern.compile("([-+]?[\\d.]++(?:, *[\\d.]++)++)([^\\d.,]*)");

  private final SettingPaths paths;
  private final Problems problems;
  private final Map<String, SettingPath> known = new HashMap<>();
  private final List<Sweep> sweeps = new ArrayList<>();
  private final List<PathValue> fixed = new ArrayList<>();

  /** How many events the experiment lists. */
  private int events;

  public SweepReader(
      Fields experiment, SetArguments arguments, SettingPaths paths, Problems problems) {
    this.paths = paths;
    this.problems = problems;
    events = count(experiment.node(ExperimentKeys.EVENTS));
    List<Entry> written =
        experiment.node(ExperimentKeys.VARY) instanceof Sequence list
            ? List.of(new Entry(experiment.place(ExperimentKeys.VARY), SettingPaths.TOGETHER, list))
            : experiment.named(ExperimentKeys.VARY, "{network.rate: [10 Mbps, 20 Mbps]}");
    written.forEach(entry -> attempt("vary", entry, () -> listed(entry).forEach(this::vary)));
    arguments
        .ofPaths()
        .forEach(entry -> attempt("set", entry, () -> listed(entry).forEach(this::set)));
  }

  public List<Sweep> sweeps() {
    return List.copyOf(sweeps);
  }

  /** What {@code --set} says for every condition. */
  public List<PathValue> fixed() {
    return List.copyOf(fixed);
  }

  /**
   * The sweep that a key names, with the label that it has for a value.
   *
   * @throws IllegalArgumentException if there is no such sweep or value
   */
  public Map.Entry<String, String> select(Entry entry) {
    String name = paths.name(entry.key());
    Sweep sweep =
        sweeps.stream()
            .filter(s -> s.name().equals(name))
            .findFirst()
            .orElseThrow(() -> new IllegalArgumentException("it is not under \"vary\"; remove it"));
    List<String> labels = sweep.values().stream().map(value -> Labels.of(name, value)).toList();
    String label = Words.among(labels, name).apply(Labels.of(name, value(entry, entry.value())));
    return Map.entry(name, sweep.labels().get(labels.indexOf(label)));
  }

  private void attempt(String verb, Entry entry, Runnable step) {
    try {
      step.run();
    } catch (IllegalArgumentException e) {
      problems.add(
          entry.place(), "cannot " + verb + " " + quote(entry.key()) + ": " + e.getMessage());
    }
  }

  private void vary(Entry entry) {
    checkNoBareComma(entry);
    Sweep sweep = sweep(entry);
    for (SettingPath path : sweep.paths()) {
      checkNotVaried(path);
      path.checkCanChange();
    }
    sweeps.add(sweep);
  }

  private void set(Entry entry) {
    checkNoBareComma(entry);
    String name = paths.name(entry.key());
    for (int i = 0; i < sweeps.size(); i++) {
      if (sweeps.get(i).name().equals(name)) {
        sweeps.remove(i);
        Sequence one = new Sequence(entry.place(), List.of(entry.value()));
        vary(isEvents(name) ? new Entry(entry.place(), entry.key(), one) : entry);
        sweeps.add(i, sweeps.remove(sweeps.size() - 1));
        return;
      }
    }
    if (entry.value() instanceof Sequence && !isEvents(name)) {
      vary(entry);
      return;
    }
    for (PathValue assignment : value(entry, entry.value())) {
      checkNotVaried(assignment.path());
      fixed.add(assignment);
    }
    if (isEvents(name)) {
      events = count(entry.value());
    }
  }

  private Sweep sweep(Entry entry) {
    String name = paths.name(entry.key());
    List<YamlNode> nodes = entry.value().asList();
    if (nodes.isEmpty() || entry.value().blank()) {
      throw new IllegalArgumentException("it has no values; list them as [a, b]");
    }
    if (nodes.size() > Limits.CONDITIONS) {
      throw new IllegalArgumentException(
          "its values pass the limit of "
              + Words.grouped(Limits.CONDITIONS)
              + " conditions; list fewer");
    }
    List<List<PathValue>> values = nodes.stream().map(node -> value(entry, node)).toList();
    List<String> labels = Labels.inOneUnit(values.stream().map(v -> Labels.of(name, v)).toList());
    Set<String> seen = new HashSet<>();
    for (String label : labels) {
      if (!seen.add(label)) {
        throw new IllegalArgumentException(quote(label) + " is listed twice; remove one");
      }
    }
    return new Sweep(entry.place(), name, values, labels);
  }

  /** What one value of a key sets. */
  private List<PathValue> value(Entry entry, YamlNode node) {
    List<PathValue> all = new ArrayList<>();
    for (Entry leaf : flat(new Entry(entry.place(), entry.key(), node))) {
      if (paths.group(leaf.key()).isPresent()) {
        throw new IllegalArgumentException(
            "it holds several settings; name one of them, or list maps such as [{a: 1, b: 2}]");
      }
      SettingPath path = known.computeIfAbsent(leaf.key(), paths::of);
      checkEvent(path);
      if (all.stream().anyMatch(other -> other.path().overlaps(path))) {
        throw new IllegalArgumentException("one map sets " + path.name() + " twice; keep one");
      }
      all.add(new PathValue(leaf.place(), path, leaf.value()));
    }
    all.sort(Comparator.comparing(assignment -> assignment.path().name()));
    return all;
  }

  /** With a list in the place of each range. */
  private List<Entry> listed(Entry line) {
    List<Entry> all = new ArrayList<>();
    for (Entry entry : flat(line)) {
      YamlNode values = entry.value();
      if (Ranges.isRange(values)) {
        values = Ranges.values(values, paths.of(entry.key()), paths.walk().options(), problems);
      }
      if (values != null) {
        all.add(new Entry(entry.place(), entry.key(), values));
      }
    }
    return all;
  }

  /** Spells {@code parameters: {M: x}} as {@code parameters.M: x}. */
  private List<Entry> flat(Entry entry) {
    Optional<String> group = paths.group(entry.key());
    if (group.isEmpty() || !(entry.value() instanceof Mapping map)) {
      return List.of(entry);
    }
    String start = group.get().equals(SettingPaths.TOGETHER) ? "" : group.get() + ".";
    return map.entries().stream()
        .flatMap(e -> flat(new Entry(e.place(), start + e.key(), e.value())).stream())
        .toList();
  }

  /** Here a list is as likely as one value, so {@code 500,5000} must not pass for 500.5. */
  private static void checkNoBareComma(Entry entry) {
    if (entry.value() instanceof Scalar scalar) {
      String text = Normalizer.normalize(scalar.text(), Normalizer.Form.NFKC);
      Matcher numbers = NUMBERS_AND_UNIT.matcher(text);
      if (numbers.matches()) {
        String unit = numbers.group(2);
        String list =
            "["
                + numbers.group(1).replaceAll(", *", Matcher.quoteReplacement(unit + ", "))
                + unit
                + "]";
        throw new IllegalArgumentException(
            quote(text)
                + " may be one value or several; write "
                + quote(list)
                + " for several, or one value with a decimal point and no comma");
      }
    }
  }

  private void checkEvent(SettingPath path) {
    if (path.selects(ExperimentKeys.EVENTS).stream().anyMatch(n -> Integer.parseInt(n) > events)) {
      throw new IllegalArgumentException("there is no such event; list it under \"events\"");
    }
  }

  private void checkNotVaried(SettingPath path) {
    for (Sweep other : sweeps) {
      if (other.paths().stream().anyMatch(path::overlaps)) {
        throw new IllegalArgumentException(other.name() + " sets it too; keep one of them");
      }
    }
  }

  private static boolean isEvents(String name) {
    return name.equals(ExperimentKeys.EVENTS.key());
  }

  private static int count(@Nullable YamlNode events) {
    return events instanceof Sequence list ? list.items().size() : 0;
  }
}
