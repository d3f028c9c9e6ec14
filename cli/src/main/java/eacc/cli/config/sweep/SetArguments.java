package eacc.cli.config.sweep;

import static eacc.analysis.keys.Words.quote;

import eacc.analysis.keys.Spelling;
import eacc.cli.config.keys.ExperimentKeys;
import eacc.cli.config.yaml.Place;
import eacc.cli.config.yaml.Problems;
import eacc.cli.config.yaml.TextFile;
import eacc.cli.config.yaml.YamlNode;
import eacc.cli.config.yaml.YamlNode.Entry;
import eacc.cli.config.yaml.YamlTree;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The command line's {@code --set PATH=VALUE}, in the order given: a later one wins. */
public final class SetArguments {
  /** The settings that take a list by themselves, outside {@code vary}. */
  static final List<String> LISTS = List.of("policy", "workload", "helpers", "seeds");

  private static final List<String> AT_THE_TOP =
      Stream.concat(LISTS.stream(), Stream.of("baseline")).toList();

  /** It has no folder, so the files that it names are relative to the working one. */
  private static final Place COMMAND_LINE = new Place(Path.of("--set"), Place.NO_LINE);

  private final List<Entry> entries = new ArrayList<>();

  public SetArguments(List<String> arguments, Problems problems) {
    for (String argument : arguments) {
      String[] parts = TextFile.plain(argument).split("=", 2);
      if (parts.length < 2 || parts[0].isBlank() || parts[1].isBlank()) {
        throw problems.fatal(
            COMMAND_LINE,
            "cannot read " + quote(argument) + "; write PATH=VALUE, as in network.rate=10Mbps");
      }
      YamlNode value = YamlTree.value(COMMAND_LINE, parts[0].strip(), parts[1].strip(), problems);
      entries.add(new Entry(COMMAND_LINE, parts[0].strip(), value));
    }
  }

  /** Puts in the policies, workloads, helpers, seeds and baseline, which need no testbed. */
  public YamlNode withLists(YamlNode experiment) {
    YamlNode tree = experiment;
    for (Entry entry : entries) {
      if (Spelling.match(entry.key(), AT_THE_TOP).isPresent()) {
        tree =
            PathValue.of(entry.place(), ExperimentKeys.SECTION.get(entry.key()), entry.value())
                .in(tree);
      }
    }
    return tree;
  }

  /** All the others. */
  List<Entry> ofPaths() {
    return entries.stream().filter(e -> Spelling.match(e.key(), AT_THE_TOP).isEmpty()).toList();
  }
}
