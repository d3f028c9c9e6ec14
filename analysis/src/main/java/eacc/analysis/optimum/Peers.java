package eacc.analysis.optimum;

import eacc.analysis.model.Device;
import java.util.List;

/**
 * Devices that nothing tells apart. The problem is concave, so treating them alike loses nothing,
 * and a large testbed shrinks to a few kinds.
 */
record Peers(Traits traits, List<Device> devices) {
  /** The solver counts in kbit/s, which keeps slow devices well above its tolerances. */
  static final double PER_MBPS = 1000;

  /**
   * What the optimum knows of one device. Rates are of input, and infinite if unlimited.
   *
   * @param ceiling the most that its link, processor and credits let it process
   * @param link what its link from the source carries while ON
   * @param availability the chance that this link is ON
   */
  record Traits(
      Device.Role role,
      boolean owner,
      double weight,
      double ceiling,
      double link,
      double availability) {}

  int count() {
    return devices.size();
  }

  Device first() {
    return devices.get(0);
  }

  boolean works() {
    return traits.ceiling() > 0;
  }
}
