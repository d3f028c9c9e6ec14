package eacc.cli.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class InterfaceAddressTest {
  @Test
  void theSharedSubnetComesFirstAndThereTheRadio() {
    assertThat(
            candidates(
                "lo/127.0.0.1/8,eth0/198.51.100.2/24,wlan0/192.0.2.2/24",
                "rmnet0/203.0.113.9/30,eth0/198.51.100.3/24,lo/127.0.0.1/8,wlan0/192.0.2.3/24"))
        .containsExactly("192.0.2.3", "198.51.100.3", "203.0.113.9");
  }

  @Test
  void devicesOnOneMachineMeetOnLoopbackAlone() {
    String machine = "lo/127.0.0.1/8,eth0/192.0.2.2/24";
    assertThat(candidates(machine, machine)).containsExactly("127.0.0.1");
  }

  @Test
  void aBridgeAddressThatEveryMachineHasIsNoWayToAnother() {
    assertThat(
            candidates(
                "docker0/203.0.113.1/24,eth0/192.0.2.2/24",
                "docker0/203.0.113.1/24,eth0/192.0.2.3/24"))
        .containsExactly("192.0.2.3");
  }

  @Test
  void onlyAddressesAreTakenFromADevicesList() {
    assertThat(candidates("", "a/example.org/24,b/300.1.1.1/8,,c/0.0.0.0/0,wlan0/192.0.2.7/64"))
        .containsExactly("192.0.2.7");
  }

  private static List<String> candidates(String dialler, String listener) {
    return InterfaceAddress.candidates(
        InterfaceAddress.parse(dialler), InterfaceAddress.parse(listener));
  }
}
