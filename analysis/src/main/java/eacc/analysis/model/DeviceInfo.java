package eacc.analysis.model;

import org.jspecify.annotations.Nullable;

/**
 * What a device turned out to be.
 *
 * @param system such as {@code Android 15 (API 35)}
 * @param build the system's build fingerprint or kernel release
 * @param emulated true for virtual devices, Android emulators and machines with simulated radios
 * @param lab null unless the device is in the Wi-Fi lab
 */
public record DeviceInfo(
    String model, String system, String build, boolean emulated, @Nullable LabInfo lab) {}
