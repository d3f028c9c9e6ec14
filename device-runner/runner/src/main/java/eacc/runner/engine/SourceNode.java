package eacc.runner.engine;

import eacc.runner.log.Log;
import eacc.runner.log.LogEntry;
import eacc.runner.policy.Policy;
import eacc.runner.policy.SourceView;
import eacc.runner.trial.TrialSpec;
import eacc.runner.workload.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The source. Below its policy, it takes back the packets of any device that has gone, fallen
 * silent or run out of credits, so that every file completes that can.
 */
public final class SourceNode extends Node implements SourceView, Feedback {
  /** A device is given up after this long without a report, plus five report periods. */
  private static final long SILENCE_MICROS = 2_000_000;

  /** Allows for clocks that differ when a scripted departure is told from a fault. */
  private static final long CLOCK_SLACK_MICROS = 500_000;

  private static final class Peer {
    final List<Integer> paths = new ArrayList<>();
    long heardAt;
    boolean heard;
    double batteryPercent = Double.NaN;
    double creditRate;
    boolean silent;
    boolean gone;
  }

  private final FlowQueue[] supplies;

  /** By flow; empty unless the workload is in units. */
  private final List<UnitDealer> dealers = new ArrayList<>();

  private final PathAccount[] paths;
  private final Peer[] peers;
  private final boolean[] served;
  private final Set<String> lost = new LinkedHashSet<>();
  private long now;
  private double arrivalsOwed;

  /** Takes the number of packets in each flow's input, which is {@code MAX_VALUE} if endless. */
  public SourceNode(TrialSpec spec, Shape shape, long[] packets, Outlet outlet, Log log) {
    super(spec, spec.source(), shape, outlet, log);
    supplies = new FlowQueue[packets.length];
    served = new boolean[packets.length];
    for (int flow = 0; flow < packets.length; flow++) {
      supplies[flow] = new FlowQueue(packets[flow]);
    }
    peers = new Peer[spec.nodes().size()];
    List<PathAccount> all = new ArrayList<>();
    int[] flows = Precedence.flows(spec);
    for (int device : Precedence.devices(spec)) {
      peers[device] = new Peer();
      TrialSpec.Member member = spec.nodes().get(device);
      for (int flow : flows) {
        int receiver = spec.flows().get(flow).receiver();
        boolean direct = device == receiver;
        boolean helps = member.helps() && !direct;
        boolean either = policy.help() == Policy.Help.EITHER;
        if (member.linked()
            && (direct || (helps && (either || policy.help() == Policy.Help.PROCESS)))) {
          peers[device].paths.add(all.size());
          all.add(new PathAccount(device, flow, direct, device));
        }
        if (member.linked() && helps && (either || policy.help() == Policy.Help.RELAY)) {
          peers[device].paths.add(all.size());
          all.add(new PathAccount(device, flow, false, receiver));
        }
      }
    }
    paths = all.toArray(new PathAccount[0]);
  }

  /** For a workload in units: takes each flow's layout, before the first step. */
  public void dealUnits(List<UnitLayout> layouts) {
    for (int flow = 0; flow < layouts.size(); flow++) {
      dealers.add(new UnitDealer(layouts.get(flow), supplies[flow]));
    }
    for (int index = 0; index < paths.length && !dealers.isEmpty(); index++) {
      dealers.get(paths[index].flow).addPath(index, paths[index].direct);
    }
  }

  /** Sets the time of the feedback that follows. */
  public void at(long micros) {
    now = micros;
  }

  @Override
  long work(long micros) {
    now = micros;
    while (nextSlot() <= now) {
      endSlot();
      for (int flow = 0; flow < dealers.size(); flow++) {
        dealers.get(flow).elapse(slotMicros);
      }
      takeBack();
      if (policy.slotted()) {
        policy.schedule(this, now);
        admitFixedArrivals();
      }
    }
    if (!policy.slotted()) {
      policy.schedule(this, now);
    }
    return nextSlot();
  }

