package eacc.runner.engine;

import eacc.runner.log.LogEntry;
import eacc.runner.policy.Policy;
import eacc.runner.policy.SourceView;
import eacc.runner.trial.TrialSpec;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The source: asks its policy what to send, and reads the devices' feedback. Whatever the policy,
 * it takes back the packets of any device that has gone, fallen silent or run out of credits, so
 * that every file completes that can.
 */
public final class SourceRole implements Feedback {
  final Forwarding forwarding;

  private final Node node;
  private final TrialSpec spec;
  private final Policy policy;
  private final Slots slots;
  private final PeerStates peers;
  private final SourcePaths paths;
  private final Absentees absentees;
  private final boolean[] served;
  private double arrivalsOwed;

  /** Takes each flow's layout. */
  SourceRole(Node node, List<? extends FlowLayout> layouts) {
    this.node = node;
    spec = node.spec;
    policy = node.policy;
    slots = new Slots(node.slotMicros);
    forwarding = new Forwarding(node);
    peers = new PeerStates(node);
    paths = new SourcePaths(node, layouts, peers);
    absentees = new Absentees(node, paths, peers);
    served = new boolean[layouts.size()];
  }

  public SourceView view() {
    return paths;
  }

  /** The path on which a device processes a flow, or -1. */
  public int pathOf(int device, int flow) {
    return paths.find(DeliveryRoute.of(device, false), flow);
  }

  /** Sets the time of the feedback that follows. */
  public void at(long micros) {
    paths.now = micros;
  }

  long work(long now) {
    at(now);
    if (node.battery.empty()) {
      return Long.MAX_VALUE;
    }
    long nextRelease = Long.MAX_VALUE;
    for (Ledger ledger : paths.ledgers) {
      nextRelease = Math.min(nextRelease, ledger.release(now));
    }
    while (slots.advance(now)) {
      for (Ledger ledger : paths.ledgers) {
        ledger.elapse(node.slotMicros);
      }
      peers.noticeSilence(now);
      takeBackStranded();
      forwarding.charge(now);
      if (policy.slotted()) {
        policy.schedule(paths, now);
        admitFixedArrivals(now);
      }
    }
    if (!policy.slotted()) {
      policy.schedule(paths, now);
    }
    return Math.min(slots.next, nextRelease);
  }

  private void takeBackStranded() {
    Arrays.fill(served, false);
    for (int path = 0; path < paths.paths(); path++) {
      served[paths.flow(path)] |= paths.ready(path);
    }
    for (int path = 0; path < paths.paths(); path++) {

      // Packets stay where they are while no other path could do better.
      if (paths.stranded(path) && served[paths.flow(path)] && paths.assigned(path) > 0) {
        paths.takeBack(path, Long.MAX_VALUE);
      }
    }
  }

  private void admitFixedArrivals(long now) {
    Double rate = spec.arrivalBitsPerSecond();
    if (rate != null) {
      arrivalsOwed += rate * node.parameters.slotMicros() / 8e6 / node.shape.inputBytes();
      long whole = (long) arrivalsOwed;
      arrivalsOwed -= whole;
      for (Ledger ledger : paths.ledgers) {
        ledger.admit(whole, now);
      }
    }
  }

  @Override
  public void acknowledge(int device, int route, long count) {
    int path = paths.find(route, spec.flowOf(device));
    if (path < 0 || count > paths.outstanding(path)) {
      throw new IllegalArgumentException("an acknowledgement of packets that were never sent");
    }
    PathAccount account = paths.accounts[path];
    double size =
        account.relays()
            ? node.shape.inputBytes()
            : paths.ledgers[account.flow].layout.meanResultBytes();
    // What reaches the source's own sockets is counted there.
    if (device != node.self) {
      forwarding.add(account.device, device, Math.round(count * size));
    }
    long left = count;
    while (left > 0) {
      int run = account.sendTimes.run(left);
      long sentAt = account.sendTimes.stamp();
      boolean stale = account.acknowledged + run <= account.writtenOff;
      paths.ledgers[account.flow].acknowledge(account, run);
      if (paths.audience != null && paths.audience.serves(account)) {
        paths.audience.delivered(account, sentAt);
      }
      if (paths.ledgers[account.flow] instanceof TaskLedger tasks) {
        tasks.report(policy, paths, path);
      }
      if (!stale) {
        policy.delivered(paths, path, run, sentAt, paths.now);
      }
      left -= run;
    }
  }

