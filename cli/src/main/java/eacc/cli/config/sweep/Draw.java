package eacc.cli.config.sweep;

import static eacc.analysis.keys.Words.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import eacc.analysis.keys.RecordKeys;
import eacc.analysis.model.Churn;
import eacc.analysis.model.Sha256;
import eacc.analysis.model.Trait;
import eacc.cli.config.keys.ExperimentKeys;
import eacc.cli.config.keys.Limits;
import eacc.cli.config.yaml.Problems;
import eacc.cli.config.yaml.YamlNode;
import eacc.cli.config.yaml.YamlNode.Mapping;
import eacc.cli.config.yaml.YamlNode.Scalar;
import eacc.runner.trial.Seeds;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Puts a value in the place of each distribution in an experiment, and numbers its counted devices.
 * A seed's value depends only on the seed, the setting's path and its distribution, so no other
 * line of the file, and no policy or swept value, can change it.
 */
public final class Draw {
  /** Which value each distribution takes. */
  public sealed interface Pick {}

  /** The median or the first choice, and the largest count. */
  public record Typical() implements Pick {}

  /** Each distribution takes one of its extremes. {@link #extremes} numbers cover them all. */
  public record Extreme(int number) implements Pick {}

  public record Seed(long seed) implements Pick {}

  private final SettingWalk walk;
  private final Pick pick;
  private final Problems problems;
  private final Map<String, String> distributions = new LinkedHashMap<>();
  private final Map<String, String> values = new LinkedHashMap<>();
  private final List<Sweep> possible = new ArrayList<>();
  private final Map<String, Integer> eventsSeen = new HashMap<>();
  private final YamlNode tree;
  private int extremes;

  /** Takes an experiment with its testbed in place. Stops at a distribution that cannot be read. */
  public Draw(YamlNode experiment, SettingWalk walk, Pick pick, Problems problems) {
    this(experiment, walk, pick, Set.of(), problems);
  }

  /** Leaves the counted devices named in {@code kept} as they are written. */
  public Draw(
      YamlNode experiment, SettingWalk walk, Pick pick, Set<String> kept, Problems problems) {
    this.walk = walk;
    this.pick = pick;
    this.problems = problems;
    int before = problems.count();
    YamlNode counted =
        walk.experiment(
            experiment,
            (path, node) ->
                path.setting().equals(ExperimentKeys.COUNT) ? drawn(path, node, experiment) : node);
    problems.throwIfAnySince(before);
    YamlNode expanded = DeviceCounts.expanded(counted, kept, problems);
    tree =
        walk.experiment(
            expanded,
            (path, node) ->
                Collections.disjoint(path.selects(ExperimentKeys.DEVICES), kept)
                    ? drawn(path, node, expanded)
                    : node);
    problems.throwIfAnySince(before);
  }

  /** The experiment, with nothing left to chance. */
  public YamlNode tree() {
    return tree;
  }

  /** Each in its standard spelling, by its path. */
  public Map<String, String> distributions() {
    return Collections.unmodifiableMap(distributions);
  }

  /** The label of each drawn value, by its path. */
  public Map<String, String> values() {
    return Collections.unmodifiableMap(values);
  }

  /** Each distribution as a sweep over its extremes. */
  public List<Sweep> possible() {
    return possible;
  }

  /** How many {@link Extreme}s it takes to meet every extreme of the distributions seen. */
  public int extremes() {
    return extremes;
  }

  private @Nullable YamlNode drawn(SettingPath path, YamlNode node, YamlNode experiment) {
    RandomValue random = read(path, node);
    if (random == null) {
      return null;
    }
    String text = Labels.label(path, node);
    YamlNode value = resolved(path, random, stream(path, text, experiment), 1);
    distributions.put(path.name(), text);
    values.put(path.name(), random.label(path, value));
    return value;
  }

  /**
   * One of the choices of a {@code one-of} may hold distributions in its turn.
   *
   * @param outer the product of the numbers of choices in the lists that this one lies in
   */
  private YamlNode resolved(SettingPath path, RandomValue random, String stream, int outer) {
    List<YamlNode> ends = random.extremes();
    int cases = (int) Math.min((long) outer * ends.size(), Limits.CONDITIONS);
    extremes = Math.max(extremes, cases);
    YamlNode value;
    if (pick instanceof Seed chance) {
      long index = ByteBuffer.wrap(Sha256.digest().digest(stream.getBytes(UTF_8))).getLong();
      value = random.at(Seeds.uniform(chance.seed(), index));
    } else if (pick instanceof Extreme extreme) {
      value = ends.get(extreme.number() / outer % ends.size());
    } else {
      value = path.setting().equals(ExperimentKeys.COUNT) ? largest(path, ends) : random.typical();
      List<List<PathValue>> each =
          ends.stream().map(end -> List.of(new PathValue(random.place(), path, end))).toList();
      possible.add(new Sweep(random.place(), path.name(), each, List.of()));
    }
    return walk.value(
        path,
        value,
        (inner, node) -> {
          RandomValue nested = read(inner, node);
          return nested == null
              ? null
              : resolved(inner, nested, stream + " " + inner.name(), cases);
        });
  }

  private YamlNode largest(SettingPath path, List<YamlNode> counts) {
    return Collections.max(counts, Comparator.comparingDouble(count -> size(path, count)));
  }

  /** One that cannot be read comes first, so that it is refused. */
  private double size(SettingPath path, YamlNode count) {
    RandomValue nested = read(path, count);
    if (nested != null) {
      return size(path, largest(path, nested.extremes()));
    }
    try {
      return NumberScale.of(path, List.of(count), Map.of()).numbers().get(0);
    } catch (IllegalArgumentException e) {
      return Double.POSITIVE_INFINITY;
    }
  }

  /** Null if it is no distribution for a seed to draw, or has been refused. */
  private @Nullable RandomValue read(SettingPath path, YamlNode node) {
    boolean forEachTask = !path.selects(ExperimentKeys.TASKS).isEmpty();
    boolean forEachStay = RecordKeys.of(Churn.class).section().settings().contains(path.setting());
    if (forEachTask
        || forEachStay
        || !RandomValue.isMeant(node, path.setting(), walk.workloads())) {
      return null;
    }
    try {
      path.checkCanChange();
      return RandomValue.of((Mapping) node, path, walk.options());
    } catch (IllegalArgumentException e) {
      problems.add(node.place(), "cannot draw " + quote(path.name()) + ": " + e.getMessage());
      return null;
    }
  }

  /**
   * The name that, with the seed, decides a draw. {@code compute.default} is {@code compute}. An
   * event goes by its device and its distribution, since its number changes with the list's order.
   */
  private String stream(SettingPath path, String distribution, YamlNode experiment) {
    Set<String> number = path.selects(ExperimentKeys.EVENTS);
    if (number.isEmpty()) {
      String name = path.name();
      return path.setting().is(Trait.SHORTHAND) ? name.substring(0, name.lastIndexOf('.')) : name;
    }
    YamlNode events = Objects.requireNonNull(experiment.at(ExperimentKeys.EVENTS.key()));
    Mapping event = (Mapping) events.asList().get(Integer.parseInt(number.iterator().next()) - 1);
    String device = event.get("device") instanceof Scalar name ? name.text() : "";
    String stream = "events." + device + "." + path.setting().key() + " " + distribution;
    return stream + " " + eventsSeen.merge(stream, 1, Integer::sum);
  }
}