  @Override
  public void acknowledge(int device, int via, boolean relayed, long count) {
    int index = pathOf(via, spec.flowOf(device), relayed);
    if (index < 0 || count > paths[index].sendTimes.size()) {
      throw new IllegalArgumentException("an acknowledgement of packets that were never sent");
    }
    PathAccount path = paths[index];
    long left = count;
    while (left > 0) {
      int run = path.sendTimes.run(left);
      long sentAt = path.sendTimes.stamp();
      path.acknowledged(run);
      if (!dealers.isEmpty()) {
        dealers.get(path.flow).acknowledged(index, run);
      }
      policy.delivered(this, index, run, sentAt, now);
      left -= run;
    }
  }

  @Override
  public void report(int device, long[] unprocessed, double batteryPercent, double creditRate) {
    Peer peer = peers[device];
    peer.heard = true;
    peer.heardAt = now;
    peer.silent = false;
    peer.batteryPercent = batteryPercent;
    peer.creditRate = creditRate;
    for (int i = 0; i < peer.paths.size(); i++) {
      PathAccount path = paths[peer.paths.get(i)];
      path.reported = path.relays() ? 0 : unprocessed[path.flow];
    }
  }

  @Override
  public void message(int device, int to, byte[] message) {
    if (to == self) {
      hear(device, message, now);
    } else {
      outlet.sendMessage(to, device, message);
    }
  }

  @Override
  void post(int device, byte[] message) {
    outlet.sendMessage(device, self, message);
  }

  @Override
  public void complete(int device) {
    if (spec.flowOf(device) < 0) {
      throw new IllegalArgumentException("a helper claims to have received a file");
    }
    supplies[spec.flowOf(device)].close();
  }

  /** The link to a device has closed. */
  public void disconnected(int device) {
    peers[device].gone = true;
    if (spec.flowOf(device) >= 0) {
      supplies[spec.flowOf(device)].close();
    }
    noteLoss(device, device, "its connection closed");
  }

  /** The link from a helper to a receiver has closed. */
  public void broken(int helper, int receiver) {
    for (int index : peers[helper].paths) {
      paths[index].broken |= paths[index].flow == spec.flowOf(receiver);
    }
    noteLoss(
        helper, receiver, "its connection to " + spec.nodes().get(receiver).name() + " closed");
  }

  /** Whether every receiver has its file, and none has an endless stream. */
  public boolean finished() {
    for (int flow = 0; flow < supplies.length; flow++) {
      if (!supplies[flow].closed() || spec.flows().get(flow).fileBytes() == null) {
        return false;
      }
    }
    return true;
  }

  /** The names of devices that went or fell silent without the script saying so. */
  public Set<String> lost() {
    return lost;
  }

  /** Logs the totals, with the hash of each flow's file, or null. */
  public void finish(long micros, List<@Nullable String> hashes) {
    for (int flow = 0; flow < supplies.length; flow++) {
      String receiver = spec.nodes().get(spec.flows().get(flow).receiver()).name();
      log.add(
          new LogEntry.Supply(
              receiver,
              supplies[flow].admitted() * shape.packets(),
              supplies[flow].resent() * shape.packets(),
              hashes.get(flow)));
    }
    log.add(new LogEntry.Helping(policy.help()));
    logWork(micros, 0, 0, false);
  }

  /** The path of a flow through a device, or -1. */
  public int pathOf(int device, int flow, boolean relayed) {
    List<Integer> own = peers[device].paths;
    for (int i = 0; i < own.size(); i++) {
      if (paths[own.get(i)].flow == flow && paths[own.get(i)].relays() == relayed) {
        return own.get(i);
      }
    }
    return -1;
  }

  private void noteLoss(int device, int other, String cause) {
    long soon = now + CLOCK_SLACK_MICROS;
    if (!spec.scriptedAway(device, soon) && !spec.scriptedAway(other, soon) && !away()) {
      String name = spec.nodes().get(device).name();
      lost.add(name);
      log.add(new LogEntry.Note(now, "lost " + name + ": " + cause));
    }
  }

