package eacc.runner.policy.builtin;

import eacc.runner.policy.DeviceView;
import eacc.runner.policy.Policy;
import eacc.runner.policy.PolicyContext;
import eacc.runner.policy.SourceView;
import eacc.runner.trial.Parameter;
import eacc.runner.trial.Parameters;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/**
 * The two baselines. Each path is an ordinary TCP download: the source keeps its socket fed, so
 * that TCP alone decides its share of the channel, and stops only when the buffers are full. With
 * {@link Help#RELAY} every helper carries such a download too.
 *
 * <p>A receiver's only path runs a whole {@code buffer} ahead of its processor. Paths that share a
 * file start with little, or the first would take all of it. Each then keeps as much under way as
 * it has lately delivered, so that they end together.
 */
public final class Download implements Policy {
  private static final long ACKNOWLEDGEMENT_MICROS = 20_000;

  private static final double USED_SHARE = 0.25;

  /** About what TCP sends at first. */
  private static final int FIRST_WINDOW_BYTES = 1 << 14;

  /** "Lately" is two round trips and this long, which outlasts a queue behind another download. */
  private static final long LATELY_MICROS = 1_000_000;

  private record Delivery(long micros, int packets) {}

  private static final class Path {
    final ArrayDeque<Delivery> lately = new ArrayDeque<>();
    boolean shared;
    long window;
    long shortestTrip = Long.MAX_VALUE;
  }

  private final Help help;
  private final List<Path> paths = new ArrayList<>();
  private Parameters parameters = Parameters.DEFAULTS;
  private long finishedBefore;
  private boolean bufferLow;

  public Download(Help help) {
    this.help = help;
  }

  @Override
  public void start(PolicyContext context) {
    parameters = context.parameters();
  }

  @Override
  public boolean readsQueues() {
    return false;
  }

  @Override
  public Help help() {
    return help;
  }

  /** Without helpers, a receiver speaks up only when it has used a good part of its buffer. */
  @Override
  public void observe(DeviceView device, long now) {
    long used = (device.finished() - finishedBefore) * parameters.packetBytes();
    bufferLow = used >= USED_SHARE * parameters.get(Parameter.BUFFER_BYTES);
    if (bufferLow) {
      finishedBefore = device.finished();
    }
  }

  @Override
  public long acknowledgementMicros() {
    if (help == Help.RELAY) {
      return ACKNOWLEDGEMENT_MICROS;
    }
    return bufferLow ? 0 : LATELY_MICROS;
  }

  @Override
  public void schedule(SourceView source, long now) {
    if (paths.isEmpty()) {
      findPaths(source);
    }
    for (int index = 0; index < paths.size(); index++) {
      Path path = paths.get(index);
      while (!path.lately.isEmpty()
          && now - path.lately.getFirst().micros() > 2 * path.shortestTrip + LATELY_MICROS) {
        path.window -= path.lately.removeFirst().packets();
      }
      long room = path.window - source.outstanding(index);
      if (room > 0 && source.open(index)) {
        source.feed(index, room);
      }
    }
  }

  @Override
  public void delivered(SourceView source, int index, int packets, long sentAt, long now) {
    Path path = paths.get(index);
    if (path.shared) {
      path.shortestTrip = Math.min(path.shortestTrip, now - sentAt);
      path.lately.add(new Delivery(now, packets));
      path.window += packets;
    }
  }

  private void findPaths(SourceView source) {
    int[] pathsOfFlow = new int[source.flows()];
    for (int index = 0; index < source.paths(); index++) {
      pathsOfFlow[source.flow(index)]++;
    }
    for (int index = 0; index < source.paths(); index++) {
      Path path = new Path();
      path.shared = pathsOfFlow[source.flow(index)] > 1;
      double bytes = path.shared ? FIRST_WINDOW_BYTES : parameters.get(Parameter.BUFFER_BYTES);
      path.window = Math.max(2, (long) bytes / parameters.packetBytes());
      paths.add(path);
    }
  }
}
