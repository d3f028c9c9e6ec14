package eacc.runner.policy.adaptive;

import eacc.runner.policy.PolicyContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** What the source knows of the shared channel: whether it is full, and what crossings cost. */
final class ChannelEstimate {
  private interface Amount {
    double of(Transfer transfer);
  }

  boolean full;
  private final int source;
  final AirtimeCosts costs;
  private boolean known;

  /** Whether any packet has had to wait yet. */
  private boolean strained;

  /** Optimistic costs; 0 before anything has crossed. */
  private double[] hoped;

  /** The transfers that crossed the channel in the last round, and those with a backlog. */
  private List<Transfer> crossing = new ArrayList<>();

  private final List<Transfer> waiting = new ArrayList<>();

  /** Whether the last round that could tell spoke against a full channel. */
  private boolean linksShown;

  /** Whether the waiting downloads sped up, and had the whole tail to themselves. */
  private boolean tailFull;

  ChannelEstimate(PolicyContext context) {
    source = context.source();
    costs = new AirtimeCosts(context);
    hoped = new double[costs.stations];
  }

  /** The airtime of a packet that crosses at these stations; 0 before anything has crossed. */
  double cost(int... crossings) {
    double sum = 0;
    for (int station : crossings) {
      sum += costs.of(station);
    }
    return known ? sum : 0;
  }

  /** The same for a helper, whose cost counts as lower while little is known of it. */
  double hopedCost(int... crossings) {
    double sum = 0;
    for (int station : crossings) {
      sum += hoped[station];
    }
    return sum;
  }

  double load() {
    return known ? load(crossing, each -> each.rate) : 0;
  }

  /** Whether the channel is half empty, and nothing waits for it. */
  boolean roomy() {
    return waiting.isEmpty() && load() < Model.BUSY;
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
    double waitingLoad = load(waiting, each -> each.rate);
    double left = load - waitingLoad;
    boolean telling = known && left > Model.NOISE * load;
    boolean spedUp = telling && load(transfers, each -> each.tailRate) - waitingLoad > left / 2;
    boolean allWait = left <= 0 && waiting.size() > 1;
    boolean looksFull = !linksShown && load > 1 - Model.PROBE_SHARE;
    boolean expected = !telling && (!known || allWait || looksFull);
    full = resultsWait || (!waiting.isEmpty() && (spedUp || expected));
    if (telling || resultsWait) {
      linksShown = !full;
    }
    tailFull = full && spedUp && !resultsWait && !othersInTail;
  }

  /**
   * Learns from the round that was judged. Takes its length and the base delay, in seconds, and
   * whether a report is missing.
   */
  void learn(double length, double baseDelay, boolean incomplete) {
    double[] traffic = byStation(crossing, each -> each.rate);
    if (costs.load(traffic) == 0) {
      return;
    }
    costs.age();
    double noise = noise(length, incomplete);
    // Where nothing waits, too low a cost does no harm, and the delay is better left out.
    lowerCosts(waiting.isEmpty() ? baseDelay / length : 0, length, noise);
    double[] backlog = byStation(waiting, each -> each.backlog);
    if (full) {
      costs.observe(traffic, 1, noise, backlog);
    }
    if (tailFull) {
      costs.observe(byStation(crossing, each -> each.tailRate), 1, Model.DOUBTFUL_ERROR, backlog);
    }
    // Until a full channel sets the costs, they must not be what holds the traffic back.
    strained |= !waiting.isEmpty();
    if (!full && load() > Model.BUSY) {
      if (!strained) {
        costs.scale(Model.BUSY);
      } else if (!waiting.isEmpty()) {
        costs.scale(1 - Model.DRIFT);
      }
    }
    hoped = costs.optimistic(traffic);
  }

  /** The error of the round's load. A backlog that is new may be a passing outage's. */
  private double noise(double length, boolean incomplete) {
    boolean lasting = waiting.isEmpty();
    double variance = 0;
    for (Transfer transfer : waiting) {
      lasting |= transfer.carriedOver;
      double underWay = Model.FEWEST_PACKETS * cost(transfer.stations) / length;
      variance += Math.pow(Math.min(Model.SPREAD, underWay), 2);
    }
    double error = lasting && !incomplete ? Model.USUAL_ERROR : Model.DOUBTFUL_ERROR;
    return Math.sqrt(variance + error * error);
  }

  /**
   * The transfers that had finished by some time cannot have taken more airtime than that. Corrects
   * the worst breach.
   */
  private void lowerCosts(double delay, double length, double noise) {
    List<Transfer> byFinish = new ArrayList<>(crossing);
    Collections.sort(byFinish, (one, other) -> Double.compare(one.finish, other.finish));
    double excess = 0;
    double share = 1;
    int count = 0;
    double load = 0;
    for (int i = 0; i < byFinish.size(); i++) {
      Transfer transfer = byFinish.get(i);
      for (int station : transfer.stations) {
        load += transfer.sureRate * costs.of(station);
      }
      double took = Math.max(transfer.finish / 2, transfer.finish - delay);
      took = Math.min(1, took + Model.JITTER_MICROS / 1e6 / length);
      if (load / took > excess) {
        excess = load / took;
        share = took;
        count = i + 1;
      }
    }
    // An error beyond what stations differ by is one of them all.
    double explained = known ? Math.exp(Model.SPREAD) : 1;
    if (excess > (known ? explained : 0)) {
      costs.scale(explained / excess);
      known = true;
    }
    double[] finished = byStation(byFinish.subList(0, count), each -> each.sureRate);
    double error = noise / Math.sqrt(share);
    if (costs.load(finished) > share * (1 + error) && !(full && count == byFinish.size())) {
      costs.observe(finished, share, error, null);
    }
  }

  /** The seconds of airtime that wait. A download at its link's limit can use only its share. */
  double queue(Rounds rounds, DeviceEstimate[] devices, boolean probing) {
    double queue = 0;
    for (Transfer transfer : waiting) {
      double limit = transfer.from == source ? devices[transfer.to].link : Double.POSITIVE_INFINITY;
      double most = rounds.fullQueue(probing ? transfer.rate : limit);
      queue += cost(transfer.stations) * Math.min(transfer.backlog, most);
    }
    return queue;
  }

  private double load(List<Transfer> transfers, Amount amount) {
    return costs.load(byStation(transfers, amount));
  }

  private double[] byStation(List<Transfer> transfers, Amount amount) {
    double[] sums = new double[costs.stations];
    for (Transfer transfer : transfers) {
      for (int station : transfer.stations) {
        sums[station] += amount.of(transfer);
      }
    }
    return sums;
  }
}
