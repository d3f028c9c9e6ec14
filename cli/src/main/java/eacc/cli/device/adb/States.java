package eacc.cli.device.adb;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Why adb's list does not lead to a phone, and what to do about it. */
final class States {
  private static final String READY = "device";

  /** adb prints this in place of an empty serial, and accepts it in no request. */
  private static final String NO_SERIAL = "(no serial number)";

  private static final String OVER_WIFI =
      "Reach it over Wi-Fi: with no other phone plugged in, run `adb -d tcpip 5555`, then `adb"
          + " connect ADDRESS:5555`, and pull its cable";

  private States() {}

  /** Completes a sentence that starts with the phone. Empty if the list shows nothing wrong. */
  static Optional<String> problem(String serial, List<AdbServer.Entry> listed) {
    List<AdbServer.Entry> own = listed.stream().filter(e -> e.serial().equals(serial)).toList();
    if (own.isEmpty()) {
      return Optional.of(absence(serial, listed));
    }
    String state = own.get(0).state();
    if (!state.equals(READY)) {
      return Optional.of("is listed as \"" + state + "\". " + remedy(state));
    }
    if (serial.equals(NO_SERIAL)) {
      return Optional.of("has no serial by which adb could choose it. " + OVER_WIFI);
    }
    if (own.size() > 1) {
      return Optional.of("shares its serial with another phone. " + OVER_WIFI);
    }
    return Optional.empty();
  }

  private static String absence(String serial, List<AdbServer.Entry> listed) {
    String others = listed.stream().map(AdbServer.Entry::serial).collect(Collectors.joining(", "));
    return "is not attached; adb lists "
        + (listed.isEmpty() ? "no phone" : others)
        + (Serials.dialled(serial)
            ? ". Check its address. After a restart, run `adb tcpip 5555` over USB again; under"
                + " Wireless debugging, run `adb connect` with the new port on the phone's screen"
            : ". Plug it in with USB debugging on, or correct its serial in the testbed");
  }

  private static String remedy(String state) {
    return switch (state) {
      case "unauthorized" ->
          "Unlock the phone and accept \"Allow USB debugging?\" with \"Always allow\" ticked. If it"
              + " does not ask, revoke the authorisations in Developer options and plug it in again";
      case "authorizing", "connecting" ->
          "Wait a few seconds. If it stays so, plug the phone in again";
      case "offline" ->
          "Plug the phone in again, try another cable or port, or run `adb reconnect offline`";
      case "no permissions" ->
          "Install udev rules for Android (Debian and Ubuntu: apt install"
              + " android-sdk-platform-tools-common), join the group plugdev, log in again and plug"
              + " the phone in again";
      case "bootloader", "recovery", "rescue", "sideload" -> "Restart the phone into Android";
      case "detached" -> "Run `adb attach` for it";
      case "host" -> "This is another computer's adb, not a phone. Run `adb disconnect` for it";
      default -> "Plug the phone in again, or restart it";
    };
  }
}
