package eacc.cli.command;

import eacc.analysis.model.BadInputException;
import eacc.analysis.model.Experiment;
import eacc.cli.command.plan.PlanText;
import eacc.cli.command.plan.SeedText;
import eacc.cli.config.ExperimentFile;
import eacc.cli.config.OverrideOptions;
import eacc.cli.config.Overrides;
import eacc.cli.run.simulated.Lengthening;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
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

  @Option(
      names = "--seed",
      paramLabel = "N",
      description =
          "Print the experiment as this seed draws it, as YAML that runs, and what the optimum gives each device to do.")
  private @Nullable Long seed;

  @Override
  public Integer call() throws IOException {
    Overrides overrides = options.overrides();
    PrintWriter out = spec.commandLine().getOut();
    if (seed != null) {
      oneSeed(seed, overrides).forEach(out::println);
      return 0;
    }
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

  private List<String> oneSeed(long chosen, Overrides given) throws IOException {
    if (files.size() > 1 || chosen < 0) {
      throw new BadInputException("--seed takes one experiment, and a seed of 0 or more");
    }
    Overrides overrides =
        new Overrides(
            given.testbed(), List.of(chosen), given.duration(), given.simulate(), given.settings());
    ExperimentFile.Planned planned = ExperimentFile.planned(files.get(0), overrides);
    PrintWriter err = spec.commandLine().getErr();
    Experiment experiment = planned.experiment();
    if (overrides.simulate() || experiment.withDrawn().anyMatch(ExperimentFile::simulationOnly)) {
      experiment = Lengthening.untilSettled(planned, err);
    } else if (planned.untilSettled()) {
      err.println("This has the duration of a run on devices. For a simulation's, add --simulate.");
    }
    return SeedText.lines(experiment, planned.file(), chosen);
  }
}
