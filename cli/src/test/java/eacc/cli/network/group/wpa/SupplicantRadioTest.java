package eacc.cli.network.group.wpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eacc.analysis.model.Access;
import eacc.analysis.model.Device;
import eacc.cli.device.DeviceProcess;
import eacc.cli.device.UnavailableException;
import eacc.cli.network.group.Radio;
import eacc.cli.network.group.Radio.Credentials;
import eacc.cli.network.group.Radio.Group;
import eacc.cli.standin.PhoneLab;
import eacc.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real script against stand-ins for wpa_cli and ip. wifi-direct-check has the real ones. */
@Tag("slow")
class SupplicantRadioTest {
  private static final Credentials SECRET = new Credentials("DIRECT-ab", "it's a $ecret");
  private static final List<String> UNDOING =
      List.of(
          "wpa_cli -i p2p-dev-wlan7 p2p_group_remove p2p-wlan7-1",
          "wpa_cli -i p2p-dev-wlan7 remove_network 4",
          "wpa_cli -i p2p-dev-wlan7 remove_network 5");

  @TempDir Path folder;
  private Process script;

  @BeforeEach
  void standIn() throws IOException {
    Programs.require("timeout");
    tool("nmcli", "exit 8");
    tool("iwctl", "exit 1");
    tool("id", "echo 1000");
    tool("sudo", "shift; exec \"$@\"");
    tool(
        "ip",
        """
        echo "ip $*" >>calls
        case $* in
          '-o link show')
            printf '1: lo: <UP>\\n2: p2p-wlan7-0: <UP>\\n'
            [ ! -e group ] || [ -e own ] || echo '3: p2p-wlan7-1: <UP>' ;;
          *' to 192.0.2.0/24') echo '2: eth0 inet 192.0.2.5/24' ;;
        esac
        """);
    tool(
        "wpa_cli",
        """
        echo "wpa_cli $*" >>calls
        [ ! -e "refuse-$3" ] || { echo FAIL; exit; }
        [ ! -e missed ] || [ "$2" != p2p-wlan7-1 ] || exit 255
        case $3 in
          ping) echo PONG ;;
          list_networks)
            printf '0 home any [CURRENT]\\n1 cafe any [DISABLED]\\n'
            echo '2 DIRECT-tv any [DISABLED][P2P-PERSISTENT]'
            [ ! -e group ] || echo '5 DIRECT-ab any [DISABLED][P2P-PERSISTENT]' ;;
          get) echo 1 ;;
          add_network) echo 4 ;;
          p2p_group_add) if [ -e miss ]; then mv miss missed; else rm -f missed; fi; : >group; echo OK ;;
          status) printf 'freq=5180\\nssid=DIRECT-ab\\nwpa_state=COMPLETED\\n' ;;
          *) echo OK ;;
        esac
        """);
  }

  @Test
  void joinsAPhonesGroupAndLeavesOnlyThatOne() throws IOException {
    try (Radio radio = radio()) {
      assertThat(radio.join(new Group(SECRET, "198.51.100.77"), 2)).isEqualTo("198.51.100.253");
      assertThat(calls())
          .contains(
              "wpa_cli -i p2p-dev-wlan7 set_network 4 psk \"it's a $ecret\"",
              "wpa_cli -i p2p-dev-wlan7 set_network 4 mode 0",
              "ip address add 198.51.100.253/24 dev p2p-wlan7-1")
          .doesNotContainAnyElementsOf(UNDOING);
    }
    assertThat(calls())
        .containsSubsequence(UNDOING)
        .noneMatch(call -> call.endsWith("remove_network 2"));
  }

  @Test
  void removesItsGroupWhenTheHostGoesAway() throws IOException {
    try (Radio radio = radio()) {
      assertThat(radio.create(SECRET, 0)).isEqualTo(new Group(SECRET, "192.168.49.1"));
      script.getOutputStream().close();
      PhoneLab.await("the group to go", () -> calls().containsAll(UNDOING));
    }
  }

  @Test
  void namesEachRefusalAndLeavesNothingBehind() throws IOException {
    assertThatThrownBy(() -> radio().join(new Group(SECRET, "192.0.2.1"), 1))
        .hasMessageContaining("eth0 is already in the group's network");

    Files.createFile(folder.resolve("refuse-p2p_group_add"));
    assertThatThrownBy(() -> radio().create(SECRET, 0))
        .isInstanceOf(UnavailableException.class)
        .hasMessageContainingAll("board: wlan7 would not start a group", "iw list")
        .hasMessageNotContaining("ecret");
    assertThat(calls()).contains(UNDOING.get(1));

    Files.createFile(folder.resolve("refuse-ping"));
    assertThatThrownBy(() -> radio().create(SECRET, 0))
        .hasMessageContaining("wpa_supplicant -B -i wlan7");

    tool("sudo", "exit 1");
    assertThatThrownBy(() -> radio().create(SECRET, 0)).hasMessageContaining("needs root");
  }

