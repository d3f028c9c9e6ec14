package eacc.runner.policy;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/**
 * The two baselines. Each path is an ordinary TCP download: the source keeps its socket fed, so
 * that TCP alone decides its share of the channel, and stops only when the buffers are full. With
 * {@link Help#RELAY} every helper carries such a download too.
 *
 * <p>The buffers hold a fixed amount, and as much again as the path has lately delivered, so that
 * no rate or delay outgrows them.
 */
final class Download implements Policy {
  private static final long ACKNOWLEDGEMENT_MICROS = 20_000;

  /** As in a socket that Linux has tuned to its usual limit. */
  private static final int BUFFER_BYTES = 4 << 20;

  /** Paths that share a file start with little, or the first would take all of it. */
  private static final int SHARED_BUFFER_BYTES = 1 << 14;

  /** "Lately" is two round trips and this long, which outlasts a queue behind another download. */
  private static final long LATELY_MICROS = 1_000_000;

  private record Delivery(long micros, int packets) {}

  private static final class Path {
    final ArrayDeque<Delivery> lately = new ArrayDeque<>();
    long window;
    long shortestTrip = Long.MAX_VALUE;
  }

  private final Help help;
  private final List<Path> paths = new ArrayList<>();
  private int packetBytes;

  Download(Help help) {
    this.help = help;
  }

  @Override
  public void start(PolicyContext context) {
    packetBytes = context.parameters().packetBytes();
  }

  @Override
  public boolean quietWhenIdle() {
    return true;
  }

  @Override
  public Help help() {
    return help;
  }

  /** Only small buffers need prompt acknowledgements. */
  @Override
  public long acknowledgementMicros() {
    return help == Help.NOTHING ? LATELY_MICROS : ACKNOWLEDGEMENT_MICROS;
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
    path.shortestTrip = Math.min(path.shortestTrip, now - sentAt);
    path.lately.add(new Delivery(now, packets));
    path.window += packets;
  }

  private void findPaths(SourceView source) {
    int[] pathsOfFlow = new int[source.flows()];
    for (int index = 0; index < source.paths(); index++) {
      pathsOfFlow[source.flow(index)]++;
    }
    for (int index = 0; index < source.paths(); index++) {
      Path path = new Path();
      int bytes = pathsOfFlow[source.flow(index)] == 1 ? BUFFER_BYTES : SHARED_BUFFER_BYTES;
      path.window = Math.max(2, bytes / packetBytes);
      paths.add(path);
    }
  }
}
