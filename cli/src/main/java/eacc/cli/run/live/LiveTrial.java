package eacc.cli.run.live;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.InputFile;
import eacc.analysis.model.TrialSpecs;
import eacc.analysis.results.Attempt;
import eacc.analysis.results.ClockOffset;
import eacc.analysis.results.SpooledLog;
import eacc.analysis.results.Status;
import eacc.cli.device.Threads;
import eacc.cli.device.session.Causes;
import eacc.cli.device.session.Parallel;
import eacc.cli.device.session.RunnerSession;
import eacc.cli.network.LiveDevice;
import eacc.cli.network.Medium;
import eacc.cli.network.Pair;
import eacc.cli.network.Topology;
import eacc.cli.network.lab.Lab;
import eacc.cli.network.relay.Relay;
import eacc.cli.run.trial.Interruption;
import eacc.cli.run.trial.TrialEnding;
import eacc.runner.control.Message;
import eacc.runner.trial.SpecFormat;
import eacc.runner.trial.TrialSpec;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One attempt at a trial on running devices: prepare, link, start together, stop, collect. */
final class LiveTrial {

  private static final Duration LEAD = Duration.ofMillis(120);
  private static final Duration LATENESS = Duration.ofMillis(300);
  private static final Duration SETTLE = Duration.ofMillis(200);

  /** A command that ignores the request to end is killed after this long. */
  private static final Duration COMMAND_ENDING = Duration.ofSeconds(5);

  private final Condition condition;
  private final long seed;
  private final List<LiveDevice> nodes;
  private final LiveDevice source;
  private final Topology topology;
  private final InputFiles inputs;
  private final TrialCollector collector;
  private final TrialFacts facts;
  private final Instruments instruments;
  private final Map<String, ClockOffset> clocks = new LinkedHashMap<>();
  private Map<String, String> hashes = Map.of();
  private final @Nullable Lab lab;
  private Medium medium = Medium.DIRECT;
  private @Nullable TrialWatch watch;

  LiveTrial(
      Condition condition,
      long seed,
      List<LiveDevice> nodes,
      Topology topology,
      InputFiles inputs,
      Instruments instruments,
      @Nullable Lab lab) {
    this.lab = lab;
    this.condition = condition;
    this.seed = seed;
    this.nodes = nodes;
    this.topology = topology;
    this.inputs = inputs;
    this.instruments = instruments;
    source = nodes.get(condition.testbed().devices().indexOf(condition.testbed().source()));
    collector = new TrialCollector(nodes);
    facts = new TrialFacts(nodes, condition.testbed().relayed());
  }

  /** Throws only after Ctrl-C, which ends virtual devices too and must not count against them. */
  Attempt run(Path scratch, boolean keepFiles) throws IOException {
    TrialEnding verdict;
    try {
      verdict = orFailure(TrialEnding.OK, () -> play(scratch));
      verdict = orFailure(verdict, this::stop);
      instruments.finish();
    } finally {
      instruments.close();
      medium.close();
    }
    TrialWatch watched = watch;
    if (watched != null) {
      verdict = orFailure(verdict, () -> collect(watched, scratch, keepFiles));
    }
    Map<String, String> diagnostics = Map.of();
    if (!verdict.status().measured()) {
      // A device's death shows first as the failure of something else.
      Interruption.pause(SETTLE.toMillis());
      String loss = loss();
      if (loss != null) {
        verdict = new TrialEnding(Status.DEVICE_LOST, loss);
      }
      diagnostics = collector.diagnostics();
      verdict = orPluginFault(verdict);
      inputs.distrust();
    }
    instruments.addEnergy(collector.logs());
    SpooledLog sourceLog = collector.logs().get(source.name());
    if (sourceLog != null) {
      medium.use().forEach(sourceLog::add);
    }
    return new Attempt(
        verdict.status(),
        verdict.detail(),
        collector.logs(),
        clocks,
        diagnostics,
        collector.received(),
        instruments.files(),
        facts.byDevice());
  }

  /** A fault outranks the losses that follow from it. Its runner may be stuck, so that is ended. */
  private TrialEnding orPluginFault(TrialEnding otherwise) {
    TrialEnding verdict = otherwise;
    for (LiveDevice node : nodes) {
      String fault = node.session().fault();
      if (fault != null) {
        verdict = new TrialEnding(Status.ERROR, node.name() + ": " + fault);
        node.session().close();
      }
    }
    return verdict;
  }

  /** Runs a stage whatever came before it, and returns the first failure. */
  private static TrialEnding orFailure(TrialEnding before, Threads.Work<TrialEnding> stage)
      throws IOException {
    TrialEnding next;
    try {
      next = stage.run();
    } catch (IOException e) {
      next = new TrialEnding(Status.ERROR, Causes.describe(e).replace("\n", "; "));
    }
    Interruption.check();
    return before.status() == Status.OK ? next : before;
  }

  private TrialEnding play(Path scratch) throws IOException {
    TrialSpec spec = TrialSpecs.of(condition, seed);
    String token = UUID.randomUUID().toString().replace("-", "");
    hashes = inputs.provide(condition, source.session(), scratch);
    inputs.ship(condition, nodes);
    Parallel.each(
        nodes, node -> node.session().provide(condition.plugins(), node.device().access()));
    prepare(SpecFormat.format(spec), token);
    link(spec, token);
    facts.readBefore();
    medium.facts().forEach((key, value) -> facts.add(source.name(), key, value));
    instruments.start();
    return start().await(source);
  }

