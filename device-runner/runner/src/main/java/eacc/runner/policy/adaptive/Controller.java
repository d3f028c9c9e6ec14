package eacc.runner.policy.adaptive;

import eacc.runner.policy.PolicyContext;
import eacc.runner.policy.SourceView;
import eacc.runner.policy.adaptive.Allocation.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The source's side. In each round it awaits the reports, estimates, allocates and sends. */
final class Controller {
  final Estimates estimates;
  private final PolicyContext context;
  private final SourceView source;
  private final Rounds rounds;
  private final DeviceEstimate[] devices;
  private final Resources resources;
  private final Allocation allocation;
  private final Stragglers stragglers;
  private final Sharing sharing;

  /** The paths for which packets are being sent. */
  private List<Integer> serving = Collections.emptyList();

  /** For each path, the part of a packet that is left over. */
  private final double[] owed;

  /** For each device, whether it takes part in this round, and so will report. */
  private final boolean[] awaited;

  /** About how long the receivers' first reports took: the only sign yet of the channel's speed. */
  private long firstReportMicros;

  Controller(PolicyContext context, SourceView source) {
    this.context = context;
    this.source = source;
    rounds = new Rounds();
    estimates = new Estimates(context, source);
    devices = estimates.devices;
    allocation = new Allocation(source, context.parameters().fairness());
    stragglers = new Stragglers(source, rounds);
    resources = new Resources(context, source, estimates);
    sharing = new Sharing(context, source, estimates, resources, allocation);
    owed = new double[source.paths()];
    awaited = new boolean[devices.length];
  }

  /** In the first round, a receiver's download grows with its acknowledgements, as TCP's does. */
  void delivered(int path, int packets, long sentAt, long now) {
    stragglers.delivered(path, sentAt);
    if (source.direct(path) && now < Model.SHORTEST_ROUND_MICROS) {
      devices[source.device(path)].sent(source.feed(path, 2L * packets), now);
    }
  }

  /** A member keeps whatever it processes, since that costs nothing. */
  boolean copies(int path) {
    return source.direct(path) || serving.contains(path);
  }

  long quietMicros(int device) {
    long length = Math.max(rounds.length, devices[device].status.length());
    return devices[device].holdsPackets() ? Rounds.quietMicros(length) : Long.MAX_VALUE;
  }

  void schedule(long now) {
    sendFirstBursts(now);
    if (now >= rounds.deadline() || (now >= rounds.end && allReported())) {
      estimates.closeRound(rounds);
      Arrays.fill(awaited, false);
      rounds.begin(now);
      stragglers.takeBackLate(now);
      // Helpers wait for the first news, unless it is so late that the links must be down.
      if (rounds.count > 0 || now > Model.FIRST_WAIT_FACTOR * firstReportMicros) {
        send(allocate(now), now);
      }
    }
    context.wakeAt(now < rounds.end ? rounds.end : rounds.deadline());
  }

  private void sendFirstBursts(long now) {
    for (int path = 0; path < owed.length; path++) {
      int index = source.device(path);
      DeviceEstimate device = devices[index];
      if (device.download.sent > 0 || !source.direct(path)) {
        continue;
      }
      boolean ready = source.ready(path) && !source.exhausted(source.flow(path));
      if (ready || Double.isNaN(source.batteryPercent(index))) {
        firstReportMicros = now;
      }
      if (ready) {
        long packets = Math.max(1, Model.FIRST_BYTES / context.parameters().packetBytes());
        context.send(index, Notice.of(Notice.BURST, now, 0, 0, 0, 0));
        device.sent(stragglers.feed(path, packets, now), now);
        awaited[index] = true;
      }
    }
  }

  private boolean allReported() {
    for (int device = 0; device < devices.length; device++) {
      if (awaited[device] && devices[device].status.end() < rounds.end) {
        return false;
      }
    }
    return true;
  }

