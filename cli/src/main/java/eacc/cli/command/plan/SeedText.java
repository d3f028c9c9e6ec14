package eacc.cli.command.plan;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Experiment;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.report.tables.Table;
import eacc.analysis.simulator.optimum.Optimum;
import eacc.analysis.simulator.optimum.Split;
import eacc.cli.config.SeedFile;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** One seed of an experiment as YAML that runs, with what its optimum does as comments. */
public final class SeedText {
  private SeedText() {}

  /** Takes the experiment with the times that it will run with. */
  public static List<String> lines(Experiment experiment, SeedFile file, long seed) {
    List<String> lines = new ArrayList<>(file.yaml(experiment, seed).lines().toList());
    Set<String> told = new HashSet<>();
    for (int index = 0; index < experiment.conditions().size(); index++) {
      Condition condition = experiment.condition(index, seed);
      String heading = "The optimum with " + settings(condition) + ":";
      if (told.add(heading)) {
        lines.add("");
        (heading + "\n" + optimum(condition, seed)).lines().forEach(line -> lines.add("# " + line));
      }
    }
    return lines;
  }

  private static String settings(Condition condition) {
    List<String> words =
        new ArrayList<>(
            List.of(condition.workload(), Wording.count(condition.helpers(), "helper")));
    condition.varied().forEach((path, label) -> words.add(path + " " + label));
    return String.join(", ", words);
  }

  private static String optimum(Condition condition, long seed) {
    double alpha = Optimum.declaredAlpha(condition);
    Optimum optimum =
        Double.isNaN(alpha)
            ? Optimum.of(condition)
            : Optimum.of(condition, alpha, List.of(seed), false);
    if (optimum.reason().isPresent()) {
      return "None, since " + optimum.reason().get() + ".";
    }
    Split split = optimum.split();
    return new Table<>(
            condition.testbed().devices().stream()
                .filter(d -> d.role() != Device.Role.SOURCE)
                .toList())
        .text("device", Device::name)
        .figure("receives_mbps", d -> decimals(optimum.mbps(d.name()).orElse(Double.NaN)))
        .figure("processes_mbps", d -> decimals(split.workMbps(d.name())))
        .figure("work_share", d -> decimals(split.workShare(d.name())))
        .figure("airtime_share", d -> decimals(split.airtimeShare(d.name())))
        .plain();
  }

  private static String decimals(double number) {
    return Double.isNaN(number) ? "" : String.format(Locale.ROOT, "%.3f", number);
  }
}
