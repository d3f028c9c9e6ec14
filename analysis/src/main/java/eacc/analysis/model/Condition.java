package eacc.analysis.model;

import eacc.runner.trial.Parameters;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One combination of an experiment's settings, which runs once for each seed.
 *
 * @param varied the value of each {@code vary} path, as a label such as {@code 30%}, in the order
 *     written
 * @param testbed with the varied values applied, and only the helpers that this condition uses
 * @param arrivals if set, each receiver's packets arrive at this rate in place of flow control
 * @param files by receiver; one without a file gets an endless seeded stream
 * @param events only those of this condition's devices
 */
public record Condition(
    String policy,
    String workload,
    Map<String, String> varied,
    Testbed testbed,
    Duration duration,
    Duration warmup,
    Parameters parameters,
    @Nullable Rate arrivals,
    Map<String, InputFile> files,
    List<Event> events) {

  public int helpers() {
    return testbed.helpers().size();
  }

  /** Whether a figure of it rests on a virtual device, pacing or shaping. */
  public boolean emulated() {
    return testbed.shaped()
        || events.stream().anyMatch(event -> event.compute() != null)
        || testbed.devices().stream()
            .anyMatch(d -> d.access().virtual() || d.compute().forWorkload(workload) != null);
  }
}
