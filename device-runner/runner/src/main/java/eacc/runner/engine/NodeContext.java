package eacc.runner.engine;

import eacc.runner.policy.PolicyContext;
import eacc.runner.trial.Parameters;
import eacc.runner.trial.TrialSpec;

/** A node as its policy sees it. */
final class NodeContext implements PolicyContext {
  /** Bounds the memory of a policy that sends far more than the links carry. */
  private static final int MOST_MESSAGES_A_SECOND = 10_000;

  final Measurements measurements = new Measurements();
  private final TrialSpec spec;
  private final Node node;
  private long alarm = Long.MAX_VALUE;
  private long second;
  private int messages;

  NodeContext(TrialSpec spec, Node node) {
    this.spec = spec;
    this.node = node;
  }

  /** Clears an alarm that is due. */
  void beginStep(long now) {
    if (alarm <= now) {
      alarm = Long.MAX_VALUE;
    }
    if (now / 1_000_000 != second) {
      second = now / 1_000_000;
      messages = 0;
    }
  }

  long alarm() {
    return alarm;
  }

  @Override
  public Parameters parameters() {
    return node.parameters;
  }

  @Override
  public long seed() {
    return spec.seed();
  }

  @Override
  public int devices() {
    return spec.nodes().size();
  }

  @Override
  public int self() {
    return node.self;
  }

  @Override
  public int source() {
    return spec.source();
  }

  @Override
  public boolean takesPart(int device) {
    return node.takesPart(device);
  }

  @Override
  public boolean hasTasks() {
    return spec.hasTasks();
  }

  @Override
  public int receiver(int flow) {
    return spec.flows().get(flow).receiver();
  }

  @Override
  public int[] stations(int from, int to) {
    return spec.stations(from, to);
  }

  @Override
  public void wakeAt(long micros) {
    alarm = Math.min(alarm, micros);
  }

  @Override
  public void send(int device, byte[] message) {
    if (device < 0 || device >= devices() || (device == self() && node.local == null)) {
      throw new IllegalArgumentException(
          "cannot send a message to device "
              + device
              + ": name another one, from 0 to "
              + (devices() - 1));
    }
    if (message.length > LONGEST_MESSAGE_BYTES || ++messages > MOST_MESSAGES_A_SECOND) {
      throw new IllegalArgumentException(
          "a device can send "
              + MOST_MESSAGES_A_SECOND
              + " messages a second, each of up to "
              + LONGEST_MESSAGE_BYTES
              + " bytes");
    }
    node.feedback().message(self(), device, message.clone());
  }

  @Override
  public void measure(String name, double value) {
    measurements.add(name, value);
  }
}
