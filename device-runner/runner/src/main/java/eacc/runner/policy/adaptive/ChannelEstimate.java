package eacc.runner.policy.adaptive;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** What the source knows of the shared channel: whether it is full, and what crossings cost. */
final class ChannelEstimate {
  boolean full;
  private final int source;
  private final int stations;
  private final AirtimeCosts costs;
  private boolean known;

  /** The transfers that crossed the channel in the last round, and those with a backlog. */
  private List<Transfer> crossing = new ArrayList<>();

  private final List<Transfer> waiting = new ArrayList<>();

  /** Whether the last round that could tell spoke against a full channel. */
  private boolean linksShown;

  /** Whether the waiting downloads sped up, and had the whole tail to themselves. */
  private boolean tailFull;

  ChannelEstimate(int source, int stations) {
    this.source = source;
    this.stations = stations;
    costs = new AirtimeCosts(stations);
  }

  /** The airtime of a packet that crosses at these stations; 0 before anything has crossed. */
  double cost(int... crossings) {
    return known ? costs.of(crossings) : 0;
  }

  double load() {
    return known ? costs.load(traffic(crossing, false)) : 0;
  }

  /**
   * Decides whether the channel or the links hold back the downloads that have a backlog. If it is
   * the channel, they take over the airtime that the other transfers leave in the tail.
   */
  void judge(List<Transfer> transfers) {
    crossing = transfers;
    waiting.clear();
    boolean resultsWait = false;
    boolean othersInTail = false;
    for (Transfer transfer : transfers) {
      if (transfer.backlog > 0) {
        waiting.add(transfer);
        resultsWait |= transfer.from != source;
      } else {
        othersInTail |= transfer.tailRate > 0;
      }
    }
    double load = load();
    double waitingLoad = costs.load(traffic(waiting, false));
    double left = load - waitingLoad;
    boolean telling = known && left > Model.NOISE * load;
    boolean spedUp = telling && costs.load(traffic(transfers, true)) - waitingLoad > left / 2;
    boolean expected = !telling && (left <= 0 || (!linksShown && load > 1 - Model.PROBE_SHARE));
    full = resultsWait || (!waiting.isEmpty() && (spedUp || expected));
    if (telling || resultsWait) {
      linksShown = !full;
    }
    tailFull = full && spedUp && !resultsWait && !othersInTail;
  }

  /** Learns from the round that was judged. Takes its length and the base delay, in seconds. */
  void learn(double length, double baseDelay) {
    double[] traffic = traffic(crossing, false);
    if (costs.load(traffic) == 0) {
      return;
    }
    costs.age();
    // Where nothing waits, too low a cost does no harm, and the delay is better left out.
    boolean tooHigh = lowerCosts(waiting.isEmpty() ? baseDelay / length : 0, length);
    if (full && !tooHigh) {
      costs.observe(traffic, 1);
    }
    if (tailFull) {
      costs.observe(traffic(crossing, true), 1);
    }
    if (!full && !waiting.isEmpty() && load() > 1 - Model.PROBE_SHARE) {
      costs.scale(1 - Model.DRIFT);
    }
  }

  /**
   * The transfers that had finished by some time cannot have taken more airtime than that. Corrects
   * the worst breach, and returns whether it was that of the whole round.
   */
  private boolean lowerCosts(double delay, double length) {
    List<Transfer> byFinish = new ArrayList<>(crossing);
    Collections.sort(byFinish, (one, other) -> Double.compare(one.finish, other.finish));
    double excess = 0;
    double share = 1;
    int count = 0;
    double load = 0;
    for (int i = 0; i < byFinish.size(); i++) {
      Transfer transfer = byFinish.get(i);
      load += transfer.rate * costs.of(transfer.stations);
      double took = Math.max(transfer.finish / 2, transfer.finish - delay);
      took = Math.min(1, took + Model.JITTER_MICROS / 1e6 / length);
      // A turn that ended early in this round may have begun in the last.
      if (transfer.carriedOver) {
        took = Math.max(took, Model.PROBE_SHARE);
      }
      if (load / took > excess) {
        excess = load / took;
        share = took;
        count = i + 1;
      }
    }
    // An error beyond what stations differ by is one of them all.
    double explained = known ? Math.exp(Model.SPREAD) : 1;
    if (!known || excess > explained) {
      costs.scale(explained / excess);
    }
    known = true;
    if (excess > 1) {
      costs.observe(traffic(byFinish.subList(0, count), false), share);
    }
    return excess > 1 && count == byFinish.size();
  }

  /** The seconds of airtime that wait. A download at its link's limit can use only its share. */
  double queue(Rounds rounds, boolean linksLimit) {
    double queue = 0;
    for (Transfer transfer : waiting) {
      double most = linksLimit ? rounds.fullQueue(transfer.rate) : transfer.backlog;
      queue += cost(transfer.stations) * Math.min(transfer.backlog, most);
    }
    return queue;
  }

  private double[] traffic(List<Transfer> transfers, boolean inTail) {
    double[] traffic = new double[stations];
    for (Transfer transfer : transfers) {
      for (int station : transfer.stations) {
        traffic[station] += inTail ? transfer.tailRate : transfer.rate;
      }
    }
    return traffic;
  }
}
