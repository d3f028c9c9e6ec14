package eacc.cli.config;

import eacc.analysis.model.Event;
import eacc.analysis.model.InputFile;
import eacc.analysis.model.Rate;
import eacc.runner.trial.Parameter;
import eacc.runner.trial.Parameters;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The settings of an experiment that a sweep can change, at one point of that sweep.
 *
 * @param stated the parameters that the user has set
 * @param weighted whether the utility is the weighted logarithm
 */
record TrialSettings(
    Duration duration,
    Duration warmup,
    OpenTimes open,
    Parameters parameters,
    Set<Parameter> stated,
    boolean weighted,
    @Nullable Rate arrivals,
    Map<String, InputFile> files,
    List<Event> events,
    Map<String, String> options) {}
