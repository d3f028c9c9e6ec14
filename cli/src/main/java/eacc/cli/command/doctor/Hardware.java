package eacc.cli.command.doctor;

import eacc.analysis.model.Access;
import eacc.cli.device.Transport;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** What a bundle holds of a real device's battery, radio and routes, as its own tools print it. */
final class Hardware {
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private static final String ANY_SYSTEM =
      """
      PATH=$PATH:/usr/sbin:/sbin
      show() { echo "== $*"; "$@" 2>&1; }
      show id
      show cat /proc/version
      for supply in /sys/class/power_supply/*; do show cat "$supply/uevent"; done
      show cat /proc/net/dev
      show ip address
      show ip rule
      show ip route show table all
      """;

  private static final String ANDROID =
      """
      echo "== getprop"
      getprop | grep -e '^.ro.build' -e '^.ro.product' -e '^.ro.hardware' -e '^.ro.board' -e '^.dalvik' -e '^.wifi'
      echo "== dumpsys package"
      dumpsys package eacc.companion | grep -e versionCode= -e granted=
      """;

  private static final String LINUX =
      """
      show wpa_supplicant -v
      show iw reg get
      show iw dev
      show iw list
      """;

  private Hardware() {}

  static String describe(Transport transport, Access access) throws IOException {
    String script = ANY_SYSTEM + (access.adb() != null ? ANDROID : LINUX);
    return withoutNetworkNames(transport.run(List.of("sh", "-c", script), PATIENCE).text());
  }

  /** The name of a Wi-Fi network, and its access point's address, tell where the user is. */
  static String withoutNetworkNames(String text) {
    return text.replaceAll(
        "(?i)\\b(b?ssid:?|network:) (\"[^\\n]*?\"(?=,)|[^\\n]*?(?=, \\w[\\w -]*:)|[^\\n]*)",
        "$1 (removed)");
  }
}