  @Override
  public void report(int device, long[] unprocessed, double batteryPercent, double creditRate) {
    peers.heard(device, batteryPercent, creditRate, paths.now);
    for (int flow = 0; flow < unprocessed.length; flow++) {
      int path = pathOf(device, flow);
      if (path >= 0) {
        paths.accounts[path].reported = unprocessed[node.shares(flow) ? spec.audienceFlow() : flow];
      }
    }
  }

  @Override
  public void message(int device, int to, byte[] message) {
    peers.alive(device, paths.now);
    if (to == node.self) {
      node.hear(device, message, paths.now);
    } else if (to == device) {
      absentees.hear(device, PresenceNotice.read(message));
    } else {
      node.outlet.sendMessage(to, new PolicyMessage(device, message));
    }
  }

  @Override
  public void complete(int device) {
    if (spec.flowOf(device) < 0) {
      throw new IllegalArgumentException("a helper claims to have received a file");
    }
    paths.ledgers[spec.flowOf(device)].close();
  }

  /** The link to a device has closed. */
  public void disconnected(int device) {
    peers.get(device).gone = true;
    if (spec.flowOf(device) >= 0) {
      paths.ledgers[spec.flowOf(device)].close();
    }
    peers.noteLoss(device, device, "its connection closed", paths.now);
  }

  /** The link from a helper to a receiver has closed. */
  public void broken(int helper, int receiver) {
    for (PathAccount account : paths.accounts) {
      account.broken |= account.device == helper && account.flow == spec.flowOf(receiver);
    }
    String cause = "its connection to " + spec.nodes().get(receiver).name() + " closed";
    peers.noteLoss(helper, receiver, cause, paths.now);
  }

  /** Whether every receiver has its file or its tasks, and none has an endless stream. */
  public boolean finished() {
    for (int flow = 0; flow < paths.flows(); flow++) {
      if (!paths.ledgers[flow].closed() || !spec.flows().get(flow).ends()) {
        return false;
      }
    }
    return true;
  }

  /** The names of devices that went or fell silent without the script saying so. */
  public Set<String> lost() {
    return peers.lost;
  }

  /** Logs the totals, with the hash of each flow's file, or null. */
  public void finish(long micros, List<@Nullable String> hashes) {
    for (int flow = 0; flow < paths.flows(); flow++) {
      String receiver = spec.nodes().get(spec.flows().get(flow).receiver()).name();
      Ledger ledger = paths.ledgers[flow];
      node.log.add(
          new LogEntry.Supply(
              receiver,
              (ledger.admitted() - ledger.skipped) * node.shape.packets(),
              ledger.resent() * node.shape.packets(),
              hashes.get(flow)));
      if (exhausted(flow)) {
        node.log.add(new LogEntry.Exhausted(receiver));
      }
    }
    node.log.add(new LogEntry.Helping(policy.help()));
    if (spec.flowOf(node.self) < 0) {
      node.logWork(micros, 0, 0, false);
    }
  }

  /** Whether a flow has paths left, and all of them lack charge or credits. */
  private boolean exhausted(int flow) {
    if (peers.get(spec.flows().get(flow).receiver()).away) {
      return false;
    }
    boolean any = false;
    for (int path = 0; path < paths.paths(); path++) {
      if (paths.flow(path) == flow && paths.connected(path)) {
        if (!paths.stranded(path) || peers.get(paths.device(path)).away) {
          return false;
        }
        any = true;
      }
    }
    return any;
  }

  /** The packets in every S[k]. */
  long waiting() {
    long waiting = 0;
    for (Ledger ledger : paths.ledgers) {
      waiting += ledger.waiting();
    }
    return waiting;
  }
}
