package eacc.cli.network;

import eacc.analysis.model.Access;
import eacc.analysis.results.facts.Fact;
import eacc.cli.device.Transport;
import eacc.runner.log.LogEntry;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the state of a real device from its system's own tools. What it hides is left out. */
public final class DeviceFacts {
  private static final Duration PATIENCE = Duration.ofSeconds(20);

  /**
   * Filtered on the phone, since the whole dumps are large and name the user's networks. Only the
   * radio in use is asked: {@code dumpsys wifi} has Android take a bug report of the Wi-Fi chip.
   */
  private static final String ANDROID =
      """
      echo "maker=$(getprop ro.product.manufacturer)"
      dumpsys power | grep -e mWakefulness= -e mLowPowerModeEnabled= -e 'Battery Saver is currently'
      dumpsys thermalservice | grep '^Thermal Status'
      for radio in "$@"; do
        case $radio in
          p2p*) dumpsys wifip2p | grep -e '^mGroup' -e '^ frequency: '; break ;;
          *wlan*) dumpsys wifi | grep '^mWifiInfo '; break ;;
        esac
      done
      """;

  private static final String LINUX =
      """
      PATH=$PATH:/usr/sbin:/sbin
      for radio in "$@"; do iw dev "$radio" info; iw dev "$radio" link; done
      for device in /sys/class/thermal/cooling_device*; do
        case $(cat "$device/type") in Processor | *cpufreq*) echo "cooling=$(cat "$device/cur_state")" ;; esac
      done
      for screen in /sys/class/drm/card*-*; do
        [ "$(cat "$screen/status")" != connected ] || echo "dpms=$(cat "$screen/dpms")"
      done
      echo "profile=$(cat /sys/firmware/acpi/platform_profile)"
      """;

  private static final List<String> THERMAL_STATES =
      List.of("normal", "light", "moderate", "severe", "critical", "emergency", "shutdown");

  private final String text;
  private final Map<String, String> facts = new LinkedHashMap<>();

  private DeviceFacts(String text) {
    this.text = text;
  }

  /**
   * Reads what a device shows now.
   *
   * @param interfaces those that its links use
   */
  public static Map<String, String> read(LiveDevice node, List<String> interfaces)
      throws IOException {
    Access access = node.device().access();
    String dump = dump(node.transport(), access, interfaces);
    Map<String, String> facts = access.adb() != null ? ofAndroid(dump, interfaces) : ofLinux(dump);
    LogEntry.BatterySample battery = node.battery();
    if (battery != null && battery.power() != null) {
      facts.put(Fact.CHARGING.key(), "battery".equals(battery.power()) ? "no" : "yes");
    }
    return facts;
  }

  /** Reads what a device shows of all its interfaces, where no trial has chosen among them. */
  public static Map<String, String> read(LiveDevice node) throws IOException {
    return read(node, node.addresses().stream().map(InterfaceAddress::name).toList());
  }

  /** Returns what the system's tools print. */
  public static String dump(Transport transport, Access access, List<String> interfaces)
      throws IOException {
    List<String> command =
        new ArrayList<>(List.of("sh", "-c", access.adb() != null ? ANDROID : LINUX, "sh"));
    // A group's interface first: its channel is the one that the devices share.
    interfaces.stream()
        .distinct()
        .sorted(Comparator.comparing(name -> !name.startsWith("p2p")))
        .forEach(command::add);
    return transport.run(command, PATIENCE).text();
  }

  /** Android tells the signal and link speed of a Wi-Fi network only, and not of a group. */
  static Map<String, String> ofAndroid(String text, List<String> interfaces) {
    DeviceFacts read = new DeviceFacts(text);
    if (interfaces.stream().anyMatch(name -> name.startsWith("p2p"))) {
      read.find("(?m)^mGroup network.*\\R frequency: ([1-9]\\d{3})$").ifPresent(read::frequency);
    } else if (interfaces.stream().anyMatch(name -> name.contains("wlan"))) {
      String network = "mWifiInfo .*Supplicant state: COMPLETED.*";
      read.find(network + "Frequency: ([1-9]\\d{3})").ifPresent(read::frequency);
      read.put(Fact.SIGNAL_DBM, network + "RSSI: (-\\d+)", dbm -> dbm);
      read.put(Fact.LINK_SPEED_MBPS, network + ", Link speed: (\\d+)", mbps -> mbps);
    }
    read.put(
        Fact.SCREEN, "mWakefulness=(\\w+)", state -> onIf(state.matches("Awake|Dreaming|1|2")));
    read.put(
        Fact.THERMAL,
        "Thermal Status: ([0-6])",
        level -> THERMAL_STATES.get(Integer.parseInt(level)));
    read.put(
        Fact.BATTERY_SAVER,
        "(?:mLowPowerModeEnabled=|Battery Saver is currently: )(\\w+)",
        state -> onIf(!state.matches("false|OFF")));
    read.put(Fact.CELLS, "(?i)maker=(oneplus|oppo|realme)", maker -> "one or two");
    return read.facts;
  }

  static Map<String, String> ofLinux(String text) {
    DeviceFacts read = new DeviceFacts(text);
    read.find("channel \\d+ \\((\\d{4}) MHz")
        .or(() -> read.find("freq: (\\d{4})"))
        .ifPresent(read::frequency);
    read.put(Fact.SIGNAL_DBM, "signal: (-\\d+)", dbm -> dbm);
    read.put(Fact.LINK_SPEED_MBPS, "tx bitrate: (\\d+\\.?\\d*)", mbps -> mbps);
    read.put(Fact.SCREEN, "dpms=(\\w+)", any -> onIf(text.contains("dpms=On")));
    boolean throttled = read.find("cooling=([1-9])").isPresent();
    read.put(Fact.THERMAL, "cooling=(\\d+)", any -> throttled ? "throttled" : "normal");
    read.put(Fact.BATTERY_SAVER, "profile=([a-z-]+)", profile -> onIf(profile.equals("low-power")));
    return read.facts;
  }

  private void frequency(String megahertz) {
    facts.put(Fact.BAND.key(), WifiChannels.band(Integer.parseInt(megahertz)));
    facts.put(
        Fact.CHANNEL.key(), String.valueOf(WifiChannels.channel(Integer.parseInt(megahertz))));
  }

  /** Records what the pattern's group means, if the text has the pattern. */
  private void put(Fact fact, String pattern, UnaryOperator<String> meaning) {
    find(pattern).map(meaning).ifPresent(value -> facts.put(fact.key(), value));
  }

  private static String onIf(boolean on) {
    return on ? "on" : "off";
  }

  private Optional<String> find(String pattern) {
    Matcher match = Pattern.compile(pattern).matcher(text);
    return match.find() ? Optional.of(match.group(1)) : Optional.empty();
  }
}
