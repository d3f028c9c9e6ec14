package eacc.runner.policy.builtin;

import eacc.runner.policy.Policy;
import eacc.runner.policy.SourceView;
import eacc.runner.trial.Parameters;
import java.util.Arrays;

/**
 * Hands a fixed batch to each device that is running out of work. It does not wait for a device to
 * stand idle, but acts when half a batch is left, which hides the round trip. When a file has no
 * packets left, an idle device steals the newer half of the largest backlog.
 */
public final class WorkStealing implements Policy {
  private final int batch;
  private long[] load = new long[0];
  private int[] choice = new int[0];
  private double[] served = new double[0];

  public WorkStealing(Parameters parameters) {
    batch = parameters.batch();
  }

  @Override
  public void schedule(SourceView source, long now) {
    if (served.length != source.flows()) {
      int devices = 0;
      for (int path = 0; path < source.paths(); path++) {
        devices = Math.max(devices, source.device(path) + 1);
      }
      load = new long[devices];
      choice = new int[devices];
      served = new double[source.flows()];
    }
    Arrays.fill(load, 0);
    Arrays.fill(choice, NONE);
    for (int path = 0; path < source.paths(); path++) {
      if (source.ready(path)) {
        int device = source.device(path);
        load[device] += source.outstanding(path);
        if (!source.exhausted(source.flow(path))
            && (choice[device] == NONE || better(source, path, choice[device]))) {
          choice[device] = path;
        }
      }
    }
    for (int path = 0; path < source.paths(); path++) {
      int device = source.device(path);
      if (choice[device] == path && load[device] <= batch / 2) {
        int flow = source.flow(path);
        served[flow] += source.feed(path, batch) / source.weight(flow);
      } else if (choice[device] == NONE && load[device] == 0 && source.ready(path)) {
        load[device] += steal(source, path);
      }
    }
  }

  private static long steal(SourceView source, int thief) {
    int victim = thief;
    for (int path = 0; path < source.paths(); path++) {
      if (source.flow(path) == source.flow(thief)
          && source.assigned(path) > source.assigned(victim)) {
        victim = path;
      }
    }
    return source.send(thief, source.takeBack(victim, (source.assigned(victim) + 1) / 2));
  }

  /** A device works for itself first, and then for the receiver that has had the least. */
  private boolean better(SourceView source, int path, int other) {
    if (source.direct(path) != source.direct(other)) {
      return source.direct(path);
    }
    return served[source.flow(path)] < served[source.flow(other)];
  }
}
