package eacc.cli.command;

import eacc.analysis.model.BadInputException;
import eacc.analysis.model.Condition;
import eacc.analysis.model.DeviceInfo;
import eacc.analysis.model.Experiment;
import eacc.analysis.model.LabInfo;
import eacc.analysis.model.Testbed;
import eacc.analysis.report.Report;
import eacc.analysis.report.Reports;
import eacc.analysis.results.MergedResults;
import eacc.analysis.results.OnChange;
import eacc.cli.command.reproduce.Restoration;
import eacc.cli.config.TestbedFile;
import eacc.cli.config.yaml.InputPaths;
import eacc.cli.network.lab.Lab;
import eacc.cli.run.ExperimentRun;
import eacc.cli.run.Folders;
import eacc.cli.run.RunSettings;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code eacc reproduce}. */
@Command(
    name = "reproduce",
    description =
        "Runs a results folder's trials again, with the plug-ins that it holds, and says whether"
            + " they agree.",
    footer = {
      "",
      "Examples:",
      "  eacc reproduce theirs --dry-run",
      "  eacc reproduce results/phones --testbed my-phones.yaml --input clips"
    })
public final class ReproduceCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", description = "A results folder, or a folder of its shards.")
  private Path folder = Path.of("");

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the new trials. Default: results/NAME-reproduced.")
  private @Nullable Path out;

  @Option(
      names = "--testbed",
      paramLabel = "FILE",
      description = "Your own devices, under the names that the folder's had.")
  private @Nullable Path testbed;

  @Option(
      names = "--input",
      paramLabel = "PATH",
      description = "An input file that the folder lacks, or a folder of them. May repeat.")
  private List<Path> inputs = new ArrayList<>();

  @Option(
      names = "--command",
      paramLabel = "TEXT",
      description = "The workload's command, of which the folder has only a hash. May repeat.")
  private List<String> commands = new ArrayList<>();

  @Mixin private LabOption labOption = new LabOption();

  @Option(names = "--dry-run", description = "Only list what it would execute.")
  private boolean dryRun;

  @Option(names = "--fresh", description = "Set an earlier reproduction aside, and start again.")
  private boolean fresh;

  @Override
  public Integer call() throws IOException {
    MergedResults results = Reports.open(folder);
    Testbed own = testbed == null ? null : TestbedFile.read(testbed);
    Restoration restoration = new Restoration(folder, results, own, inputs, commands);
    checkLab(results, restoration.simulated());
    Path copy = destination();

    List<String> executions = restoration.executions();
    PrintWriter listing = dryRun ? stdout() : stderr();
    if (executions.isEmpty()) {
      listing.println(folder + " executes nothing but eacc itself.");
    }
    list(folder + (dryRun ? " would execute:" : " executes:"), executions, listing);
    if (dryRun) {
      return 0;
    }

    Experiment experiment = restoration.build();
    OnChange onChange = fresh ? OnChange.START_AFRESH : OnChange.REFUSE;
    try (Lab lab =
        labOption.open(experiment.withDrawn().map(Condition::testbed).toList(), stderr())) {
      RunSettings settings =
          new RunSettings(
              restoration.simulated(), null, RunCommand.PATIENCE, Release.version(), onChange, lab);
      try (ExperimentRun run = ExperimentRun.open(experiment, null, copy, settings, stderr())) {
        run.complete(Set.copyOf(restoration.trials())::contains);
      }
    }
    Path page = copy.resolve("comparison");
    Report report = report(terminal -> Reports.confirm(folder, copy, page, terminal), page);
    return report.expectationsMet() ? 0 : Failures.FAILED;
  }

  private void checkLab(MergedResults results, boolean simulated) {
    Optional<LabInfo> lab =
        results.devices().values().stream().map(DeviceInfo::lab).filter(Objects::nonNull).findAny();
    if (lab.isPresent() && !labOption.given() && testbed == null) {
      throw new BadInputException(
          "%s was measured in the Wi-Fi lab; add --lab %s"
              .formatted(folder, lab.get().standard().replace("802.11", "")));
    } else if (simulated && labOption.given()) {
      throw new BadInputException(folder + " was simulated, on no device; drop --lab");
    }
  }

  /** Trials among the folder's own would be compared with themselves. */
  private Path destination() throws IOException {
    Path original = folder.toRealPath();
    Path copy =
        Objects.requireNonNullElse(
            out, Folders.DEFAULT.resolve(original.getFileName() + "-reproduced"));
    Path real = Files.exists(copy) ? copy.toRealPath() : Path.of(InputPaths.absolute(copy));
    if (real.startsWith(original)) {
      throw new BadInputException(
          copy + " is within " + folder + "; give --out a folder of its own for the new trials");
    }
    return copy;
  }
}
