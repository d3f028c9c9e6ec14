package eacc.cli.run.live;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Gates;
import eacc.analysis.results.Attempt;
import eacc.analysis.results.Status;
import eacc.analysis.results.TrialId;
import eacc.cli.device.UnavailableException;
import eacc.cli.device.session.Causes;
import eacc.cli.device.session.RunnerSession;
import eacc.cli.network.LiveDevice;
import eacc.cli.run.trial.Interruption;
import eacc.cli.run.trial.Progress;
import eacc.cli.run.trial.TimeLeft;
import eacc.cli.run.trial.TrialStore;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Runs trials on devices, one after another, through failures and absences. */
public final class LiveRun {
  private static final long RETRY_MILLIS = 1000;
  private static final long GATE_POLL_MILLIS = 2000;
  private static final Duration LOOK_AGAIN = Duration.ofMinutes(1);

  private final LiveTestbed live;
  private final TrialStore store;
  private final Progress progress;
  private final TimeLeft timeLeft;
  private final Duration patience;
  private final BatteryGates batteryGates;

  /** Devices whose time to return has run out. Trials that need one are passed over. */
  private final Set<LiveDevice> absent = new HashSet<>();

  private long lastLookNanos;
  private String absence = "";

  public LiveRun(
      LiveTestbed live, TrialStore store, Progress progress, TimeLeft timeLeft, Duration patience) {
    this.live = live;
    this.store = store;
    this.progress = progress;
    this.timeLeft = timeLeft;
    this.patience = patience;
    batteryGates = new BatteryGates(store.experiment().gates(), progress::say);
  }

  public void run(List<TrialId> trials) throws IOException {
    int passedOver = 0;
    for (TrialId id : trials) {
      if (!run(id)) {
        timeLeft.drop(store.condition(id).duration());
        passedOver++;
      }
    }
    if (passedOver > 0) {
      throw new UnavailableException(
          absence
              + "\n"
              + passedOver
              + (passedOver == 1 ? " trial" : " trials")
              + " could not run. Mend that, and run the same command to resume.");
    }
  }

  /** Returns false if its devices are not there. */
  private boolean run(TrialId id) throws IOException {
    Condition condition = store.condition(id);
    for (int retries = store.experiment().retries(); ; retries--) {
      store.requireRoom(id);
      if (!ready(condition)) {
        return false;
      }
      store.inputs().requireUnchanged(condition);
      long began = System.nanoTime();
      Attempt attempt =
          live.attempt(
              condition, id.seed(), store.writer().scratch(), store.experiment().keepFiles());
      String outcome = store.describe(id) + ": " + attempt.status().label();
      if (retries > 0 && !attempt.status().measured() && !RunnerSession.isFault(attempt.detail())) {
        Path kept = store.saveFailedAttempt(id, attempt);
        progress.say(outcome + ": " + attempt.detail() + "\n  Trying again. Logs: " + kept);
        continue;
      }
      store.save(id, attempt);
      if (attempt.status() == Status.OK) {
        timeLeft.finished(condition.duration(), since(began));
      } else {
        timeLeft.drop(condition.duration());
        progress.say(outcome + ": " + attempt.detail());
      }
      progress.step(outcome);
      return true;
    }
  }

  /** Waits for the devices, and then for their gates. */
  private boolean ready(Condition condition) throws IOException {
    Gates gates = store.experiment().gates();
    long began = System.nanoTime();
    for (boolean told = false; present(condition); told = true) {
      String objections;
      try {
        objections = String.join("; ", batteryGates.objections(live.nodes(condition)));
      } catch (IOException e) {
        objections = Causes.describe(e);
      }
      if (objections.isEmpty()) {
        return true;
      }
      String wait = Progress.words(gates.patience());
      if (since(began).compareTo(gates.patience()) >= 0) {
        throw new UnavailableException(
            "The gates stayed shut for "
                + wait
                + ": "
                + objections
                + ". Charge or cool the devices, or change \"gates\"; the same command resumes.");
      }
      if (!told) {
        progress.say("Waiting up to " + wait + " for the gates: " + objections);
      }
      Interruption.pause(GATE_POLL_MILLIS);
    }
    return false;
  }

  private boolean present(Condition condition) throws IOException {
    List<LiveDevice> nodes = live.nodes(condition);
    boolean givenUp = nodes.stream().anyMatch(absent::contains);
    if (givenUp && since(lastLookNanos).compareTo(LOOK_AGAIN) < 0) {
      return false;
    }
    long began = System.nanoTime();
    for (boolean waited = false; ; waited = true) {
      try {
        live.restore(condition);
        nodes.forEach(absent::remove);
        if (waited || givenUp) {
          progress.say("The devices are back.");
        }
        return true;
      } catch (IOException e) {
        Interruption.check();
        absence = Causes.describe(e);
      }
      if (givenUp || since(began).compareTo(patience) >= 0) {
        giveUp(nodes);
        return false;
      }
      if (!waited) {
        progress.say(absence + "\nWaiting up to " + Progress.words(patience) + " for its return.");
      }
      Interruption.pause(RETRY_MILLIS);
    }
  }

  /** If all the devices answer, it is their network that is gone. */
  private void giveUp(List<LiveDevice> nodes) {
    List<LiveDevice> lost = nodes.stream().filter(node -> !node.alive()).toList();
    if (absent.addAll(lost.isEmpty() ? nodes : lost) && !lost.isEmpty()) {
      List<String> names = lost.stream().map(LiveDevice::name).toList();
      progress.say("Passing over the trials that need " + String.join(" or ", names) + ".");
    }
    lastLookNanos = System.nanoTime();
  }

  private static Duration since(long nanos) {
    return Duration.ofNanos(System.nanoTime() - nanos);
  }
}
