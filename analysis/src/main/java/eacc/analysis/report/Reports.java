package eacc.analysis.report;

import eacc.analysis.report.pages.Pages;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.results.ResultsException;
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
import java.util.stream.Collectors;

/** Draws reports from results folders alone. */
public final class Reports {
  /** Each thread holds a trial's logs or a chart's pixels, so memory bounds their number. */
  private static final int MOST_THREADS = 4;

  private Reports() {}

  /**
   * Draws into {@code out/report}. Shards are merged, and a folder that has no manifest stands for
   * those inside it. Several experiments get a report each, and {@code out/report} their index.
   *
   * @throws ResultsException if a folder holds no results that can be read, or merged as asked
   */
  public static Report draw(List<Path> folders, Path out) throws IOException {
    return draw(folders, out, ReportStyle.SCREEN);
  }

  /** Like {@link #draw(List, Path)}. A report that was once drawn for a paper stays so. */
  public static Report draw(List<Path> folders, Path out, ReportStyle style) throws IOException {
    List<ExperimentReport> drawn = new ArrayList<>();
    for (ReportTarget each : ReportTarget.of(folders, out)) {
      drawn.add(onFewThreads(() -> ExperimentReport.write(each.results(), each.folder(), style)));
    }
    if (drawn.size() == 1) {
      return drawn.get(0).report();
    }
    Path folder = Files.createDirectories(out.resolve("report"));
    List<Pages.Entry> entries = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    for (ExperimentReport each : drawn) {
      entries.add(new Pages.Entry(link(folder, each.report().page()), each.opening()));
      each.report()
          .warnings()
          .forEach(
              warning -> warnings.add(Wording.printable(each.opening().name()) + ": " + warning));
    }
    Pages.writeIndex(folder.resolve("index.html"), entries);
    List<Report> reports = drawn.stream().map(ExperimentReport::report).toList();
    return new Report(
        reports.stream().map(Report::text).collect(Collectors.joining("\n")),
        warnings,
        reports.stream().mapToInt(Report::failedTrials).sum(),
        reports.stream().allMatch(Report::expectationsMet),
        reports.stream().allMatch(Report::complete),
        folder.resolve("index.html"));
  }

  /**
   * Lays the matching conditions of two or more folders side by side, in {@code out}. The first is
   * the reference. A folder of shards counts as one.
   *
   * @throws ResultsException if a folder does not hold one experiment, or matches no condition
   */
  public static Report compare(List<Path> folders, Path out, ReportStyle style) throws IOException {
    return onFewThreads(() -> FolderComparison.write(folders, out, style));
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
        } else if (cause instanceof ResultsException refusal
            && !(cause.getCause() instanceof ResultsException)) {
          throw new ResultsException(String.valueOf(refusal.getMessage()), refusal);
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
