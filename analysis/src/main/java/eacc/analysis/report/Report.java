package eacc.analysis.report;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What drawing a report found.
 *
 * @param text the tables of rates, the findings and the expectations, for a terminal
 * @param warnings damaged trials, missing or repeated shards and the like, one to a line
 * @param failedTrials those that failed, are damaged, or ran out of time before a file was complete
 * @param complete false if a shard is missing or trials are yet to run
 * @param page the page to open: the index, if there are several experiments
 */
public record Report(
    String text,
    List<String> warnings,
    int failedTrials,
    boolean expectationsMet,
    boolean complete,
    Path page) {

  /** With what the report that it replaced has set aside, if anything. */
  Report with(Optional<String> warning) {
    List<String> all = Stream.concat(warnings.stream(), warning.stream()).toList();
    return new Report(text, all, failedTrials, expectationsMet, complete, page);
  }
}
