import eacc.runner.policy.Policy;
import eacc.runner.policy.PolicyContext;
import eacc.runner.policy.SourceView;
import eacc.runner.trial.Options;

/**
 * The policy "my-policy": the source serves the paths in turn, and keeps a window of packets under
 * way on each. A path is one receiver's download through one device: itself, or a helper.
 *
 * <p>Edit it, and run my-policy.yaml with --rerun-changed. docs/extending.md explains the rest.
 */
public class MyPolicy implements Policy {
  private int window;
  private PolicyContext context;
  private int first;

  /** Declares the options that an experiment can set, or sweep as "options.window". */
  @Override
  public void configure(Options options) {
    window = options.integer("window", 50, 1, 100_000); // name, default, least, most
  }

  @Override
  public void start(PolicyContext context) {
    this.context = context;
  }

  /** Called at the source whenever something has changed. "now" is in microseconds. */
  @Override
  public void schedule(SourceView source, long now) {
    for (int turn = 0; turn < source.paths(); turn++) {
      int path = (first + turn) % source.paths();
      long room = window - source.outstanding(path);
      if (source.ready(path) && room > 0) {
        source.feed(path, room);
      }
    }
    first = first + 1 < source.paths() ? first + 1 : 0;
  }

  /** Called at the source when a receiver has acknowledged packets. */
  @Override
  public void delivered(SourceView source, int path, int packets, long sentAt, long now) {
    context.measure("round-trip-ms", (now - sentAt) / 1000.0); // appears in the report
  }
}
