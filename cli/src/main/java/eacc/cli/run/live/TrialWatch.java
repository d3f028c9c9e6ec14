package eacc.cli.run.live;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.results.Status;
import eacc.cli.device.session.RunnerSession;
import eacc.cli.network.LiveDevice;
import eacc.cli.network.Medium;
import eacc.cli.run.trial.Interruption;
import eacc.cli.run.trial.TrialEnding;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Follows a running trial until it is over or cannot be saved. */
final class TrialWatch {
  private static final long POLL_MILLIS = 20;

  /** How long to wait for news that is likely on its way: a death, or the others' {@code done}. */
  private static final Duration GRACE = Duration.ofMillis(500);

  /** How much earlier than scripted a death may be seen, since clocks differ. */
  private static final Duration EARLY = Duration.ofMillis(100);

  private static final Duration OVERTIME = RunnerSession.PATIENCE.plusSeconds(5);

  private final Condition condition;
  private final List<LiveDevice> nodes;
  private final Medium medium;
  private final long startNanos;
  private final Set<String> killed = new HashSet<>();
  private final Set<String> lost = new HashSet<>();
  private @Nullable String firstLoss;
  private @Nullable String firstFailure;

  TrialWatch(Condition condition, List<LiveDevice> nodes, Medium medium, long startNanos) {
    this.medium = medium;
    this.condition = condition;
    this.nodes = nodes;
    this.startNanos = startNanos;
  }

  /** Returns when the devices should be stopped, with the trial's failure if it has one. */
  TrialEnding await(LiveDevice source) throws InterruptedIOException {
    Duration giveUp = condition.duration().plus(OVERTIME);
    for (; ; Interruption.pause(POLL_MILLIS)) {
      Duration now = elapsed();
      noteLosses();
      String failure = failure();
      if (nodes.stream().anyMatch(node -> node.session().fault() != null)) {
        return verdict(failure);
      }
      if (source.session().done() || killed.contains(source.name())) {
        boolean early = now.compareTo(condition.duration()) < 0 && condition.anyEnds();
        if (early || nodes.stream().allMatch(node -> node.session().done() || !node.alive())) {
          return verdict(failure);
        }
        giveUp = min(giveUp, now.plus(GRACE));
      }

      if (!lost.isEmpty() && !filesCanStillArrive()) {
        return verdict(failure);
      }
      if (failure != null && !condition.anyEnds()) {
        giveUp = min(giveUp, now.plus(GRACE));
      }
      if (now.compareTo(giveUp) > 0) {
        return source.session().done() || failure != null || !lost.isEmpty() || !source.alive()
            ? verdict(failure)
            : new TrialEnding(Status.TIMEOUT, source.name() + " did not end the trial in time");
      }
    }
  }

  /** The devices that died as an event said they would. */
  Set<String> killed() {
    return killed;
  }

  /** The first unscripted loss so far; null if there is none. */
  @Nullable String loss() {
    noteLosses();
    return firstLoss;
  }

  private TrialEnding verdict(@Nullable String failure) {
    if (firstLoss != null) {
      return new TrialEnding(Status.DEVICE_LOST, firstLoss);
    }
    return failure == null ? TrialEnding.OK : new TrialEnding(Status.ERROR, failure);
  }

  private void noteLosses() {
    for (LiveDevice node : nodes) {
      String loss = node.session().loss();
      if (loss == null || lost.contains(node.name()) || killed.contains(node.name())) {
        continue;
      }
      Duration now = elapsed().plus(EARLY);
      if (condition.events().stream()
          .anyMatch(e -> e.kill() && e.device().equals(node.name()) && e.at().compareTo(now) < 0)) {
        killed.add(node.name());
      } else {
        lost.add(node.name());
        if (firstLoss == null) {
          firstLoss = node.name() + ": " + loss;
        }
      }
    }
  }

  /** The first failure that a runner or the medium has told of; null if there is none. */
  @Nullable String failure() {
    for (LiveDevice node : nodes) {
      if (firstFailure == null && node.session().failure() != null) {
        firstFailure = node.name() + ": " + node.session().failure();
      }
    }
    if (firstFailure == null) {
      firstFailure = medium.failure();
    }
    return firstFailure;
  }

  /** Then the trial goes on, so that its record shows whether they survive the loss. */
  private boolean filesCanStillArrive() {
    return condition.anyEnds()
        && lost.stream()
            .allMatch(name -> condition.testbed().device(name).role() == Device.Role.HELPER);
  }

  private Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - startNanos);
  }

  private static Duration min(Duration a, Duration b) {
    return a.compareTo(b) < 0 ? a : b;
  }
}