  private Plan allocate(long now) {
    ChannelEstimate channel = estimates.channel;
    boolean probing = rounds.probes() && channel.full;
    double queue = channel.queue(rounds, devices, probing);
    double airtime = rounds.networkRoom(1, queue);
    if (probing) {
      airtime += Model.PROBE_SHARE * rounds.seconds;
    }
    double[] rooms = new double[resources.count];
    rooms[resources.channel] = Math.max(airtime, Model.OWN_SHARE * rounds.seconds);
    boolean helped = airtime >= rooms[resources.channel];
    long[] outstanding = new long[devices.length];
    List<Integer> paths = new ArrayList<>();
    for (int path = 0; path < owed.length; path++) {
      if (source.open(path)) {
        outstanding[resources.processor(path)] += source.outstanding(path);
      }
      boolean allowed = source.ready(path) && (helped || source.direct(path));
      if (allowed && stragglers.hasSupply(path, now)) {
        paths.add(path);
      }
    }
    for (int device = 0; device < devices.length; device++) {
      double credits = source.creditRate(device);
      rooms[device] = devices[device].linkRoom(rounds, probing);
      rooms[resources.processors + device] =
          devices[device].processorRoom(rounds, outstanding[device], credits / estimates.alpha);
      rooms[resources.credits + device] = credits * rounds.seconds;
    }
    context.measure("round-ms", rounds.length / 1e3);
    context.measure("channel-load", channel.load());
    context.measure("network-queueing-ms", 1e3 * queue);
    Plan plan = sharing.plan(paths, rooms, rounds.seconds);
    allocation.adopt(plan, rounds.seconds);
    return plan;
  }

  /** Pairs the pool's givers and takers in a fixed order, so that transfers are few and steady. */
  private void send(Plan plan, long now) {
    int[] giver = new int[owed.length];
    int[] taker = new int[owed.length];
    Arrays.fill(giver, -1);
    for (int i = 0; i < plan.packets.length; i++) {
      Use use = plan.uses.get(i);
      if (use.kind != Use.Kind.WHOLE) {
        for (int path : use.paths) {
          (use.kind == Use.Kind.GIVES ? giver : taker)[path] = i;
        }
      } else if (!use.paths.isEmpty()) {
        send(use.paths, plan.packets[i], now);
      }
    }
    for (int path = 0; path < owed.length; path++) {
      if (giver[path] >= 0) {
        double packets = Math.min(plan.packets[giver[path]], plan.packets[taker[path]]);
        plan.packets[giver[path]] -= packets;
        plan.packets[taker[path]] -= packets;
        send(Collections.singletonList(path), packets, now);
      }
    }
    for (int device = 0; device < devices.length; device++) {
      Notice.Status status = devices[device].status;
      if (status.waiting() > 0 && status.end() > now - rounds.length) {
        tell(device, now);
      }
    }
  }

  private void send(List<Integer> paths, double packets, long now) {
    int path = paths.get(0);
    owed[path] += packets;
    long due = (long) owed[path];
    if (due == 0) {
      return;
    }
    tell(source.device(path), now);
    for (int served : paths) {
      tell(context.receiver(source.flow(served)), now);
      stragglers.expect(served, now);
    }
    serving = paths;
    devices[source.device(path)].sent(stragglers.feed(path, due, now), now);
    serving = Collections.emptyList();
    owed[path] -= due;
  }

  private void tell(int device, long now) {
    if (awaited[device]) {
      return;
    }
    long radio = bytes(1 / estimates.channel.cost(device));
    long link = bytes(devices[device].linkShown);
    long processor = bytes(devices[device].processor());
    context.send(device, Notice.of(Notice.BURST, now, rounds.length, radio, link, processor));
    awaited[device] = true;
  }

  private long bytes(double packets) {
    return Double.isInfinite(packets) ? 0 : (long) (packets * context.parameters().packetBytes());
  }
}
