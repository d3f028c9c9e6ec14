package eacc.runner.policy;

import eacc.runner.trial.Parameters;

/** The paper's flow, computation and energy controls. Subclasses add its scheduling. */
abstract class Backpressure implements Policy {
  final Parameters parameters;
  private double[] owed = new double[0];

  Backpressure(Parameters parameters) {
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
    int choice = NONE;
    double largest = 0;
    for (int flow = 0; flow < device.flows(); flow++) {
      double pressure = device.unprocessed(flow) - device.alpha() * device.processed(flow);
      if (pressure > largest) {
        largest = pressure;
        choice = flow;
      }
    }
    return choice;
  }

  /** Energy control: the k with the largest Q - Z, if that is positive. */
  @Override
  public final int chooseToRelease(DeviceView device) {
    int choice = NONE;
    double largest = 0;
    for (int flow = 0; flow < device.flows(); flow++) {
      double pressure = device.processed(flow) - device.released(flow);
      if (pressure > largest) {
        largest = pressure;
        choice = flow;
      }
    }
    return choice;
  }
}
