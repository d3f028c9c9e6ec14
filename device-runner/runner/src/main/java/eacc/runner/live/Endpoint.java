package eacc.runner.live;

import eacc.runner.engine.Node;
import eacc.runner.engine.Outlet;
import eacc.runner.engine.PolicyMessage;
import eacc.runner.trial.TrialSpec;
import eacc.runner.wire.Connection;
import eacc.runner.wire.OutgoingLink;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** One device's node, joined to real links and bytes. */
abstract class Endpoint implements Outlet, Closeable {
  final TrialSpec spec;
  final List<Connection> connections;
  private final Map<Integer, OutgoingLink> senders;
  private final FileLog log;

  Endpoint(TrialSpec spec, FileLog log) {
    this.spec = spec;
    this.log = log;
    connections = new ArrayList<>();
    senders = new HashMap<>();
  }

  /** A second role for a device, with the same links. */
  Endpoint(Endpoint device) {
    spec = device.spec;
    log = device.log;
    connections = device.connections;
    senders = device.senders;
  }

  abstract Node node();

  abstract void attach(TrialSpec.Link link, SocketChannel channel, Selector selector)
      throws IOException;

  /** Called before the links are read and the node steps. */
  abstract void wake(long now);

  /** Waits for work in the background, so that none outlasts the trial. Throws if it fails. */
  void settle() throws IOException {}

  /** Whether the trial has nothing left to do, on any device. */
  boolean finished() {
    return false;
  }

  /** The names of devices that went without the script saying so. */
  Set<String> lost() {
    return Collections.emptySet();
  }

  /** Checks what arrived, and logs the totals. */
  abstract void finish(long micros) throws IOException;

  final void add(int peer, OutgoingLink sender) {
    senders.put(peer, sender);
    connections.add(sender);
  }

  @Override
  public final void send(int to, int lane, long first, int count, long stamp) {
    Objects.requireNonNull(senders.get(to)).queue(lane, first, count, stamp);
  }

  @Override
  public final void sendMessage(int to, PolicyMessage message) {
    Objects.requireNonNull(senders.get(to)).queue(message);
  }

  @Override
  public final void chargeOwner(long bytes) {
    byte[] count = ByteBuffer.allocate(4).putInt((int) bytes).array();
    sendMessage(spec.group().owner(), new PolicyMessage(spec.nodes().size(), count));
  }

  @Override
  public final long held(int to) {
    return Objects.requireNonNull(senders.get(to)).held();
  }

  @Override
  public final void recall(long[] byLane) {
    for (OutgoingLink sender : senders.values()) {
      sender.recall(byLane);
    }
  }

  @Override
  public final void leave(boolean abruptly) {
    if (abruptly) {
      try {
        log.close();
      } catch (IOException e) {
        System.err.println("the log is incomplete: " + e);
      }
      Runtime.getRuntime().halt(1);
    }
    for (Connection connection : connections) {
      connection.close();
    }
  }
}
