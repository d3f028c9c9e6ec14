package eacc.cli.command.plan;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Experiment;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.simulator.optimum.Optimum;
import eacc.cli.config.SeedFile;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** One seed of an experiment as YAML that runs, with what its optimum does as comments. */
public final class SeedText {
  private SeedText() {}

  /** Takes the experiment with the times that it will run with. */
  public static List<String> lines(Experiment experiment, SeedFile file, long seed) {
    List<String> lines = new ArrayList<>(file.yaml(experiment, seed).lines().toList());
    Set<String> told = new LinkedHashSet<>();
    for (int index = 0; index < experiment.conditions().size(); index++) {
      told.add(optimum(experiment.condition(index, seed), seed));
    }
    for (String text : told) {
      lines.add("");
      text.lines().forEach(line -> lines.add("# " + line));
    }
    return lines;
  }

  private static String optimum(Condition condition, long seed) {
    List<String> words =
        new ArrayList<>(
            List.of(condition.workload(), Wording.count(condition.helpers(), "helper")));
    condition.varied().forEach((path, label) -> words.add(path + " " + label));
    Optimum optimum = Optimum.of(condition, Optimum.declaredAlpha(condition), List.of(seed), false);
    String heading = "The optimum with " + String.join(", ", words);
    return heading;
  }
}
