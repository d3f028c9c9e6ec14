package eacc.cli.session;

import eacc.analysis.model.Device;
import eacc.cli.adb.Phones;
import eacc.cli.local.LocalTransport;
import eacc.cli.ssh.Machines;
import eacc.cli.transport.Transport;
import java.io.IOException;

/** Chooses the way to a device. */
public final class Transports {
  private Transports() {}

  public static Transport open(Device device) throws IOException {
    if (device.access().ssh() != null) {
      return Machines.open(device);
    }
    if (device.access().virtual()) {
      return new LocalTransport(device.name());
    }
    return Phones.open(device);
  }
}
