package eacc.runner.policy.adaptive;

import eacc.runner.policy.PolicyContext;
import eacc.runner.policy.SourceView;
import eacc.runner.policy.adaptive.Use.Kind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The limits of the linear program, and what each path takes of them. By row: every device's link,
 * processor and credits; the channel; the pools of processed and of relayed help; and one for each
 * flow, which {@link Sharing} uses.
 */
final class Resources {
  final int processors;
  final int credits;
  final int channel;
  final int flows;
  final int count;
  private final PolicyContext context;
  private final SourceView source;
  private final Estimates estimates;

  Resources(PolicyContext context, SourceView source, Estimates estimates) {
    this.context = context;
    this.source = source;
    this.estimates = estimates;
    processors = context.devices();
    credits = 2 * context.devices();
    channel = 3 * context.devices();
    flows = channel + 3;
    count = flows + source.flows();
  }

  /**
   * The uses of these paths. A helper's crossings cost the same whoever gets the packet, so pooling
   * loses nothing, and the program grows with the devices and not with their pairs.
   */
  List<Use> uses(List<Integer> paths) {
    List<Use> uses = new ArrayList<>();
    @Nullable Use[] gives = new Use[2 * context.devices()];
    @Nullable Use[] takes = new Use[2 * source.flows()];
    for (int path : paths) {
      if (source.direct(path)) {
        uses.add(whole(path));
        continue;
      }
      int pool = source.relays(path) ? 1 : 0;
      pooled(gives, 2 * source.device(path) + pool, Kind.GIVES, path, uses).paths.add(path);
      pooled(takes, 2 * source.flow(path) + pool, Kind.TAKES, path, uses).paths.add(path);
    }
    return uses;
  }

  private Use pooled(@Nullable Use[] known, int index, Kind kind, int path, List<Use> uses) {
    Use use = known[index];
    if (use == null) {
      use = use(kind, path);
      use.takes[channel + (source.relays(path) ? 2 : 1)] = kind == Kind.GIVES ? -1 : 1;
      known[index] = use;
      uses.add(use);
    }
    return use;
  }

  Use whole(int path) {
    Use use = use(Kind.WHOLE, path);
    use.paths.add(path);
    return use;
  }

  /** Lets a device's processed packets go along a further path of its own. */
  void share(Use use, int path) {
    use.paths.add(path);
    use.gains[source.flow(path)] = worth(path);
    use.takes[channel] += estimates.alpha * estimates.channel.cost(onward(path).stations);
  }

  private Use use(Kind kind, int path) {
    Use use = new Use(kind, source.flow(path), count, source.flows());
    int device = source.device(path);
    boolean relays = source.relays(path);
    if (kind != Kind.TAKES) {
      use.takes[device] = 1;
      use.takes[credits + device] = 1;
      use.takes[channel] = cost(kind, estimates.devices[device].download.stations);
    }
    if (kind != Kind.GIVES) {
      use.gains[use.flow] = worth(path);
    }
    if (relays == (kind == Kind.TAKES)) {
      use.takes[processors + processor(path)] = 1;
      use.takes[credits + processor(path)] = estimates.alpha;
    }
    for (int station : onward(path).stations) {
      boolean helpers = station % context.devices() == device;
      if (kind == Kind.WHOLE || helpers == (kind == Kind.GIVES)) {
        use.takes[channel] += (relays ? 1 : estimates.alpha) * cost(kind, station);
      }
    }
    return use;
  }

  private double cost(Kind kind, int... stations) {
    ChannelEstimate estimate = estimates.channel;
    return kind == Kind.GIVES ? estimate.hopedCost(stations) : estimate.cost(stations);
  }

  private double worth(int path) {
    return source.direct(path) ? 1 : Model.HELP_VALUE;
  }

  private Transfer onward(int path) {
    return estimates.transfer(source.device(path), context.receiver(source.flow(path)));
  }

  /** The device that processes a path's packets. */
  int processor(int path) {
    return source.relays(path) ? context.receiver(source.flow(path)) : source.device(path);
  }
}
