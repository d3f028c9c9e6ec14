package eacc.runner.policy;

import java.util.ArrayList;
import java.util.List;

/**
 * Lets {@link CostHypotheses} take back what they learnt. Until a link's limit is found, its
 * backlog passes for a full channel, and such rounds would distort the costs for good. So the
 * recent rounds are kept, and learnt from anew when one turns out to have had room.
 */
final class CostHistory {
  /** At least this many rounds can be taken back, and at most twice as many. */
  private static final int ROUNDS = 20;

  private final List<ChannelRound> rounds = new ArrayList<>();
  private CostHypotheses current;

  /** The hypotheses before the first of the rounds, and after {@link #ROUNDS} of them. */
  private CostHypotheses oldest;

  private CostHypotheses midway;

  CostHistory(CostHypotheses first) {
    current = first;
    oldest = first.copy();
    midway = oldest;
  }

  CostHypotheses current() {
    return current;
  }

  /** As {@link CostHypotheses#learn}. */
  double learn(ChannelRound round) {
    if (rounds.size() == 2 * ROUNDS) {
      rounds.subList(0, ROUNDS).clear();
      oldest = midway;
    }
    rounds.add(round);
    return learn(rounds.size() - 1);
  }

  private double learn(int index) {
    midway = index == ROUNDS ? current.copy() : midway;
    return current.learn(rounds.get(index));
  }

  /** Takes note of the limits that the last round showed. Returns whether the costs changed. */
  boolean reconsider(DeviceEstimate[] devices) {
    boolean changed = false;
    for (int device = 0; device < devices.length; device++) {
      LinkLimit link = devices[device].link;
      for (int i = 0; link.lowered() && i < rounds.size(); i++) {
        changed |= rounds.get(i).reconsider(device, link);
      }
    }
    current = changed ? oldest.copy() : current;
    for (int i = 0; changed && i < rounds.size(); i++) {
      learn(i);
    }
    return changed;
  }
}
