package eacc.cli.command;

import eacc.analysis.keys.Quantities;
import eacc.analysis.keys.Words;
import eacc.analysis.model.BadInputException;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Experiment;
import eacc.analysis.model.Testbed;
import eacc.analysis.report.Report;
import eacc.analysis.report.ReportStyle;
import eacc.analysis.report.Reports;
import eacc.analysis.results.OnChange;
import eacc.analysis.results.ResultsException;
import eacc.analysis.results.Shard;
import eacc.cli.config.Executions;
import eacc.cli.config.ExperimentFile;
import eacc.cli.config.ExperimentFile.Planned;
import eacc.cli.config.ExperimentWarnings;
import eacc.cli.config.OverrideOptions;
import eacc.cli.config.Overrides;
import eacc.cli.device.local.Scratch;
import eacc.cli.network.lab.Lab;
import eacc.cli.run.ExperimentRun;
import eacc.cli.run.Folders;
import eacc.cli.run.RunSettings;
import eacc.cli.run.simulated.Lengthening;
import eacc.cli.run.trial.Interruption;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code eacc run}. */
@Command(
    name = "run",
    description = "Runs experiments and reports on them. Run again, it resumes.",
    footer = {
      "",
      "Examples:",
      "  eacc run testbeds/quickstart.yaml",
      "  eacc run paper/*.yaml --simulate --out results/paper"
    })
public final class RunCommand extends Subcommand {
  static final Duration PATIENCE = Duration.ofMinutes(10);

  @Parameters(arity = "1..*", paramLabel = "EXPERIMENT", description = "An experiment's file.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "The results folder; with several experiments, each gets a subfolder named after its"
              + " file. Default: results/NAME.")
  private @Nullable Path out;

  @Mixin private OverrideOptions options = new OverrideOptions();

  @Mixin private LabOption labOption = new LabOption();

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Run part I of N, from 1. \"eacc report\" merges the parts.")
  private @Nullable String part;

  @Option(
      names = "--patience",
      paramLabel = "T",
      description = "How long to wait for a lost device to return. Default: 10min.")
  private String patience = PATIENCE.toMinutes() + "min";

  @Option(
      names = "--fresh",
      description = "Set the folder's trials aside, in DIR/set-aside, and start again.")
  private boolean fresh;

  @Option(
      names = "--rerun-changed",
      description =
          "Measure again the conditions whose settings, code or files have changed, and keep the"
              + " trials of the others.")
  private boolean rerunChanged;

  @Override
  public Integer call() throws IOException {
    Overrides overrides = options.overrides();
    OnChange onChange = onChange();
    Shard shard = part == null ? null : OverrideOptions.read("--shard", part, RunCommand::shard);
    Duration wait = OverrideOptions.read("--patience", patience, Quantities::duration);
    if (overrides.simulate() && labOption.given()) {
      throw new BadInputException("--lab runs real runners, and --simulate none; choose one");
    }
    List<Planned> experiments = read(overrides);
    experiments.stream()
        .flatMap(planned -> ExperimentWarnings.of(planned.experiment()).stream())
        .distinct()
        .forEach(stderr()::println);
    List<Testbed> testbeds =
        experiments.stream()
            .flatMap(planned -> planned.experiment().withDrawn())
            .map(Condition::testbed)
            .toList();
    try (Lab lab = labOption.open(testbeds, stderr())) {
      RunSettings settings =
          new RunSettings(overrides.simulate(), shard, wait, Release.version(), onChange, lab);
      return run(experiments, overrides, settings);
    }
  }

  private int run(List<Planned> experiments, Overrides overrides, RunSettings settings)
      throws IOException {
    List<Path> folders = Folders.of(files, out, overrides.testbed(), settings);
    Path root = root(folders);
    Reports.requireFree(root);
    for (Path folder : folders) {
      Reports.requireFree(folder);
    }
    Scratch.removeAbandoned();
    List<ExperimentRun> runs = new ArrayList<>();
    try {
      // Every folder first, so that a refusal comes now and not in the night.
      for (int i = 0; i < folders.size(); i++) {
        Planned planned = experiments.get(i);
        Experiment experiment =
            overrides.simulate()
                ? Lengthening.untilSettled(planned, stderr())
                : planned.experiment();
        runs.add(ExperimentRun.open(experiment, files.get(i), folders.get(i), settings, stderr()));
      }
      int exitCode = 0;
      for (ExperimentRun run : runs) {
        exitCode = Math.max(exitCode, complete(run));
      }
      return Math.max(exitCode, report(runs, root, settings.shard()));
    } finally {
      if (Interruption.requested()) {
        stderr()
            .println(
                "Interrupted. Finished trials are saved: the same command resumes"
                    + (fresh ? ", without --fresh." : "."));
      }
      for (ExperimentRun run : runs) {
        run.close();
      }
    }
  }

  private OnChange onChange() {
    if (fresh && rerunChanged) {
      throw new BadInputException(
          "--fresh measures every condition again, and --rerun-changed only some; choose one");
    }
    if (fresh) {
      return OnChange.START_AFRESH;
    }
    return rerunChanged ? OnChange.RERUN : OnChange.REFUSE;
  }

  /** Reads every file, and says what each executes. */
  private List<Planned> read(Overrides overrides) {
    List<Planned> experiments = new ArrayList<>();
    eachFile(
        files,
        file -> {
          list(file + " loads:", Executions.ofPlugins(file), stderr());
          Planned planned = ExperimentFile.toRun(file, overrides);
          if (!overrides.simulate()) {
            list(file + " executes:", Executions.of(planned.experiment()), stderr());
          }
          experiments.add(planned);
        });
    return experiments;
  }

  /** One experiment's failure does not cost the others their turn. */
  private int complete(ExperimentRun run) throws IOException {
    try {
      run.complete();
      return 0;
    } catch (IOException | BadInputException | ResultsException e) {
      if (Interruption.requested()) {
        throw new InterruptedIOException("interrupted");
      }
      return Failures.explain(e, line());
    }
  }

  /** The folder whose {@code report} shows the whole run. */
  private Path root(List<Path> folders) {
    return folders.size() == 1 ? folders.get(0) : Objects.requireNonNullElse(out, Folders.DEFAULT);
  }

  private int report(List<ExperimentRun> runs, Path root, @Nullable Shard shard)
      throws IOException {
    List<Path> folders =
        runs.stream().filter(ExperimentRun::begun).map(ExperimentRun::folder).toList();
    if (folders.isEmpty()) {
      return 0;
    }
    Report report =
        report(terminal -> Reports.draw(folders, root, ReportStyle.SCREEN, terminal), root);
    // One shard's seeds settle no expectation; the merged report does.
    boolean met = report.expectationsMet() || (shard != null && shard.count() > 1);
    return report.failedTrials() == 0 && met ? 0 : Failures.FAILED;
  }

  private static Shard shard(String typed) {
    Matcher match = Pattern.compile("(\\d{1,6})/(\\d{1,6})").matcher(typed);
    if (match.matches()) {
      int index = Integer.parseInt(match.group(1));
      int count = Integer.parseInt(match.group(2));
      if (index >= 1 && index <= count) {
        return new Shard(index, count);
      }
    }
    throw new IllegalArgumentException(
        Words.quote(typed) + " is no shard; write I/N with I from 1 to N, such as 2/3");
  }
}
