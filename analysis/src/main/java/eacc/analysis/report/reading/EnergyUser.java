package eacc.analysis.report.reading;

import eacc.analysis.model.Device;
import java.util.Locale;

/** Whose energy a number holds. Each device of a trial is one of these. */
public enum EnergyUser {
  RECEIVERS,
  /** Helpers that processed or passed on at least one packet. */
  WORKING_HELPERS,
  IDLE_HELPERS,
  SOURCE;

  public static EnergyUser of(DeviceReading reading) {
    Device.Role role = reading.device.role();
    if (role != Device.Role.HELPER) {
      return role.receives() ? RECEIVERS : SOURCE;
    }
    boolean idle = reading.work().map(w -> w.inputBytes() + w.payloadBytes() == 0).orElse(false);
    return idle ? IDLE_HELPERS : WORKING_HELPERS;
  }

  /** As it stands in the tables. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
