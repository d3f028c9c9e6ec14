package eacc.runner.policy.builtin;

import eacc.runner.policy.DeviceView;
import eacc.runner.policy.Policy;
import eacc.runner.policy.SourceView;
import eacc.runner.trial.Parameters;
import eacc.runner.trial.Seeds;

/** The paper's flow, computation and energy controls. Subclasses add its scheduling. */
abstract class Backpressure implements Policy {
  private interface Pressure {
    double of(int flow);
  }

  final Parameters parameters;
  private double[] owed = new double[0];

  private final long seed;
  private long draws;

  Backpressure(Parameters parameters, long seed) {
    this.seed = seed;
    this.parameters = parameters;
  }

  @Override
  public final boolean slotted() {
    return true;
  }

  /** Both decisions of a slot see the same S[k]: what is admitted now can be sent next slot. */
  @Override
  public final void schedule(SourceView source, long now) {
    if (owed.length != source.flows()) {
      owed = new double[source.flows()];
    }
    for (int flow = 0; flow < owed.length; flow++) {
      owed[flow] += admission(source.waiting(flow), source.weight(flow));
    }
    transmit(source);
    for (int flow = 0; flow < owed.length; flow++) {
      long whole = (long) owed[flow];
      owed[flow] -= whole;
      source.admit(flow, whole);
    }
  }

  /** The paper's x: this slot's transfers from the source. */
  abstract void transmit(SourceView source);

  /** Flow control: the y up to Rmax that maximises M g(y) - S y, where g'(y) = weight / y^a. */
  final double admission(long waiting, double weight) {
    if (waiting == 0) {
      return parameters.admitLimit();
    }
    double best = parameters.m() * weight / waiting;
    if (parameters.fairness() == 0) {
      return best > 1 ? parameters.admitLimit() : 0;
    }
    return Math.min(Math.pow(best, 1 / parameters.fairness()), parameters.admitLimit());
  }

  /** Computation control: the k with the largest U - alpha Q, if that is positive. */
  @Override
  public final int chooseToProcess(DeviceView device) {
    return largest(
        device, flow -> device.unprocessed(flow) - device.alpha() * device.processed(flow));
  }

  /** Energy control: the k with the largest Q - Z, if that is positive. */
  @Override
  public final int chooseToRelease(DeviceView device) {
    return largest(device, flow -> device.processed(flow) - device.released(flow));
  }

  /** The next of the random numbers that break ties. */
  final long draw() {
    return Seeds.draw(seed, draws++);
  }

  private int largest(DeviceView device, Pressure pressures) {
    int choice = NONE;
    double largest = 0;
    int ties = 0;
    for (int flow = 0; flow < device.flows(); flow++) {
      double pressure = pressures.of(flow);
      if (pressure > largest) {
        largest = pressure;
        choice = flow;
        ties = 1;
      } else if (pressure == largest && choice != NONE && (draw() >>> 1) % ++ties == 0) {
        choice = flow;
      }
    }
    return choice;
  }
}
