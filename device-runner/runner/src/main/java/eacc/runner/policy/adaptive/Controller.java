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
    rounds = new Rounds(context.parameters().packetBytes());
    estimates = new Estimates(context, source);
    devices = estimates.devices;
    allocation = new Allocation(source, context.parameters().fairness());
    stragglers = new Stragglers(source, rounds);
    sharing = new Sharing(context, source, estimates, allocation);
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

  /**
   * The resources are the links, the processors and the credits, the channel, and a row by flow for
   * {@link Sharing}.
   */
  private Plan allocate(long now) {
    int count = devices.length;
    int air = 3 * count;
    List<Use> uses = new ArrayList<>();
    double[] rooms = new double[air + 1 + source.flows()];

    ChannelEstimate channel = estimates.channel;
    boolean probing = rounds.probes() && channel.full;
    double queue = channel.queue(rounds, probing || !channel.full);
    double airtime = rounds.networkRoom(1, queue);
    if (probing) {
      airtime += Model.PROBE_SHARE * rounds.seconds;
    }
    rooms[air] = Math.max(airtime, Model.OWN_SHARE * rounds.seconds);
    long[] outstanding = new long[count];
    for (int path = 0; path < owed.length; path++) {
      int device = source.device(path);
      int processor = source.relays(path) ? context.receiver(source.flow(path)) : device;
      if (source.open(path)) {
        outstanding[processor] += source.outstanding(path);
      }
      boolean allowed = source.ready(path) && (source.direct(path) || airtime >= rooms[air]);
      if (allowed && stragglers.hasSupply(path, now)) {
        Use use = new Use(source.flow(path), rooms.length, source.flows());
        use.paths.add(path);
        use.gains[use.flow] = source.direct(path) ? 1 : Model.HELP_VALUE;
        use.takes[device] = 1;
        use.takes[count + processor] = 1;
        use.takes[2 * count + device] = 1;
        use.takes[2 * count + processor] = estimates.alpha;
        use.takes[air] = estimates.cost(path);
        uses.add(use);
      }
    }
    for (int device = 0; device < count; device++) {
      double credits = source.creditRate(device);
      rooms[device] = devices[device].linkRoom(rounds, probing);
      rooms[count + device] =
          devices[device].processorRoom(rounds, outstanding[device], credits / estimates.alpha);
      rooms[2 * count + device] = credits * rounds.seconds;
    }
    context.measure("round-ms", rounds.length / 1e3);
    context.measure("channel-load", channel.load());
    context.measure("network-queueing-ms", 1e3 * queue);
    Plan plan = sharing.plan(uses, rooms, rounds.seconds);
    allocation.adopt(plan, rounds.seconds);
    return plan;
  }

  private void send(Plan plan, long now) {
    for (int i = 0; i < plan.packets.length; i++) {
      serving = plan.uses.get(i).paths;
      if (serving.isEmpty()) {
        continue;
      }
      int path = serving.get(0);
      owed[path] += plan.packets[i];
      long due = (long) owed[path];
      if (due == 0) {
        continue;
      }
      int device = source.device(path);
      tell(device, now);
      for (int served : serving) {
        tell(context.receiver(source.flow(served)), now);
        stragglers.expect(served, now);
      }
      devices[device].sent(stragglers.feed(path, due, now), now);
      owed[path] -= due;
    }
    serving = Collections.emptyList();
    for (int device = 0; device < devices.length; device++) {
      Notice.Status status = devices[device].status;
      if (status.waiting() > 0 && status.end() > now - rounds.length) {
        tell(device, now);
      }
    }
  }

  private void tell(int device, long now) {
    if (awaited[device]) {
      return;
    }
    long radio = bytes(1 / estimates.channel.cost(device));
    double limit = devices[device].link;
    long link = limit > 2 * devices[device].download.rate ? 0 : bytes(limit);
    long processor = bytes(devices[device].processor());
    context.send(device, Notice.of(Notice.BURST, now, rounds.length, radio, link, processor));
    awaited[device] = true;
  }

  private long bytes(double packets) {
    return Double.isInfinite(packets) ? 0 : (long) (packets * context.parameters().packetBytes());
  }
}
