package eacc.cli.device.adb;

/** What to do about each state in which adb lists a phone. */
final class States {
  static final String READY = "device";

  private States() {}

  static String remedy(String state) {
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
