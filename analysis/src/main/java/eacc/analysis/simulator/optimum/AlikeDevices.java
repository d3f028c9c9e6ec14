package eacc.analysis.simulator.optimum;

import eacc.analysis.model.Device;
import java.util.List;

/**
 * Devices that nothing tells apart. The problem is concave, so treating them alike loses nothing,
 * and a large testbed shrinks to a few kinds.
 */
record AlikeDevices(Traits traits, List<Device> devices) {
  /** The solver counts in kbit/s, which keeps slow devices well above its tolerances. */
  static final double PER_MBPS = 1000;

  static final double BITS_PER_UNIT = 1e6 / PER_MBPS;

  /**
   * What the optimum knows of one device. Rates are of input, and infinite if unlimited.
   *
   * @param member whether it is in the audience
   * @param ceiling the most that its processor and credits let it process
   * @param credits what it may release and relay together; infinite if relaying spends none
   * @param link what its link from the source carries while ON; 0 if it takes nothing from it
   * @param availability the chance that this link is ON
   * @param downloadAirtime the airtime of a download, in crossings at the channel's rate
   * @param ownerAirtime likewise of a transfer between it and the group's owner
   */
  record Traits(
      Device.Role role,
      boolean owner,
      boolean member,
      double weight,
      double ceiling,
      double credits,
      double link,
      double availability,
      double downloadAirtime,
      double ownerAirtime) {}

  int count() {
    return devices.size();
  }

  Device first() {
    return devices.get(0);
  }

  boolean processes() {
    return traits.ceiling() > 0;
  }

  boolean downloads() {
    return traits.link() > 0;
  }

  /** Whether it can both get packets from the source and process them. */
  boolean works() {
    return processes() && downloads();
  }
}
