package eacc.cli.network;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Testbed;
import eacc.cli.device.Transport;
import java.io.IOException;
import java.util.List;

/**
 * What joins virtual devices in place of the host's relay: the Wi-Fi lab, or a benchmark's wire.
 * Its devices find each other by their addresses, as on an existing network.
 */
public interface NetworkEmulator {
  /** Returns the way to a device of the testbed, which sits in the emulated network. */
  Transport open(Testbed testbed, Device device) throws IOException;

  /** Comes before any trial of these conditions, so that the network can measure itself. */
  default void expect(List<Condition> conditions) throws IOException {}

  /** Sets the network up for a trial, before its links open. */
  default Medium prepare(Condition condition, long seed) throws IOException {
    return Medium.DIRECT;
  }
}
