package eacc.cli.device.ssh;

import eacc.analysis.model.Device;
import eacc.cli.device.Transport;
import eacc.cli.device.adb.AdbServer;
import eacc.cli.device.adb.Phones;
import java.io.IOException;

/** Opens the devices that have an {@code ssh} address. */
public final class Machines {
  private Machines() {}

  /** Logs in, and returns the Linux machine itself or, given a serial, the phone attached to it. */
  public static Transport open(Device device) throws IOException {
    return open(device, HostComputer.of(System.getenv()));
  }

  static Transport open(Device device, HostComputer computer) throws IOException {
    Logins logins = new Logins(Destination.of(device.access(), computer));
    try {
      return device.access().adb() == null
          ? LinuxMachine.open(device, logins)
          : Phones.open(device, new AdbServer(AdbTunnel.open(logins)));
    } catch (IOException | RuntimeException e) {
      logins.close();
      throw e;
    }
  }
}
