package eacc.cli.device.adb;

import java.util.regex.Pattern;

/** What the form of a serial says about the way to its phone. */
final class Serials {
  private Serials() {}

  /** Whether it is {@code host:port}, which {@code adb connect} takes. */
  static boolean dialled(String serial) {
    return serial.matches("(\\[[^]]+]|[^\\s:]+):\\d{1,5}");
  }

  /** Whether it is a phone's name on USB, or under Wireless debugging, with any ending. */
  static boolean names(String serial, String serialNumber) {
    return !serialNumber.isEmpty()
        && (serial.equals(serialNumber)
            || serial.matches("adb-" + Pattern.quote(serialNumber) + "[-. ].*"));
  }

  /** A loopback address leads to an emulator or a forwarded port, so it does not count. */
  static boolean wireless(String serial) {
    return serial.contains("._tcp")
        || (dialled(serial) && !serial.matches("(127\\.[\\d.]+|localhost|\\[::1]):\\d+"));
  }
}
