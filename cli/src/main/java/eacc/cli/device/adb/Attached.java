package eacc.cli.device.adb;

import eacc.analysis.model.Access;
import eacc.analysis.model.Device;
import eacc.runner.log.LogEntry.BatterySample;
import org.jspecify.annotations.Nullable;

/**
 * One phone in the adb server's list. Null is unknown.
 *
 * @param state as adb names it; {@code device} is the usable one
 * @param android the version, such as {@code 15}
 * @param identity equal for two entries that lead to the same phone
 * @param problem why eacc cannot use it, and what to do; null if it is ready
 */
public record Attached(
    String serial,
    String state,
    @Nullable String model,
    @Nullable String android,
    @Nullable String identity,
    boolean emulator,
    @Nullable BatterySample battery,
    @Nullable String problem) {

  public boolean ready() {
    return problem == null;
  }

  /** A device that stands for this phone where there is no testbed. Its name is the serial. */
  public Device asDevice(Device.Role role) {
    return Device.of(serial, role).with(Device::access, Access.VIRTUAL.with(Access::adb, serial));
  }

  /** Whether adb reaches it over Wi-Fi. */
  public boolean wireless() {
    return Serials.wireless(serial);
  }
}
