package eacc.analysis.model;

import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * What a device turned out to be.
 *
 * @param system such as {@code Android 15 (API 35)}
 * @param build the system's build fingerprint or kernel release
 * @param emulated true for virtual devices, Android emulators and machines with simulated radios
 * @param lab null unless the device is in the Wi-Fi lab
 * @param unit null for an emulated device, and for one that shows nothing to know it by
 */
public record DeviceInfo(
    String model,
    String system,
    String build,
    boolean emulated,
    @Nullable LabInfo lab,
    @Nullable Unit unit) {

  /**
   * Which one of its model a device is.
   *
   * @param id a hash of the marks that it keeps when it restarts or changes its address
   * @param adb what the testbed called a phone when it had this id
   */
  public record Unit(String id, @Nullable String adb) {
    private static final int DIGITS = 12;

    public static Unit of(String marks, @Nullable String adb) {
      return new Unit(Sha256.of(marks.getBytes(StandardCharsets.UTF_8)).substring(0, DIGITS), adb);
    }
  }

  /** Whether the two show different marks, or only one of them shows any. */
  public boolean otherUnitThan(DeviceInfo other) {
    if (unit == null || other.unit == null) {
      return unit != null || other.unit != null;
    }
    return !unit.id.equals(other.unit.id);
  }
}
