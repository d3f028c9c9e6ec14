package eacc.analysis.model;

import org.jspecify.annotations.Nullable;

/**
 * One device of a testbed.
 *
 * @param compute paces its processing
 * @param measuredCompute as calibrated: feeds the optimum, paces nothing
 * @param weight of a receiver's utility; 1 unless the utility is the weighted logarithm
 * @param note the user's words on where its figures come from, shown in the report
 * @param wifiRate what TCP delivers over its radio on an idle channel; null for the network's rate
 * @param measuredWifiRate the same as calibrated: feeds the optimum, shapes nothing
 */
public record Device(
    String name,
    Role role,
    Access access,
    Compute compute,
    Compute measuredCompute,
    SourceLink link,
    Battery battery,
    double weight,
    @Nullable String note,
    @Nullable Rate wifiRate,
    @Nullable Rate measuredWifiRate) {

  /** What a device does. Only a device that helps processes packets for others. */
  public enum Role {
    SOURCE,
    RECEIVER,
    HELPER,
    RECEIVER_AND_HELPER;

    public boolean receives() {
      return this == RECEIVER || this == RECEIVER_AND_HELPER;
    }

    public boolean helps() {
      return this == HELPER || this == RECEIVER_AND_HELPER;
    }
  }

  /** A virtual device with no other settings. */
  public static Device virtual(
      String name, Role role, Compute compute, SourceLink link, Battery battery) {
    return new Device(
        name, role, Access.VIRTUAL, compute, Compute.NONE, link, battery, 1, null, null, null);
  }

  public Device withWifiRate(@Nullable Rate set, @Nullable Rate measured) {
    return new Device(
        name, role, access, compute, measuredCompute, link, battery, weight, note, set, measured);
  }

  public Device withWeight(double newWeight) {
    return new Device(
        name,
        role,
        access,
        compute,
        measuredCompute,
        link,
        battery,
        newWeight,
        note,
        wifiRate,
        measuredWifiRate);
  }
}
