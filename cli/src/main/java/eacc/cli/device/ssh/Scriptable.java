package eacc.cli.device.ssh;

import eacc.cli.device.DeviceProcess;
import java.io.IOException;
import java.util.List;

/** A device with a POSIX shell. */
public interface Scriptable {
  /**
   * Starts a script, whose input closes when the host goes away. The arguments appear on no command
   * line, so they may be secrets.
   */
  DeviceProcess startScript(String script, List<String> arguments) throws IOException;
}
