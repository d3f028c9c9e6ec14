package eacc.runner.host;

import eacc.runner.battery.Gauge;
import eacc.runner.battery.Gauges;
import eacc.runner.control.Message;
import eacc.runner.live.DeviceTrial;
import eacc.runner.log.LogEntry;
import eacc.runner.log.LogFormat;
import eacc.runner.payload.Digests;
import eacc.runner.plugin.Guard;
import eacc.runner.plugin.Instances;
import eacc.runner.trial.SpecFormat;
import eacc.runner.trial.TrialSpec;
import eacc.runner.wire.DataPort;
import eacc.runner.wire.Echo;
import java.io.File;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.SocketChannel;
import java.security.SecureRandom;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Carries out the host's requests, one at a time. */
final class Requests {
  private static final long LINKS_MILLIS = 10_000;

  private final Workspace workspace;
  private final DeviceTrial.Listener listener;
  private final Captures captures;
  private final String nonce;
  private @Nullable DataPort port;
  private @Nullable Gauge gauge;
  private @Nullable DeviceTrial trial;

  Requests(Workspace workspace, DeviceTrial.Listener listener) {
    this.workspace = workspace;
    this.listener = listener;
    captures = new Captures(workspace);
    byte[] random = new byte[16];
    new SecureRandom().nextBytes(random);
    nonce = Digests.hex(random);
  }

  Message answer(Message request) throws IOException, InterruptedException {
    Message ok = new Message("ok");
    switch (request.type()) {
      case "claim" -> workspace.claim(request.text("owner"));
      case "clock" -> ok.with("nanos", System.nanoTime());
      case "listen" -> ok.with("port", listen(request.text("address")));
      case "addresses" -> ok.with("list", Interfaces.addresses());
      case "nonce" -> ok.with("nonce", nonce);
      case "probe" -> ok.with("micros", DataPort.probe(peer(request), request.text("nonce")));
      case "trace" -> trace(request, ok);
      case "describe" -> describe(ok);
      case "capture" -> ok.with("file", captures.start(request.text("command")));
      case "end-captures" -> captures.stop();
      case "load" -> Instances.keep(workspace.file(request.text("file")).getPath());
      case "hash" -> ok.with("sha256", hash(workspace.file(request.text("file"))));
      case "delete" -> workspace.delete(request.text("file"));
      case "gauge" ->
          gauge =
              Gauges.system(
                  request.optionalText("companion") == null
                      ? null
                      : Integer.valueOf(request.integer("companion")));
      case "battery" -> ok.with("entry", battery());
      case "prepare" -> prepare(request);
      case "dial" ->
          trial()
              .links()
              .dial(
                  new TrialSpec.Link(request.integer("from"), request.integer("to")),
                  peer(request),
                  request.optionalText("local"));
      case "await" -> trial().connect(LINKS_MILLIS);
      case "start" -> trial().start(request.whole("nanos"), listener);
      case "stop" -> stop();
      default -> throw new IllegalArgumentException("unknown request \"" + request.type() + "\"");
    }
    return ok;
  }

  private int listen(String address) throws IOException {
    if (port != null) {
      port.close();
    }
    port = DataPort.open(address, nonce);
    if (trial != null) {
      port.feed(trial.links());
    }
    return port.port();
  }

  /** Tells which interfaces carry the traffic with a peer, in and out. */
  private static void trace(Message request, Message reply) throws IOException {
    Map<String, Long> received = Interfaces.counters(Interfaces.RECEIVED);
    Map<String, Long> sent = Interfaces.counters(Interfaces.SENT);
    Echo.exchange(peer(request), request.optionalText("local"), request.text("nonce"));
    reply.with("in", Interfaces.risen(Interfaces.RECEIVED, received, Echo.BYTES));
    reply.with("out", Interfaces.risen(Interfaces.SENT, sent, Echo.BYTES));
  }

  private void describe(Message reply) throws IOException, InterruptedException {
    reply.with("code", Compilation.ofThisProcess());
    if (trial != null) {
      for (Map.Entry<TrialSpec.Link, SocketChannel> link : trial.links().await(0).entrySet()) {
        reply.with(
            link.getKey().from() + "-" + link.getKey().to(),
            Interfaces.nameOf(link.getValue().socket().getLocalAddress()));
      }
    }
  }

  private static InetSocketAddress peer(Message request) {
    return new InetSocketAddress(request.text("address"), request.integer("port"));
  }

  private static @Nullable String hash(File file) throws IOException {
    return file.isFile() ? Digests.sha256(file) : null;
  }

  private @Nullable String battery() {
    List<LogEntry.BatterySample> samples = (gauge == null ? Gauges.system(null) : gauge).read(0);
    return samples.isEmpty() ? null : LogFormat.format(samples.get(0));
  }

  private void prepare(Message request) throws IOException, InterruptedException {
    stop();
    captures.stop();
    workspace.tidy();
    TrialSpec spec = SpecFormat.parse(request.text("spec")).withPluginsIn(workspace.directory());
    trial =
        Guard.prepare(
            spec,
            () ->
                new DeviceTrial(
                    spec,
                    request.integer("node"),
                    request.text("token"),
                    workspace.directory(),
                    gauge));
    if (port != null) {
      port.feed(trial.links());
    }
  }

  private DeviceTrial trial() {
    if (trial == null) {
      throw new IllegalStateException("no trial is prepared");
    }
    return trial;
  }

  private void stop() throws IOException, InterruptedException {
    DeviceTrial ending = trial;
    trial = null;
    if (ending != null) {
      ending.stop();
    }
  }
}
