package eacc.cli.run;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.DeviceInfo;
import eacc.analysis.model.Experiment;
import eacc.analysis.model.Kind;
import eacc.analysis.model.Testbed;
import eacc.analysis.results.Manifest;
import eacc.analysis.results.ResultsWriter;
import eacc.analysis.results.TrialId;
import eacc.cli.device.session.RunnerSession;
import eacc.cli.run.live.LiveRun;
import eacc.cli.run.live.LiveTestbed;
import eacc.cli.run.simulated.SimulatedRun;
import eacc.cli.run.trial.InputHashes;
import eacc.cli.run.trial.Progress;
import eacc.cli.run.trial.TimeLeft;
import eacc.cli.run.trial.TrialStore;
import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One experiment, from taking its results folder to saving its last trial. */
public final class ExperimentRun implements Closeable {
  private final TrialStore store;
  private final RunSettings settings;
  private final PrintWriter err;
  private boolean begun;

  private ExperimentRun(TrialStore store, RunSettings settings, PrintWriter err) {
    this.store = store;
    this.settings = settings;
    this.err = err;
  }

  /**
   * Takes the folder, and checks that what it holds is of this experiment, which may have a file.
   */
  public static ExperimentRun open(
      Experiment experiment,
      @Nullable Path file,
      Path folder,
      RunSettings settings,
      PrintWriter err) {
    Kind kind = settings.simulate() ? Kind.SIMULATED : kind(experiment, Map.of());
    Manifest manifest =
        Manifest.of(experiment, kind, settings.shard(), settings.version()).readFrom(file);
    InputHashes inputs = new InputHashes();
    String owner = RunnerSession.describeOwner(purpose(experiment));
    RunContent content = new RunContent(settings.simulate(), inputs);
    ResultsWriter writer =
        ResultsWriter.open(folder, manifest, owner, content, settings.onChange());
    writer.notes().forEach(note -> err.println(experiment.name() + ": " + note));

    TrialStore store = new TrialStore(experiment, folder, writer, inputs);
    return new ExperimentRun(store, settings, err);
  }

  public Path folder() {
    return store.folder();
  }

  /** Whether the folder may hold trials to report: false if the run failed before its first. */
  public boolean begun() {
    return begun;
  }

  /** Runs the trials that the folder lacks. */
  public void complete() throws IOException {
    complete(id -> true);
  }

  /** Runs those of the wanted trials that the folder lacks. */
  public void complete(Predicate<TrialId> wanted) throws IOException {
    Experiment experiment = store.experiment();
    List<TrialId> all =
        Schedule.of(experiment.conditions().size(), experiment.seeds(), settings.shard()).stream()
            .filter(wanted)
            .toList();
    List<TrialId> pending = store.pending(all, err::println);
    int done = all.size() - pending.size();
    err.println(experiment.name() + ": " + outlook(done, all.size()) + ", in " + store.folder());
    if (pending.isEmpty()) {
      begun = true;
      return;
    }
    store.keepPlugins();
    store
        .writer()
        .folder()
        .interleavingWarning()
        .ifPresent(warning -> err.println("Warning: " + warning + "."));
    Duration ahead =
        pending.stream()
            .map(id -> store.condition(id).duration())
            .reduce(Duration.ZERO, Duration::plus);
    TimeLeft timeLeft = new TimeLeft(ahead, !settings.simulate());
    if (settings.simulate()) {
      begun = true;
      try (Progress progress = new Progress(err, experiment.name(), done, all.size(), timeLeft)) {
        new SimulatedRun(store, progress, timeLeft).run(pending);
      }
      return;
    }
    store.requireRoom(pending.get(0));
    List<Condition> conditions = pending.stream().map(store::condition).distinct().toList();
    Map<String, DeviceInfo> earlier = store.writer().manifest().devices();
    try (LiveTestbed live =
        LiveTestbed.open(
            used(conditions),
            settings.lab(),
            earlier,
            store.inputs(),
            purpose(experiment),
            err::println)) {
      connect(live, conditions);
      live.checkEnergy(
          conditions.stream().map(Condition::duration).min(Duration::compareTo).orElseThrow());
      begun = true;
      try (Progress progress = new Progress(err, experiment.name(), done, all.size(), timeLeft)) {
        new LiveRun(live, store, progress, timeLeft, settings.patience()).run(pending);
      }
    }
  }

  @Override
  public void close() throws IOException {
    store.writer().close();
  }

  /** Real only if no figure of the experiment rests on a virtual device, pacing or shaping. */
  static Kind kind(Experiment experiment, Map<String, DeviceInfo> devices) {
    boolean emulated =
        devices.values().stream().anyMatch(DeviceInfo::emulated)
            || experiment.withDrawn().anyMatch(Condition::emulated);
    return emulated ? Kind.EMULATED : Kind.REAL;
  }

  private void connect(LiveTestbed live, List<Condition> conditions) throws IOException {
    Map<String, DeviceInfo> known = new LinkedHashMap<>(store.writer().manifest().devices());
    known.putAll(live.info());
    store.writer().describe(kind(store.experiment(), known), live.info());
    live.connect(conditions);
    if (!live.addresses().isEmpty()) {
      err.println("The devices reach " + String.join(", ", live.addresses()) + ".");
    }
  }

  /** A helper that no remaining trial uses need not be there. */
  private Testbed used(List<Condition> conditions) {
    Map<String, Device> devices = new LinkedHashMap<>();
    for (Condition condition : conditions) {
      condition.testbed().devices().forEach(device -> devices.putIfAbsent(device.name(), device));
    }
    Testbed written = store.experiment().testbed();
    List<Device> all = new ArrayList<>(written.devices());
    all.removeIf(device -> devices.remove(device.name()) == null);
    // A swept or drawn count can make more devices than the written testbed has.
    all.addAll(devices.values());
    return written.with(Testbed::devices, List.copyOf(all));
  }

  private String outlook(int done, int total) {
    String trials = total + (settings.simulate() ? " simulated" : "") + " trial";
    trials += total == 1 ? "" : "s";
    if (done == 0) {
      return trials;
    }
    return done == total ? "nothing left of " + trials : "resuming after " + done + " of " + trials;
  }

  private static String purpose(Experiment experiment) {
    return "eacc run of \"" + experiment.name() + "\"";
  }
}
