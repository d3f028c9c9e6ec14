package eacc.cli.device.session;

import eacc.analysis.model.Device;
import eacc.cli.device.Transport;
import eacc.cli.device.adb.AdbServer;
import eacc.cli.device.adb.Phones;
import eacc.cli.device.local.LocalTransport;
import eacc.cli.device.ssh.Machines;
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
    return Phones.open(device, AdbServer.of(System.getenv()));
  }
}
