package eacc.analysis.simulator.channel;

import eacc.runner.trial.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Airtime that radios take in turns: the Wi-Fi channel, or a cell. Every radio that has frames for
 * a link that is ON is equally likely to send next.
 */
final class Spectrum extends Agenda.Timer {
  /** The airtime lost to collisions each time that the senders beyond two double. */
  private static final double COLLISIONS = 0.04;

  /** The same where frames are aggregated, since a short frame can then spoil a long turn. */
  private static final double AGGREGATED_COLLISIONS = 2 * COLLISIONS;

  /** Whether any link is ever OFF. */
  final boolean outages;

  private final Agenda agenda;
  private final long seed;

  private final List<Transmitter> contending = new ArrayList<>();
  private final List<Transmitter> able = new ArrayList<>();

  /** Of half of each number of senders. */
  private double[] logarithms = new double[2];

  private long draws;

  /** The frames of the turn in progress, each with the next {@link FrameRun#behind} it. */
  private @Nullable FrameRun onAir;

  private boolean sending;
  private double busyMicros;
  private double turnEnd;

  /** A turn begins after all else that happens at its time, so that every radio has its chance. */
  Spectrum(Agenda agenda, long seed, boolean outages) {
    super(Long.MAX_VALUE);
    this.agenda = agenda;
    this.seed = seed;
    this.outages = outages;
  }

  /** Takes a radio that has had no frames until now. */
  void contend(Transmitter radio) {
    contending.add(radio);
    if (contending.size() == logarithms.length) {
      logarithms = new double[2 * logarithms.length];
      Arrays.setAll(logarithms, count -> Math.log(count / 2.0));
    }
  }

  /** How long it has been in use since the trial's start. */
  double busyMicros() {
    return busyMicros - Math.max(0, turnEnd - agenda.now());
  }

  void send(FrameRun frames) {
    frames.hop.radio.add(frames);
    if (!sending) {
      agenda.set(this, agenda.now());
    }
  }

  @Override
  protected void fire() {
    sending = true;
    while (onAir != null) {
      FrameRun frames = onAir;
      onAir = frames.behind;
      frames.behind = null;
      frames.hop.stream.crossed(frames);
    }
    double now = agenda.now();
    List<Transmitter> rivals = outages ? withLinksOn(now) : contending;
    if (rivals.isEmpty()) {
      sending = false;
      if (!contending.isEmpty()) {
        agenda.set(this, LinkModel.periodEnd(now));
      }
      return;
    }
    int count = rivals.size();
    int winner = count == 1 ? 0 : (int) (((Seeds.draw(seed, draws++) >>> 32) * count) >>> 32);
    Transmitter radio = rivals.get(winner);
    Hop hop = Objects.requireNonNull(radio.next(now));
    double loss = hop.cost.aggregates() ? AGGREGATED_COLLISIONS : COLLISIONS;
    double slowdown = count <= 2 ? 1 : 1 + loss * logarithms[count] / Math.log(2);
    double end = fillTurn(hop, now, slowdown);
    radio.served(hop.station, end - now);
    // Another user's download starts before the trial does.
    busyMicros += now >= 0 ? end - now : Math.max(0, end);
    turnEnd = end;
    if (radio.idle()) {
      contending.remove(outages ? contending.indexOf(radio) : winner);
    }
    agenda.set(this, end);
  }

  private List<Transmitter> withLinksOn(double now) {
    able.clear();
    for (Transmitter radio : contending) {
      if (radio.next(now) != null) {
        able.add(radio);
      }
    }
    return able;
  }

  /**
   * Puts on the air what fits in a turn to one station, and returns when the turn ends. An outage
   * ends it early: first frames that it interrupts go on from there in a later turn.
   */
  private double fillTurn(Hop first, double now, double slowdown) {
    TurnCost cost = first.cost;
    double paid = first.paidMicros;
    double end = now;
    double outage = Double.POSITIVE_INFINITY;
    int bytes = 0;
    double count = 0;
    double acknowledged = 0;
    FrameRun last = null;
    for (Hop hop = first; hop != null; hop = first.radio.next(first.station, now)) {
      FrameRun next = hop.first();
      int taken = Math.min(next.bytes, cost.turnBytes() - bytes);
      bytes += taken;
      count += taken == next.bytes ? next.count : next.count * taken / next.bytes;
      acknowledged += next.acknowledges;
      double left = cost.micros(bytes, count, acknowledged) - paid;
      double longer = left > 0 ? now + left * slowdown : now;
      if (outages) {
        outage = Math.min(outage, hop.stream.link.firstOutage(now, longer));
      }
      if (outage < longer && last == null) {
        first.paidMicros += (outage - now) / slowdown;
        first.stream.airMicros += outage - now;
        return outage;
      } else if (outage < longer) {
        break;
      }
      hop.stream.airMicros += longer - end;
      end = longer;
      FrameRun frames = hop.radio.remove(hop, taken);
      if (last == null) {
        onAir = frames;
        last = frames;
      } else if (last.hop == hop) {
        last.join(frames);
      } else {
        last.behind = frames;
        last = frames;
      }
      if (!cost.aggregates() || bytes == cost.turnBytes()) {
        break;
      }
    }
    first.paidMicros = 0;
    return end;
  }
}
