package eacc.runner.engine;

import eacc.runner.trial.TrialSpec;

/**
 * Charges the group's owner for the transfers between other members. No socket of the owner's sees
 * them, but the source knows of them all: it sends the downloads, and hears what helpers deliver.
 */
final class Forwarding {
  /** Shorter than a Wi-Fi radio's tail, so that steady traffic keeps the owner's radio active. */
  private static final long PERIOD_MICROS = 100_000;

  private final Node source;
  private final TrialSpec spec;
  private long bytes;
  private long due;

  Forwarding(Node source) {
    this.source = source;
    spec = source.spec;
  }

  /** Takes a transfer between any two devices. */
  void add(int from, int to, long count) {
    if (spec.throughOwner(from, to)) {
      bytes += count;
    }
  }

  /** Hands what has gathered to the owner. A real battery has paid for it already. */
  void charge(long now) {
    int owner = spec.group().owner();
    if (bytes == 0 || now < due || !spec.nodes().get(owner).modelledBattery()) {
      return;
    }
    if (owner == source.self) {
      source.forwarded(bytes, now);
    } else {
      source.outlet.chargeOwner(bytes);
    }
    bytes = 0;
    due = now + PERIOD_MICROS;
  }
}
