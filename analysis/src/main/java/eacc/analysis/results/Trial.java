package eacc.analysis.results;

import eacc.runner.log.LogEntry;
import java.util.List;
import java.util.Map;

/** A saved trial, with its logs by device name. */
public record Trial(TrialRecord record, Map<String, List<LogEntry>> logs) {}
