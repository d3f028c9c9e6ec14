package eacc.cli.device.adb;

/** What the form of a serial says about the way to its phone. */
public final class Serials {
  private Serials() {}

  /** Whether it is {@code host:port}, which {@code adb connect} takes. */
  static boolean dialled(String serial) {
    return serial.matches("(\\[[^]]+]|[^\\s:]+):\\d{1,5}");
  }

  /** A loopback address leads to an emulator or a forwarded port, so it does not count. */
  public static boolean wireless(String serial) {
    return serial.contains("._tcp")
        || (dialled(serial) && !serial.matches("(127\\.[\\d.]+|localhost|\\[::1]):\\d+"));
  }
}
