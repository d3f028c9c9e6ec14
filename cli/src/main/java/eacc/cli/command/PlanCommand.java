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
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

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
public final class PlanCommand extends Subcommand {
  @Parameters(paramLabel = "EXPERIMENT", arity = "1..*", description = "An experiment's YAML file.")
  private List<Path> files = new ArrayList<>();

  @Mixin private OverrideOptions options = new OverrideOptions();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description =
          "Print the experiment as this seed draws it, as YAML that runs, and what the optimum gives each device to do.")
  private @Nullable Long seed;

  @Override
  public Integer call() throws IOException {
    Overrides overrides = options.overrides();
    if (seed != null) {
      oneSeed(seed, overrides).forEach(stdout()::println);
      return 0;
    }
    List<ExperimentFile.Planned> plans = new ArrayList<>();
    eachFile(
        files,
        file -> {
          ExperimentFile.Planned planned = ExperimentFile.planned(file, overrides);
          if (!plans.isEmpty()) {
            stdout().println();
          }
          plans.add(planned);
          PlanText.lines(planned, overrides.simulate()).forEach(stdout()::println);
        });
    return 0;
  }

  private List<String> oneSeed(long chosen, Overrides given) throws IOException {
    if (files.size() > 1 || chosen < 0) {
      throw new BadInputException("--seed takes one experiment, and a seed of 0 or more");
    }
    Overrides overrides = given.with(Overrides::seeds, List.of(chosen));
    ExperimentFile.Planned planned = ExperimentFile.planned(files.get(0), overrides);
    Experiment experiment = planned.experiment();
    if (overrides.simulate() || experiment.withDrawn().anyMatch(ExperimentFile::simulationOnly)) {
      experiment = Lengthening.untilSettled(planned, stderr());
    } else if (planned.untilSettled()) {
      stderr()
          .println(
              "This has the duration of a run on devices. For a simulation's, add --simulate.");
    }
    return SeedText.lines(experiment, planned.file(), chosen);
  }
}
