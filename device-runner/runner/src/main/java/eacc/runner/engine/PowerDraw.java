package eacc.runner.engine;

import eacc.runner.trial.PowerModel;
import eacc.runner.trial.TrialSpec;

/** Adds up what a device draws under its {@link PowerModel}. */
final class PowerDraw {
  private final TrialSpec spec;
  private final int self;
  private final PowerModel power;
  private final RadioTime wifi;
  private final RadioTime cellular;

  /** By peer, since every frame asks. */
  private final double[] bitsPerSecond;

  private long radioBytes;

  PowerDraw(TrialSpec spec, int self) {
    this.spec = spec;
    this.self = self;
    power = spec.nodes().get(self).power();
    wifi = new RadioTime(power.wifi());
    cellular = new RadioTime(power.cellular());
    bitsPerSecond = new double[spec.nodes().size()];
    for (int peer = 0; peer < bitsPerSecond.length; peer++) {
      bitsPerSecond[peer] = spec.radioBitsPerSecond(self, peer);
    }
  }

  /** Takes bytes that went to or came from another device. */
  void transfer(int peer, long bytes, long now) {
    radioBytes += bytes;
    RadioTime radio = spec.cellular(self, peer) ? cellular : wifi;
    radio.transfer(bytes, bitsPerSecond[peer], now);
  }

  /** Takes bytes that the group's owner received from one member and sent on to another. */
  void forward(long bytes, long now) {
    radioBytes += 2 * bytes;
    wifi.transfer(2 * bytes, spec.nodes().get(self).wifiBitsPerSecond(), now);
  }

  /** Since the trial's start, had the battery never been empty. */
  double joules(long now, long busyMicros) {
    return (power.idleWatts() * now + power.processorWatts() * busyMicros) / 1e6
        + power.radioJoulesPerBit() * 8 * radioBytes
        + wifi.joules(now)
        + cellular.joules(now);
  }
}
