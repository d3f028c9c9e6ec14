package eacc.analysis.model;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How the host reaches a device. With neither {@code adb} nor {@code ssh} it is virtual.
 *
 * @param adb a phone's serial
 * @param ssh {@code [user@]host[:port]}, or an alias from the user's SSH configuration
 * @param identity the absolute path of a private key
 * @param knownHosts the absolute path of a known-hosts file
 * @param address where other devices reach this one, if the host is not to find that out
 * @param java the Java command on a Linux device
 * @param radio the wireless interface that a Linux device uses for Wi-Fi Direct
 * @param cellular the interface of the device's cellular link; null to find it by its name
 * @param meter what measures the device's power; null if nothing does
 * @param capture commands that run on the device during each trial, by the name of their output
 */
public record Access(
    @Nullable String adb,
    @Nullable String ssh,
    @Nullable String identity,
    @Nullable String knownHosts,
    @Nullable String address,
    @Nullable String java,
    @Nullable String radio,
    @Nullable String cellular,
    @Nullable Meter meter,
    Map<String, String> capture) {

  public static final Access VIRTUAL =
      new Access(null, null, null, null, null, null, null, null, null, Map.of());

  /**
   * A command that runs on the host during each trial, and prints power readings.
   *
   * @param folder the absolute path of the folder that it starts in
   */
  public record Meter(String command, String folder) {}

  public boolean virtual() {
    return adb == null && ssh == null;
  }
}