  @Test
  void theUsersConfigurationCannotBeWrittenWhileAGroupIsStored() throws IOException {
    try (Radio radio = radio()) {
      radio.create(SECRET, 0);
    }

    assertThat(calls())
        .containsSubsequence(
            "wpa_cli -i p2p-dev-wlan7 set update_config 0",
            "wpa_cli -i p2p-dev-wlan7 add_network",
            UNDOING.get(2),
            "wpa_cli -i p2p-dev-wlan7 set update_config 1")
        .noneMatch(call -> call.contains("save_config"));
  }

  @Test
  void aGroupOnTheRadiosOwnInterfaceLeavesItsNetworksAsTheyWere() throws IOException {
    Files.createFile(folder.resolve("own"));
    try (Radio radio = radio()) {
      radio.join(new Group(SECRET, "198.51.100.77"), 1);
    }

    assertThat(calls())
        .filteredOn(call -> call.contains("enable_network"))
        .containsExactly("wpa_cli -i wlan7 enable_network 0");
  }

  @Test
  void anOwnerAsksForItsBandAndAcceptsNoOther() throws IOException {
    try (Radio radio = radio()) {
      radio.create(SECRET, 5);
      assertThat(calls()).contains("wpa_cli -i p2p-dev-wlan7 p2p_group_add persistent=4 freq=5");
    }
    Files.delete(folder.resolve("group"));
    assertThatThrownBy(() -> radio().create(SECRET, 2437)).hasMessageContaining("on 5180 MHz");
  }

  @Test
  void aClientThatMissedTheOwnerAsksAgain() throws IOException {
    Files.createFile(folder.resolve("miss"));
    try (Radio radio = radio()) {
      radio.join(new Group(SECRET, "198.51.100.77"), 1);
    }

    assertThat(calls()).filteredOn(call -> call.contains("p2p_group_add")).hasSize(2);
  }

  @Test
  void aLongRadioNameIsCutAsTheDaemonCutsIt() throws IOException {
    try (Radio radio = radio("wlp0s20f3")) {
      radio.create(SECRET, 0);
    }

    assertThat(calls()).contains("wpa_cli -i p2p-dev-wlp0s20 p2p_group_remove p2p-wlan7-1");
  }

  @Test
  void aRadioThatAnotherDaemonHoldsIsToBeReleasedFirst() throws IOException {
    Files.createFile(folder.resolve("refuse-ping"));
    tool("nmcli", "echo wlan7:connected");
    assertThatThrownBy(() -> radio().create(SECRET, 0))
        .hasMessageContaining("nmcli device set wlan7 managed no");

    tool("nmcli", "echo wlan7:unmanaged");
    tool("iwctl", "echo '  wlan7  on  station'");
    assertThatThrownBy(() -> radio().create(SECRET, 0)).hasMessageContaining("iwd holds wlan7");
  }

  @Test
  void givesEachClientAnAddressThatIsNotTheOwners() throws IOException {
    for (int owner : new int[] {1, 128, 129, 253, 254}) {
      Set<String> taken = new HashSet<>(Set.of("192.0.2." + owner));
      for (int member = 1; member <= 126; member++) {
        String address = SupplicantRadio.address("192.0.2." + owner, member);
        assertThat(taken.add(address)).as(address).isTrue();
        assertThat(Integer.parseInt(address.replace("192.0.2.", ""))).isBetween(128, 254);
      }
    }
  }

  private List<String> calls() throws IOException {
    return Files.readAllLines(folder.resolve("calls"));
  }

  private void tool(String name, String body) throws IOException {
    Path file = Files.writeString(folder.resolve(name), "#!/bin/sh\n" + body);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
  }

  private Radio radio() {
    return radio("wlan7");
  }

  private Radio radio(String name) {
    Device board =
        Device.of("board", Device.Role.HELPER)
            .with(
                Device::access,
                Access.VIRTUAL.with(Access::ssh, "board").with(Access::radio, name));
    return new SupplicantRadio(this::start, board, false);
  }

  private DeviceProcess start(String text, List<String> arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of("sh", "-c", text, "sh"));
    command.addAll(arguments);
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
    builder.environment().put("PATH", folder + ":" + System.getenv("PATH"));
    script = builder.start();
    return DeviceProcess.of(script.getInputStream(), script.getOutputStream(), script::destroy);
  }
}
