package eacc.runner.policy.adaptive;

import eacc.runner.policy.PolicyContext;
import eacc.runner.policy.SourceView;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Turns the devices' reports into estimates, once a round. */
final class Estimates {
  final DeviceEstimate[] devices;
  final ChannelEstimate channel;

  /** The workload's output size over its input size. */
  double alpha = 1;

  private final PolicyContext context;
  private final SourceView source;
  private final double transferPackets;
  private final Map<Integer, Transfer> transfers = new LinkedHashMap<>();

  Estimates(PolicyContext context, SourceView source) {
    this.context = context;
    this.source = source;
    transferPackets =
        Math.max(1, (double) Model.TRANSFER_BYTES / context.parameters().packetBytes());
    devices = new DeviceEstimate[context.devices()];
    channel = new ChannelEstimate(context);
    for (int device = 0; device < devices.length; device++) {
      devices[device] = new DeviceEstimate(transfer(context.source(), device));
    }
  }

  Transfer transfer(int from, int to) {
    Transfer transfer = transfers.get(from * devices.length + to);
    if (transfer == null) {
      int[] stations = channel.costs.crossings(from, to);
      transfer = new Transfer(from, to, stations, context.parameters().packetBytes());
      transfers.put(from * devices.length + to, transfer);
    }
    return transfer;
  }

  void heard(int device, Notice message, long now) {
    switch ((int) message.next()) {
      case Notice.STATUS -> devices[device].heard(message, now);
      case Notice.ARRIVED -> transfer(message.index(devices.length), device).heard(message);
      case Notice.FORWARDED ->
          transfer(device, context.receiver(message.index(source.flows()))).sent = message.next();
      default -> Notice.require(false);
    }
    if (devices[device].processor() > 0) {
      alpha = Math.max(1, devices[device].status.alphaPerMille()) / 1e3;
    }
  }

  /** Learns from the reports that have come. A device that is late keeps its last figures. */
  void closeRound(Rounds rounds) {
    boolean[] present = present();
    List<Transfer> crossing = new ArrayList<>();
    boolean news = false;
    boolean incomplete = false;
    int active = 0;
    double traffic = 0;
    double lump = 0;
    for (Transfer transfer : transfers.values()) {
      DeviceEstimate recipient = devices[transfer.to];
      if (recipient.fresh) {
        recipient.measure(transfer);
      } else {
        incomplete |= present[transfer.to] && transfer.sent > transfer.arrived;
      }
      if (present[transfer.from] && present[transfer.to] && transfer.rate + transfer.backlog > 0) {
        active++;
        traffic += transfer.rate;
        lump = Math.max(lump, transfer.lump * channel.cost(transfer.stations));
        if (transfer.stations.length > 0) {
          crossing.add(transfer);
          news |= recipient.fresh;
        }
      }
    }
    channel.judge(crossing);
    if (news) {
      channel.learn(rounds.length / 1e6, rounds.burstDelay, incomplete);
    }
    // Overheads cost nothing on a channel with room.
    double overheads =
        Math.max(active, Model.FEWEST_TRANSFERS)
            * (Model.TRANSFER_SECONDS + transferPackets / traffic);
    if (channel.roomy() && !incomplete) {
      overheads /= Model.ROOMY_SAVING;
    }
    closeDevices(rounds, Math.max(overheads, Model.ROUND_LUMPS * lump), traffic > 0);
  }

  private void closeDevices(Rounds rounds, double leastSeconds, boolean anyArrived) {
    double burstDelay = Double.POSITIVE_INFINITY;
    double reportDelay = Double.POSITIVE_INFINITY;
    for (DeviceEstimate device : devices) {
      boolean onChannel = device.download.stations.length > 0;
      if (device.fresh) {
        device.learnLink(channel.full && onChannel);
        reportDelay = Math.min(reportDelay, device.reportDelay);
        if (onChannel && device.download.rate > 0) {
          burstDelay = Math.min(burstDelay, device.status.delay() / 1e6);
        }
      }
      device.fresh = false;
    }
    if (anyArrived && !Double.isInfinite(reportDelay)) {
      rounds.adapt(Double.isInfinite(burstDelay) ? 0 : burstDelay, reportDelay, leastSeconds);
    }
  }

  private boolean[] present() {
    boolean[] present = new boolean[devices.length];
    present[context.source()] = true;
    for (int path = 0; path < source.paths(); path++) {
      present[source.device(path)] |= source.open(path);
      present[context.receiver(source.flow(path))] |= source.open(path);
    }
    return present;
  }
}
