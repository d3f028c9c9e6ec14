package eacc.cli.network.group.companion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eacc.analysis.model.Access;
import eacc.analysis.model.Device;
import eacc.cli.device.Transport;
import eacc.cli.device.UnavailableException;
import eacc.cli.device.adb.AdbServer;
import eacc.cli.device.adb.Phones;
import eacc.cli.network.group.Radio;
import eacc.cli.standin.Flavour;
import eacc.cli.standin.PhoneLab;
import eacc.cli.standin.StandInCompanion;
import eacc.cli.standin.StandInCompanion.Quirk;
import eacc.cli.standin.StandInPhone;
import eacc.runner.battery.Gauges;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The host's side, through a real adb server, against stand-in phones. */
@Tag("slow")
class CompanionTest {
  private static final Radio.Credentials PROPOSED =
      new Radio.Credentials("DIRECT-ea-test", "open & shut 100%");
  private static final byte[] OLDER = "older PK\5\6".getBytes(StandardCharsets.US_ASCII);

  private static PhoneLab lab;
  private static int phones;

  private record Subject(StandInPhone phone, StandInCompanion app, Transport transport) {
    Companion start() throws IOException {
      return Companion.start(transport, device(phone.serial()));
    }

    void installOlder() throws IOException {
      new Installer(transport, "h1").install(OLDER);
    }
  }

  @BeforeAll
  static void startLab() throws IOException {
    lab = PhoneLab.start();
  }

  @AfterAll
  static void closeLab() throws IOException {
    if (lab != null) {
      lab.close();
    }
  }

  @Test
  void oldAndNewPhonesShareAGroupWhicheverOwnsIt() throws IOException {
    Subject old = attach(Flavour.LOLLIPOP);
    Subject current = attach(Flavour.CURRENT);
    try (Companion first = old.start();
        Companion second = current.start()) {
      Radio.Group ownChoice = first.create(PROPOSED, 0);
      assertThat(ownChoice.credentials()).isNotEqualTo(PROPOSED);
      assertThat(second.join(ownChoice, 1)).isEqualTo("127.0.0.1");

      Radio.Group asProposed = second.create(PROPOSED, 0);
      assertThat(asProposed.credentials()).isEqualTo(PROPOSED);
      assertThat(first.join(asProposed, 1)).isEqualTo("127.0.0.1");

      assertThatThrownBy(() -> second.join(ownChoice, 1))
          .isInstanceOf(UnavailableException.class)
          .hasMessageStartingWith("h1: it did not get into DIRECT-x7");
      assertThat(second.alive()).isTrue();
      assertThat(Gauges.system(second.gaugePort()).read(0).get(0))
          .extracting("origin", "percent", "current", "power")
          .containsExactly("battery-manager", 80.0, -500_000L, "battery");
    }
    PhoneLab.await("the undoing", () -> old.app.events().contains("undo"));
    assertThat(old.app.events()).containsExactly("install", "lock", "create", "join", "undo");
  }

  @Test
  void unpluggingUndoesEverythingAndTheNextStartInstallsNothing() throws IOException {
    Subject subject = attach(Flavour.CURRENT);
    try (Companion companion = subject.start()) {
      subject.phone.unplug();
      PhoneLab.await("the undoing", () -> subject.app.events().contains("undo"));
      assertThat(companion.alive()).isFalse();
    }
    subject.phone.plug();
    subject.app.add(Quirk.PERMISSION_REVOKED);
    try (Companion companion = subject.start()) {
      assertThat(companion.alive()).isTrue();
      assertThat(subject.app.events())
          .containsExactly(
              "install", "lock", "undo", "lock", "grant android.permission.NEARBY_WIFI_DEVICES");
    }
  }

  @Test
  void anOlderBuildUnderAnotherKeyIsReplacedAndRemovalUninstalls() throws IOException {
    Subject subject = attach(Flavour.LOLLIPOP);
    subject.installOlder();
    subject.app.add(Quirk.OTHER_KEY);
    subject.start().close();
    subject.transport.remove();
    assertThat(subject.app.events())
        .filteredOn(event -> event.endsWith("install"))
        .containsExactly("install", "uninstall", "install", "uninstall");
  }

  @Test
  void aPushThatBrokeOffIsRepeatedAndAVendorsBanOnGrantsIsHeeded() throws IOException {
    Subject subject = attach(Flavour.CURRENT);
    subject.app.add(Quirk.NO_GRANTS);
    subject.phone.spoilNextPush(StandInPhone.PushFault.REPORTED_AS_DONE);
    subject.phone.spoilNextPush(StandInPhone.PushFault.REPORTED_AS_DONE);
    subject.installOlder();
    assertThat(subject.app.events()).containsExactly("install");
    assertThat(subject.phone.file("/data/companion/base.apk")).hasContent("older PK\5\6");
  }

  @Test
  void aVendorThatWantsConsentIsNamed() throws IOException {
    Subject subject = attach(Flavour.CURRENT);
    subject.app.add(Quirk.NO_CONSENT);
    assertThatThrownBy(subject::start)
        .isInstanceOf(UnavailableException.class)
        .hasMessageContainingAll("h1:", "Install via USB", "INSTALL_FAILED_USER_RESTRICTED");
  }

  @Test
  void anAppThatCrashesIsReportedInThePhonesWords() throws IOException {
    Subject subject = attach(Flavour.CURRENT);
    subject.app.add(Quirk.CRASHES);
    assertThatThrownBy(subject::start)
        .isInstanceOf(UnavailableException.class)
        .hasMessageContainingAll("h1: the companion app does not start", "Process crashed");
  }

  @Test
  void anOldPhoneOnAdbOverWifiMayOwnAGroupButNotJoinOne() throws IOException {
    Subject subject = attach(Flavour.LOLLIPOP);
    // This spelling of the loopback address passes for one on Wi-Fi.
    Device wireless = device(subject.phone.serial().replace("127.0.0.1", "[::ffff:127.0.0.1]"));
    try (Companion companion =
        Companion.start(Phones.open(wireless, AdbServer.of(lab.environment())), wireless)) {
      Radio.Group group = companion.create(PROPOSED, 0);
      assertThatThrownBy(() -> companion.join(group, 1))
          .isInstanceOf(UnavailableException.class)
          .hasMessageContainingAll("would cut adb over Wi-Fi", "USB");
      assertThat(subject.app.events()).doesNotContain("join");
    }
  }

  private static Subject attach(Flavour flavour) throws IOException {
    StandInPhone phone = lab.attach("COMPANION" + phones++, flavour);
    return new Subject(
        phone,
        StandInCompanion.install(phone),
        Phones.open(device(phone.serial()), AdbServer.of(lab.environment())));
  }

  private static Device device(String serial) {
    Access access = Access.VIRTUAL.with(Access::adb, serial);
    return Device.of("h1", Device.Role.HELPER).with(Device::access, access);
  }
}