  private void takeBack() {
    long patience =
        SILENCE_MICROS
            + 5 * parameters.reportMicros()
            + (policy.quietWhenIdle() || !policy.readsQueues() ? QUIET_MICROS : 0);
    for (int device = 0; device < peers.length; device++) {
      Peer peer = peers[device];
      if (now - peer.heardAt > patience && takesPart(device) && !peer.silent && !peer.gone) {
        peer.silent = true;
        if (!spec.group().imitated()) {
          noteLoss(device, device, "it stopped reporting");
        }
      }
    }
    Arrays.fill(served, false);
    for (int index = 0; index < paths.length; index++) {
      served[paths[index].flow] |= ready(index);
    }
    for (int index = 0; index < paths.length; index++) {
      PathAccount path = paths[index];
      // Packets stay where they are while no other path could do better.
      if (served[path.flow] && !ready(index) && (peers[path.processor].heard || !open(index))) {
        if (dealers.isEmpty()) {
          path.takeBack(supplies[path.flow]);
        } else {
          dealers.get(path.flow).takeBack(index);
        }
      }
    }
  }

  private void admitFixedArrivals() {
    Double rate = spec.arrivalBitsPerSecond();
    if (rate != null) {
      arrivalsOwed += rate * parameters.slotMicros() / 8e6 / shape.inputBytes();
      long whole = (long) arrivalsOwed;
      arrivalsOwed -= whole;
      for (FlowQueue supply : supplies) {
        supply.admit(whole, now);
      }
    }
  }

  @Override
  LogEntry.QueueSample queues(long micros) {
    long waiting = 0;
    for (FlowQueue supply : supplies) {
      waiting += supply.waiting();
    }
    return new LogEntry.QueueSample(micros, waiting * shape.packets(), 0, 0, 0);
  }

  @Override
  long busyMicros() {
    return 0;
  }

  @Override
  public int flows() {
    return supplies.length;
  }

  @Override
  public double weight(int flow) {
    return spec.flows().get(flow).weight();
  }

  @Override
  public long waiting(int flow) {
    return supplies[flow].waiting();
  }

  @Override
  public boolean exhausted(int flow) {
    return supplies[flow].exhausted();
  }

  @Override
  public int paths() {
    return paths.length;
  }

  @Override
  public int device(int path) {
    return paths[path].device;
  }

  @Override
  public int flow(int path) {
    return paths[path].flow;
  }

  @Override
  public boolean direct(int path) {
    return paths[path].direct;
  }

  @Override
  public boolean open(int index) {
    PathAccount path = paths[index];
    Peer peer = peers[path.device];
    return !peer.gone && !peer.silent && !path.broken && !supplies[path.flow].closed();
  }

  @Override
  public boolean ready(int path) {
    return peers[paths[path].processor].creditRate > 0 && open(path);
  }

  @Override
  public boolean relays(int path) {
    return paths[path].relays();
  }

  @Override
  public double batteryPercent(int device) {
    return peers[device].batteryPercent;
  }

  @Override
  public double creditRate(int device) {
    return peers[device].creditRate;
  }

  @Override
  public long reported(int path) {
    return paths[path].reported;
  }

  @Override
  public long outstanding(int path) {
    return paths[path].sendTimes.size();
  }

  @Override
  public long held(int path) {
    return outlet.held(paths[path].device);
  }

  @Override
  public void admit(int flow, long packets) {
    if (spec.arrivalBitsPerSecond() == null) {
      supplies[flow].admit(packets, now);
    }
  }

  @Override
  public long send(int index, long packets) {
    PathAccount path = paths[index];
    FlowQueue supply = supplies[path.flow];
    UnitDealer dealer = dealers.isEmpty() ? null : dealers.get(path.flow);
    long sent = 0;
    while (sent < packets && supply.waiting() > 0 && open(index)) {
      long most = dealer == null ? Long.MAX_VALUE : dealer.available(index);
      if (most == 0) {
        break;
      }
      RunQueue queue = supply.next();
      int count = queue.run(Math.min(most, packets - sent));
      long first = dealer == null ? queue.first() : dealer.take(index, count, queue.stamp());
      path.sent(first, count, queue.stamp(), now);
      outlet.send(path.device, Lanes.of(path.flow, path.relays()), first, count, queue.stamp());
      supply.sent(count);
      sent += count;
    }
    return sent;
  }
}
