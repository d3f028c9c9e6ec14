package eacc.cli.command;

import eacc.analysis.model.BadInputException;
import eacc.cli.command.plan.PlanText;
import eacc.cli.config.ExperimentFile;
import eacc.cli.config.OverrideOptions;
import eacc.cli.config.Overrides;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "plan",
    description =
        "Checks experiments, and prints their conditions, the optimum of each and the time needed."
            + " Touches no device, but runs plug-ins: use \"eacc inspect\" on a stranger's file.",
    footer = {
      "",
      "Example:",
      "  eacc plan experiment.yaml --testbed lab.yaml --set network.rate=10Mbps"
    })
@SuppressWarnings("NullAway.Init")
public final class PlanCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "EXPERIMENT", arity = "1..*", description = "An experiment's YAML file.")
  private List<Path> files;

  @Mixin private OverrideOptions options;

  @Override
  public Integer call() {
    Overrides overrides = options.overrides();
    PrintWriter out = spec.commandLine().getOut();
    Set<String> errors = new LinkedHashSet<>();
    boolean first = true;
    for (Path file : files) {
      try {
        ExperimentFile.Planned planned = ExperimentFile.planned(file, overrides);
        if (!first) {
          out.println();
        }
        first = false;
        PlanText.lines(planned, overrides.simulate()).forEach(out::println);
      } catch (BadInputException e) {
        String.valueOf(e.getMessage()).lines().forEach(errors::add);
      }
    }
    if (!errors.isEmpty()) {
      throw new BadInputException(String.join("\n", errors));
    }
    return 0;
  }
}
