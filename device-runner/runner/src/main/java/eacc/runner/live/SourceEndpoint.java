package eacc.runner.live;

import eacc.runner.engine.Node;
import eacc.runner.engine.SourceNode;
import eacc.runner.engine.TaskLayout;
import eacc.runner.payload.Inputs;
import eacc.runner.trial.TrialSpec;
import eacc.runner.wire.OutgoingLink;
import eacc.runner.workload.Shape;
import eacc.runner.workload.Workload;
import java.io.File;
import java.io.IOException;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.Set;

/** The source, with its files. */
final class SourceEndpoint extends Endpoint {

  private final Inputs inputs;
  private final SourceNode node;

  SourceEndpoint(TrialSpec spec, Workload workload, File directory, FileLog log)
      throws IOException {
    super(spec, log);

    inputs = new Inputs(spec, workload, TaskLayout.of(spec), directory);
    Shape shape = spec.hasTasks() ? TaskLayout.shape(spec) : workload.shape();
    node = new SourceNode(spec, shape, inputs.layouts(), this, log);
  }

  /** The source within a device that receives too, whose links it adds to. */
  SourceEndpoint(Endpoint device, Inputs inputs, SourceNode node) {
    super(device);
    this.inputs = inputs;
    this.node = node;
  }

  @Override
  Node node() {
    return node;
  }

  @Override
  void attach(TrialSpec.Link link, SocketChannel channel, Selector selector) throws IOException {
    add(
        link.to(),
        new OutgoingLink(
            spec, link.to(), node, channel, selector, inputs, () -> node.disconnected(link.to())));
  }

  @Override
  void wake(long now) {
    node.at(now);
  }

  @Override
  boolean finished() {
    return node.finished();
  }

  @Override
  Set<String> lost() {
    return node.lost();
  }

  @Override
  void finish(long micros) {
    node.finish(micros, inputs.hashes());
  }

  @Override
  public void close() throws IOException {
    inputs.close();
  }
}