  private void prepare(String spec, String token) throws IOException {
    Parallel.each(
        nodes,
        node -> {
          Message prepare = new Message("prepare").with("node", nodes.indexOf(node));
          node.session().request(prepare.with("token", token).with("spec", spec), patience(node));
          node.session().forgetTrial();
        });
  }

  private void link(TrialSpec spec, String token) throws IOException {
    if (lab == null && condition.testbed().relayed()) {
      medium = Relay.open(condition, seed, token, topology);
    } else {
      if (lab != null) {
        medium = lab.prepare(condition, seed);
      }
      List<Device> devices = condition.testbed().devices();
      Parallel.each(
          spec.links(),
          link ->
              topology.dial(
                  Pair.between(devices.get(link.from()), devices.get(link.to())),
                  link.from(),
                  link.to()));
    }
    Duration patience = RunnerSession.PATIENCE.multipliedBy(2);
    Parallel.each(nodes, node -> node.session().request(new Message("await"), patience));
  }

  private TrialWatch start() throws IOException {
    List<ClockOffset> offsets = Parallel.map(nodes, node -> node.session().measureClock());
    long slowest = 0;
    for (int i = 0; i < nodes.size(); i++) {
      clocks.put(nodes.get(i).name(), offsets.get(i));
      slowest = Math.max(slowest, offsets.get(i).roundTripNanos());
    }
    Duration lead = LEAD.plus(medium.lead());
    long startNanos = System.nanoTime() + lead.plusMillis(nodes.size()).toNanos() + 4 * slowest;
    TrialWatch started = new TrialWatch(condition, nodes, medium, startNanos);
    watch = started;
    instruments.trialStarts(startNanos);
    medium.start(startNanos);
    Parallel.each(
        nodes,
        node -> {
          long offset = Objects.requireNonNull(clocks.get(node.name())).offsetNanos();
          node.session().request(new Message("start").with("nanos", startNanos + offset));
          Duration late = Duration.ofNanos(System.nanoTime() - startNanos);
          if (late.compareTo(LATENESS) > 0 && late.compareTo(condition.warmup()) > 0) {
            throw new IOException(node.name() + " started " + late.toMillis() + " ms late");
          }
        });
    return started;
  }

  /** The source first, so that it sends nothing to a device that has stopped. */
  private TrialEnding stop() throws IOException {
    TrialEnding first = orFailure(TrialEnding.OK, () -> stop(List.of(source)));
    return orFailure(first, () -> stop(nodes.stream().filter(n -> !n.equals(source)).toList()));
  }

  private TrialEnding stop(List<LiveDevice> some) throws IOException {
    Parallel.each(
        some,
        node -> {
          try {
            node.session().request(new Message("stop"), patience(node));
          } catch (IOException e) {
            if (node.alive()) {
              throw e;
            }
          }
        });
    String loss = loss();
    return loss == null ? TrialEnding.OK : new TrialEnding(Status.DEVICE_LOST, loss);
  }

  private TrialEnding collect(TrialWatch watched, Path scratch, boolean keepFiles)
      throws IOException {
    facts.readAfter();
    collector.pullLogs(scratch);
    if (keepFiles) {
      collector.pullFiles(condition, scratch);
    }
    for (LiveDevice node : nodes) {
      if (condition.ends(node.name()) && node.alive()) {
        node.session().request(new Message("delete").with("file", TrialCollector.RECEIVED));
      }
    }
    // Some failures are told only as a runner stops, or as the medium closes.
    String failure = watched.failure();
    if (failure == null && topology.layout().frequency() != 0) {
      failure = TrialFacts.misplaced(condition.testbed(), facts.byDevice());
    }
    if (failure != null) {
      return new TrialEnding(Status.ERROR, failure);
    }
    return TrialEnding.of(condition, collector.logs(), hashes, watched.killed());
  }

  private @Nullable String loss() {
    if (watch != null) {
      return watch.loss();
    }
    return nodes.stream()
        .filter(node -> !node.alive())
        .map(node -> node.name() + ": " + node.session().loss())
        .findFirst()
        .orElse(null);
  }

  /** The source prepares every file, and a receiver hashes its own. */
  private Duration patience(LiveDevice node) {
    if (condition.hasTasks()) {
      return RunnerSession.patienceFor(
              condition.inputs().stream().mapToLong(InputFile::bytes).sum())
          .plus(COMMAND_ENDING);
    }
    InputFile own = condition.files().get(node.name());
    if (!node.equals(source)) {
      return RunnerSession.patienceFor(own == null ? 0 : own.receivedBytes());
    }
    Duration patience =
        RunnerSession.patienceFor(
            condition.files().values().stream().mapToLong(InputFile::bytes).sum());
    for (InputFile file : condition.files().values()) {
      patience = patience.plusSeconds(file.output() == null ? 0 : file.output().pieces());
    }
    // A plug-in may work through its files once, to know what should arrive.
    return condition.workloadPlugin() == null ? patience : patience.plusMinutes(1);
  }
}
