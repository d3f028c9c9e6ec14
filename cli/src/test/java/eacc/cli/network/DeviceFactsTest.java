package eacc.cli.network;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.model.Access;
import eacc.analysis.model.Device;
import eacc.cli.device.Transport;
import eacc.cli.device.adb.AdbServer;
import eacc.cli.device.adb.Phones;
import eacc.cli.standin.Flavour;
import eacc.cli.standin.PhoneLab;
import eacc.cli.standin.StandInPhone;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The texts are made up, in the shapes that Android's services and iw print. */
class DeviceFactsTest {
  private static final String PHONE =
      """
      maker=OnePlus
        mWakefulness=Dozing
        Battery Saver is currently: ON
      Thermal Status: 2
      mGroup network: DIRECT-ea-1
       frequency: 5180
      mGroups network: DIRECT-tv
       frequency: 0
      mWifiInfo SSID: "lab", Supplicant state: COMPLETED, RSSI: -51, Link speed: 72Mbps, Tx Link speed: 65Mbps, Frequency: 2437MHz
      """;

  @Test
  void aPhoneInAGroupGivesTheGroupsChannelAndNotItsNetworks() {
    assertThat(DeviceFacts.ofAndroid(PHONE, List.of("p2p-wlan0-0")))
        .isEqualTo(
            Map.of(
                "band",
                "5 GHz",
                "channel",
                "36",
                "screen",
                "off",
                "thermal",
                "moderate",
                "battery-saver",
                "on",
                "cells",
                "one or two"));
  }

  @Test
  void aPhoneOnANetworkGivesItsSignalAndSpeed() {
    assertThat(DeviceFacts.ofAndroid(PHONE, List.of("wlan0")))
        .containsAllEntriesOf(Map.of("channel", "6", "signal-dbm", "-51", "link-speed-mbps", "72"));
  }

  @Test
  void whatASystemDoesNotShowIsLeftOut() {
    assertThat(
            DeviceFacts.ofAndroid(
                "Can't find service: thermalservice\nmGroup null\n", List.of("p2p0")))
        .isEmpty();
    assertThat(DeviceFacts.ofLinux("sh: iw: not found\nprofile=\n")).isEmpty();
  }

  @Test
  void aLinuxMachineGivesWhatIwAndTheKernelShow() {
    String text =
        "\tchannel 11 (2462 MHz), width: 20 MHz\n\tsignal: -30 dBm\n\ttx bitrate: 54.0 MBit/s\ncooling=0\ncooling=3\ndpms=On\n";
    assertThat(DeviceFacts.ofLinux(text))
        .isEqualTo(
            Map.of(
                "band",
                "2.4 GHz",
                "channel",
                "11",
                "signal-dbm",
                "-30",
                "link-speed-mbps",
                "54.0",
                "thermal",
                "throttled",
                "screen",
                "on"));
  }

  @Test
  @Tag("slow")
  void aPhoneIsAskedOnlyAboutTheRadioThatItsLinksUse() throws IOException {
    try (PhoneLab lab = PhoneLab.start()) {
      StandInPhone phone = lab.attach("A", Flavour.LOLLIPOP);
      phone.tool("dumpsys", "case $1 in wifi*) echo $1 >>\"$PHONE/asked\";; esac");
      Access access = Access.VIRTUAL.with(Access::adb, phone.serial());
      Device device = Device.of("r1", Device.Role.RECEIVER).with(Device::access, access);

      try (Transport transport = Phones.open(device, AdbServer.of(lab.environment()))) {
        DeviceFacts.dump(transport, access, List.of("lo"));
        DeviceFacts.dump(transport, access, List.of("wlan0", "p2p-wlan0-0"));
        DeviceFacts.dump(transport, access, List.of("rmnet0", "wlan0"));
      }

      assertThat(Files.readAllLines(phone.file("/asked"))).containsExactly("wifip2p", "wifi");
    }
  }
}
