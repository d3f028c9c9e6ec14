package eacc.runner.engine;

import eacc.runner.log.LogEntry;
import eacc.runner.trial.TrialSpec;
import java.util.LinkedHashSet;
import java.util.Set;

/** What the source has heard of the other devices, and which of them it has lost. */
final class PeerStates {
  /** A device is given up after this long without a report, plus five report periods. */
  private static final long SILENCE_MICROS = 2_000_000;

  /** Allows for clocks that differ when a scripted departure is told from a fault. */
  private static final long CLOCK_SLACK_MICROS = 500_000;

  static final class Peer {
    long heardAt;
    boolean heard;
    double batteryPercent = Double.NaN;
    double creditRate;
    boolean silent;
    boolean gone;

    /** It has left, and will be back. */
    boolean away;
  }

  /** The names of devices that went or fell silent without the script saying so. */
  final Set<String> lost = new LinkedHashSet<>();

  private final Node source;
  private final Peer[] peers;

  PeerStates(Node source) {
    this.source = source;
    peers = new Peer[source.spec.nodes().size()];
    for (int device = 0; device < peers.length; device++) {
      peers[device] = new Peer();
      Double percent = source.spec.nodes().get(device).percent();
      if (percent != null && percent <= 0) {
        peers[device].batteryPercent = 0;
      }
    }
    for (TrialSpec.Change change : source.spec.changes()) {
      if (change.micros() == 0 && Boolean.FALSE.equals(change.present())) {
        peers[change.node()].away = true;
      }
    }
  }

  Peer get(int device) {
    return peers[device];
  }

  /** Whether a device does nothing for now: it is away, or its battery is empty. */
  boolean off(int device) {
    Peer peer = peers[device];
    return device == source.self ? source.battery.empty() : peer.away || peer.batteryPercent <= 0;
  }

  void heard(int device, double batteryPercent, double creditRate, long now) {
    Peer peer = peers[device];
    peer.heard = true;
    alive(device, now);
    peer.batteryPercent = batteryPercent;
    peer.creditRate = creditRate;
  }

  void alive(int device, long now) {
    peers[device].heardAt = now;
    peers[device].silent = false;
  }

  /**
   * Gives up the devices whose reports have stopped, until they report again. One that its energy
   * rule has stopped need not report.
   */
  void noticeSilence(long now) {
    boolean quiet = source.policy.quietWhenIdle() || !source.policy.readsQueues();
    long patience = SILENCE_MICROS + 5 * source.parameters.reportMicros();
    for (int device = 0; device < peers.length; device++) {
      Peer peer = peers[device];
      if (peer.silent || peer.gone || off(device) || !source.takesPart(device)) {
        continue;
      }
      long pause = quiet ? source.policy.quietMicros(device) : 0;
      boolean stopped = peer.heard && peer.creditRate == 0 && !source.worksWithoutCredits(device);
      if (stopped || pause == Long.MAX_VALUE) {
        peer.heardAt = now;
      } else if (now - peer.heardAt - patience > pause) {
        peer.silent = true;
        if (!source.spec.group().imitated()) {
          noteLoss(device, device, "it stopped reporting", now);
        }
      }
    }
  }

  /** Counts a device as lost, unless the script has it, the other end or the source away. */
  void noteLoss(int device, int otherEnd, String cause, long now) {
    long soon = now + CLOCK_SLACK_MICROS;
    if (!source.spec.scriptedAway(device, soon)
        && !source.spec.scriptedAway(otherEnd, soon)
        && !source.away()) {
      String name = source.spec.nodes().get(device).name();
      lost.add(name);
      source.log.add(new LogEntry.Note(now, "lost " + name + ": " + cause));
    }
  }
}
