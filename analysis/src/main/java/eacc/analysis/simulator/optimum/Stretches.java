package eacc.analysis.simulator.optimum;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Event;
import eacc.analysis.model.Presence;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;

/** Cuts the measured time of a condition's trials into stretches in which nothing changes. */
final class Stretches {
  /**
   * A problem without churn.
   *
   * @param part of all the measured time; it includes that of other stretches that are the same
   */
  record Stretch(Problem problem, Duration from, Duration to, double part) {
    Capacities capacities() {
      return new Capacities(problem, from, to);
    }
  }

  /** Stretches are the same if they follow the same event, with the same devices away. */
  private record Kind(Duration since, Set<String> away, long seed) {}

  private final Problem problem;
  private final Condition condition;
  private final NavigableSet<Duration> scripted = new TreeSet<>();
  private final Map<Kind, Stretch> stretches = new LinkedHashMap<>();

  private Stretches(Problem problem) {
    this.problem = problem;
    condition = problem.condition();
    scripted.add(Duration.ZERO);
    condition.events().forEach(event -> scripted.add(event.at()));
  }

  static Collection<Stretch> of(Problem problem) throws NoOptimumException {
    Stretches all = new Stretches(problem);
    if (!all.condition.churns()) {
      all.add(List.of(), problem.seeds(), 1);
    } else if (!all.condition.files().isEmpty()) {
      throw new NoOptimumException("devices come and go during a transfer whose length is unknown");
    } else if (problem.seeds().isEmpty()) {
      throw new NoOptimumException("the seeds decide who is present, so only the report gives it");
    } else {
      for (long seed : problem.seeds()) {
        all.add(Presence.churn(all.condition, seed), List.of(seed), 1.0 / problem.seeds().size());
      }
    }
    return all.stretches.values();
  }

  private void add(List<Event> churn, List<Long> seeds, double weight) {
    NavigableSet<Duration> changes = new TreeSet<>(scripted);
    churn.forEach(event -> changes.add(event.at()));
    List<Duration> ends =
        new ArrayList<>(changes.subSet(condition.warmup(), false, condition.duration(), false));
    ends.add(condition.duration());
    double span = condition.duration().minus(condition.warmup()).toNanos();
    Queue<Event> coming = new ArrayDeque<>(churn);
    Set<String> away = new TreeSet<>();
    Duration from = condition.warmup();
    for (Duration to : ends) {
      while (!coming.isEmpty() && coming.element().at().compareTo(from) <= 0) {
        Event event = coming.remove();
        if (event.enter()) {
          away.remove(event.device());
        } else {
          away.add(event.device());
        }
      }
      Kind kind = new Kind(Objects.requireNonNull(scripted.floor(from)), Set.copyOf(away), 0);
      if (!condition.traces().isEmpty() && !seeds.isEmpty()) {
        kind = new Kind(from, kind.away(), seeds.get(0));
      }
      Stretch first = stretches.get(kind);
      if (first == null) {
        first = new Stretch(without(away, seeds), from, to, 0);
      }
      double part = first.part() + weight * to.minus(from).toNanos() / span;
      stretches.put(kind, new Stretch(first.problem(), first.from(), first.to(), part));
      from = to;
    }
  }

  private Problem without(Set<String> away, List<Long> seeds) {
    if (!condition.churns()) {
      return problem;
    }
    List<Event> events = new ArrayList<>(condition.events());
    away.forEach(name -> events.add(Event.of(Duration.ZERO, name).with(Event::leave, true)));
    Condition steady =
        condition.with(Condition::events, events).withDevices(d -> d.with(Device::churn, null));
    return new Problem(steady, problem.alpha(), seeds, problem.relaying());
  }
}
