package eacc.runner.policy.builtin;

import eacc.runner.policy.Policy;
import eacc.runner.policy.SourceView;
import eacc.runner.trial.Parameters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Hands a fixed batch to each device that is running out of work. It does not wait for a device to
 * stand idle, but acts when half a batch is left, which hides the round trip.
 *
 * <p>When a file has no packets left, an idle device steals the newer half of the largest backlog
 * among the devices that are much slower than itself. Between devices of like pace, the copies
 * would only take airtime from the originals.
 */
public final class WorkStealing implements Policy {
  /** A thief is this many times as fast as its victim, which is beyond the noise in a pace. */
  private static final double FASTER = 2;

  /** Paces are averaged over this much time with work, so that a device that slows is soon seen. */
  private static final double MEMORY_MICROS = 500_000;

  /** What a path has lately delivered, and in how much time with work. */
  private static final class Recent {
    double packets;
    double micros;
    boolean busy;

    /** A path that has only just begun looks slow, since its first results are on their way. */
    boolean known() {
      return micros > MEMORY_MICROS / 2;
    }

    void elapse(long elapsed) {
      if (busy) {
        double kept = MEMORY_MICROS / (MEMORY_MICROS + elapsed);
        packets *= kept;
        micros = (micros + elapsed) * kept;
      }
    }
  }

  private final int batch;
  private final List<Recent> recent = new ArrayList<>();
  private long[] load = new long[0];
  private int[] choice = new int[0];
  private double[] served = new double[0];
  private long scheduledAt;

  public WorkStealing(Parameters parameters) {
    batch = parameters.batch();
  }

  @Override
  public void schedule(SourceView source, long now) {
    if (served.length != source.flows()) {
      int devices = 0;
      for (int path = 0; path < source.paths(); path++) {
        devices = Math.max(devices, source.device(path) + 1);
        recent.add(new Recent());
      }
      load = new long[devices];
      choice = new int[devices];
      served = new double[source.flows()];
    }
    Arrays.fill(load, 0);
    Arrays.fill(choice, NONE);
    for (int path = 0; path < source.paths(); path++) {
      recent.get(path).elapse(now - scheduledAt);
      if (source.ready(path)) {
        int device = source.device(path);
        if (!source.inAudience(source.flow(path))) {
          load[device] += source.outstanding(path);
        }
        if (!source.exhausted(source.flow(path))
            && (choice[device] == NONE || better(source, path, choice[device]))) {
          choice[device] = path;
        }
      }
    }
    for (int path = 0; path < source.paths(); path++) {
      int device = source.device(path);
      // The members' paths through a device hold the same packets, so only one of them counts.
      long shared = source.inAudience(source.flow(path)) ? source.outstanding(path) : 0;
      if (choice[device] == path && load[device] + shared <= batch / 2) {
        int flow = source.flow(path);
        served[flow] += source.feed(path, batch) / source.weight(flow);
      } else if (choice[device] == NONE && load[device] + shared == 0 && source.ready(path)) {
        load[device] += steal(source, path);
      }
      recent.get(path).busy = source.outstanding(path) > 0;
    }
    scheduledAt = now;
  }

  @Override
  public void delivered(SourceView source, int path, int packets, long sentAt, long now) {
    recent.get(path).packets += packets;
  }

  /** A thief that has had no work yet takes one packet from anyone, to learn its own pace. */
  private long steal(SourceView source, int thief) {
    Recent own = recent.get(thief);
    boolean untried = own.packets == 0;
    int victim = thief;
    for (int path = 0; path < source.paths(); path++) {
      Recent other = recent.get(path);
      boolean slower = own.packets * other.micros > FASTER * other.packets * own.micros;
      if (source.flow(path) == source.flow(thief)
          && other.known()
          && (untried || slower)
          && source.assigned(path) > source.assigned(victim)) {
        victim = path;
      }
    }
    return source.send(
        thief, source.takeBack(victim, untried ? 1 : (source.assigned(victim) + 1) / 2));
  }

  /**
   * A device works for itself first, and then for the receiver that has had the least. Of an
   * audience, it follows the member that takes its results soonest.
   */
  private boolean better(SourceView source, int path, int other) {
    if (source.direct(path) != source.direct(other)) {
      return source.direct(path);
    }
    if (source.inAudience(source.flow(path))
        && source.inAudience(source.flow(other))
        && source.outstanding(path) != source.outstanding(other)) {
      return source.outstanding(path) < source.outstanding(other);
    }
    return served[source.flow(path)] < served[source.flow(other)];
  }
}
