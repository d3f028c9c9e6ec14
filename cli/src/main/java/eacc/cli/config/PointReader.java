package eacc.cli.config;

import eacc.analysis.model.Testbed;
import eacc.cli.config.Conditions.Point;
import eacc.cli.config.keys.ExperimentKeys;
import eacc.cli.config.keys.Fields;
import eacc.cli.config.sweep.Draw;
import eacc.cli.config.sweep.PathValue;
import eacc.cli.config.sweep.SettingWalk;
import eacc.cli.config.yaml.Problems;
import eacc.cli.config.yaml.YamlNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Reads an experiment once for each choice of swept values and each variant, with one draw. */
final class PointReader {
  private final YamlNode tree;
  private final Conditions lists;
  private final Feasibility feasibility;
  private final SettingWalk walk;
  private final SettingsReader settings;
  private final Problems problems;

  /** The policies that share each list of own values, most often the empty one. */
  private final Map<List<PathValue>, List<String>> sharing;

  /** For each choice, the devices that its events may name. A draw may have fewer. */
  private final List<Testbed> typical = new ArrayList<>();

  private int extremes;

  /** Takes an experiment with its testbed, and what {@code --set} says, in place. */
  PointReader(
      YamlNode tree,
      Conditions lists,
      Feasibility feasibility,
      SettingWalk walk,
      SettingsReader settings) {
    this.tree = tree;
    this.lists = lists;
    this.feasibility = feasibility;
    this.walk = walk;
    this.settings = settings;
    problems = settings.problems();
    sharing =
        lists.variants().stream()
            .collect(
                Collectors.groupingBy(
                    Variant::own,
                    LinkedHashMap::new,
                    Collectors.mapping(Variant::policy, Collectors.toList())));
  }

  /** As {@link Draw#extremes}, for all that has been read; 0 if nothing is random. */
  int extremes() {
    return extremes;
  }

  /**
   * The points as {@link Conditions#at} takes them. The typical ones must be read first.
   *
   * @param otherwise stands for a testbed that cannot be read
   */
  List<Map<List<PathValue>, Point>> read(Draw.Pick pick, Testbed otherwise) {
    TestbedReader testbeds = new TestbedReader(settings.records(), problems);
    List<Map<List<PathValue>, Point>> all = new ArrayList<>();
    for (Conditions.Choice choice : lists.choices()) {
      Map<List<PathValue>, Point> points = new LinkedHashMap<>();
      YamlNode chosen = PathValue.applied(tree, choice.values());
      for (Map.Entry<List<PathValue>, List<String>> group : sharing.entrySet()) {
        Draw draw = new Draw(PathValue.applied(chosen, group.getKey()), walk, pick, problems);
        extremes = Math.max(extremes, draw.extremes());
        Fields now = ExperimentFile.fields(draw.tree(), problems);
        YamlNode written = Objects.requireNonNull(now.node(ExperimentKeys.TESTBED));
        Testbed testbed = Objects.requireNonNullElse(testbeds.read(written), otherwise);
        if (typical.size() == all.size()) {
          typical.add(testbed);
        }
        Point point =
            settings.read(now, choice.labels(), testbed, typical.get(all.size()), group.getValue());
        // Otherwise a rate that seems absent may be one that could not be read.
        if (testbeds.clean()) {
          feasibility.checkChannel(now, written, point);
        }
        feasibility.check(now, point);
        draw.possible().forEach(random -> feasibility.check(random, true, testbed));
        points.put(group.getKey(), point.drawnBy(draw));
      }
      all.add(points);
    }
    return all;
  }
}
