package eacc.analysis.report;

import eacc.analysis.report.figures.FigureFolder;
import eacc.analysis.report.pages.Pages;
import eacc.analysis.report.reading.TrialFigures;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.report.tables.TableFiles;
import eacc.analysis.results.MergedResults;
import eacc.analysis.results.ReportFolder;
import eacc.analysis.results.ResultsException;
import eacc.analysis.results.ResultsFolder;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Draws reports from results folders alone. */
public final class Reports {
  /** Each thread holds a trial's logs or a chart's pixels, so memory bounds their number. */
  private static final int MOST_THREADS = 4;

  private Reports() {}

  /**
   * Draws into {@code out/report}. Shards are merged, and a folder that has no manifest stands for
   * those inside it. Several experiments get a report each, and {@code out/report} their index. A
   * report that was once drawn for a paper stays so.
   *
   * @param terminal gets each experiment's text, before its figures are drawn
   * @throws ResultsException if a folder holds no results that can be read, or merged as asked
   */
  public static Report draw(
      List<Path> folders, Path out, ReportStyle style, Consumer<String> terminal)
      throws IOException {
    List<ExperimentReport> drawn = new ArrayList<>();
    for (ReportTarget each : ReportTarget.of(folders, out)) {
      drawn.add(onFewThreads(() -> write(each, style, terminal)));
    }
    return drawn.size() == 1 ? drawn.get(0).report() : index(drawn, out.resolve("report"));
  }

  /**
   * Lets a run find out before its first trial that {@code out/report} is not eacc's to write.
   *
   * @throws ResultsException if a file of the user's is in the way
   */
  public static void requireFree(Path out) throws IOException {
    ReportFolder.requireFree(out.resolve("report"), TableFiles.NAMES);
  }

  /**
   * Lays the matching conditions of two or more folders side by side, in {@code out}. The first is
   * the reference. A folder of shards counts as one.
   *
   * @throws ResultsException if a folder does not hold one experiment, or matches no condition
   */
  public static Report compare(
      List<Path> folders, Path out, ReportStyle style, Consumer<String> terminal)
      throws IOException {
    if (Files.exists(out.resolve("summary.csv")) || ResultsFolder.exists(out)) {
      throw new ResultsException(
          out + " holds an experiment's results or report; give --out a folder of its own");
    }
    try (ReportFolder folder = ReportFolder.open(out)) {
      return onFewThreads(
              () ->
                  FolderComparison.read(folders, folders.size())
                      .write(folder, kept(style, folder), terminal))
          .with(folder.replace());
    }
  }

  /**
   * Like {@link #compare}, for a copy that ran the original's trials again. The report's one
   * expectation is that the two agree.
   */
  public static Report confirm(Path original, Path copy, Path out, Consumer<String> terminal)
      throws IOException {
    try (ReportFolder folder = ReportFolder.open(out)) {
      return onFewThreads(
              () -> FolderComparison.read(List.of(original, copy), 1).confirm(folder, terminal))
          .with(folder.replace());
    }
  }

  /**
   * Opens a results folder, or a folder of its shards.
   *
   * @throws ResultsException unless it holds one experiment
   */
  public static MergedResults open(Path folder) throws IOException {
    List<ReportTarget> found = ReportTarget.of(List.of(folder), folder);
    if (found.size() > 1) {
      throw new ResultsException(
          folder + " holds " + found.size() + " experiments; name the folder of one");
    }
    return found.get(0).results();
  }

  private static ExperimentReport write(
      ReportTarget target, ReportStyle style, Consumer<String> terminal) throws IOException {
    try (ReportFolder folder = ReportFolder.open(target.folder())) {
      ExperimentReport drawn =
          ExperimentReport.write(target.results(), folder, kept(style, folder), terminal);
      if (!hasReadableTrial(folder.draft()) && hasReadableTrial(target.folder())) {
        // The earlier report may be all that is left of the measurements.
        throw new ResultsException(
            "No trial can be read, so the report in "
                + target.folder()
                + " is left as it was. Restore the trials from a copy, or repeat eacc run to"
                + " measure them again."
                + drawn.report().warnings().stream().findFirst().map(w -> "\n" + w).orElse(""));
      }
      return new ExperimentReport(drawn.report().with(folder.replace()), drawn.opening());
    }
  }

  private static boolean hasReadableTrial(Path report) throws IOException {
    Path table = report.resolve("trials.csv");
    if (!Files.exists(table)) {
      return false;
    }
    try (Stream<String> lines = Files.lines(table, StandardCharsets.ISO_8859_1)) {
      return lines.skip(1).anyMatch(line -> !line.contains("," + TrialFigures.DAMAGED + ","));
    }
  }

  /** The numbers in an earlier report's {@code paper/} must not outlive their trials. */
  private static ReportStyle kept(ReportStyle asked, ReportFolder folder) {
    return folder.drewIn(FigureFolder.PAPER) ? ReportStyle.PAPER : asked;
  }

  private static Report index(List<ExperimentReport> drawn, Path folder) throws IOException {
    List<Pages.Entry> entries = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    for (ExperimentReport each : drawn) {
      entries.add(new Pages.Entry(link(folder, each.report().page()), each.opening()));
      each.report()
          .warnings()
          .forEach(
              warning -> warnings.add(Wording.printable(each.opening().name()) + ": " + warning));
    }
    try (ReportFolder index = ReportFolder.open(folder)) {
      Pages.writeIndex(index.draft(), entries);
      index.replace().ifPresent(warnings::add);
    }
    List<Report> reports = drawn.stream().map(ExperimentReport::report).toList();
    return new Report(
        reports.stream().map(Report::text).collect(Collectors.joining("\n")),
        warnings,
        reports.stream().mapToInt(Report::failedTrials).sum(),
        reports.stream().allMatch(Report::expectationsMet),
        reports.stream().allMatch(Report::complete),
        folder.resolve("index.html"));
  }

  private static <T> T onFewThreads(Callable<T> work) throws IOException {
    ForkJoinPool pool =
        new ForkJoinPool(Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors()));
    try {
      return pool.submit(work).get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted while drawing the report", e);
    } catch (ExecutionException e) {
      for (Throwable cause = e.getCause(); cause != null; cause = cause.getCause()) {
        if (cause instanceof IOException failure) {
          throw failure;
        } else if (cause instanceof OutOfMemoryError full) {
          throw full;
        } else if (cause instanceof ResultsException refusal) {
          throw refusal;
        }
      }
      throw new IllegalStateException("could not draw the report: " + e.getCause(), e.getCause());
    } finally {
      pool.shutdownNow();
    }
  }

  private static String link(Path from, Path page) {
    List<String> parts = new ArrayList<>();
    for (Path part :
        from.toAbsolutePath().normalize().relativize(page.toAbsolutePath().normalize())) {
      parts.add(URLEncoder.encode(part.toString(), StandardCharsets.UTF_8).replace("+", "%20"));
    }
    return String.join("/", parts);
  }
}
