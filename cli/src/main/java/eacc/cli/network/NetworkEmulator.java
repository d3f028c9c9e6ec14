package eacc.cli.network;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Testbed;
import eacc.cli.device.Transport;
import java.io.IOException;
import java.util.List;

/**
 * A program outside eacc that joins virtual devices, in place of the host's relay. The Wi-Fi lab is
 * one. Its devices find each other by their addresses, as on an existing network.
 */
public interface NetworkEmulator {
  /** Returns the way to a device of the testbed, which sits in the emulated network. */
  Transport open(Testbed testbed, Device device) throws IOException;

  /** Before any of their trials: refuses conditions that it cannot emulate, and measures itself. */
  void expect(List<Condition> conditions) throws IOException;

  /** Sets the network up as a condition describes it, before the trial's links open. */
  Medium prepare(Condition condition, long seed) throws IOException;
}
