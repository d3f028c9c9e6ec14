package eacc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import eacc.cli.standin.Flavour;
import eacc.cli.standin.PhoneLab;
import eacc.cli.standin.StandInCompanion;
import eacc.cli.standin.StandInPhone;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code devices}, {@code deploy} and {@code doctor}, against stand-in phones. */
@Tag("slow")
class PhoneCommandsTest {
  @TempDir Path folder;
  private PhoneLab lab;

  @BeforeEach
  void startServer() throws IOException {
    lab = PhoneLab.start();
  }

  @AfterEach
  void stopServer() throws IOException {
    if (lab != null) {
      lab.close();
    }
  }

  private Eacc.Result eacc(String... arguments) throws IOException {
    Map<String, String> environment = new HashMap<>(lab.environment());
    environment.put("ANDROID_SERIAL", "narrows-nothing");
    return Eacc.run(folder, environment, arguments);
  }

  private void testbed(String source, String receiver) throws IOException {
    String text =
        """
        name: lab
        network: {join: relay}
        devices:
          source: {role: source%s}
          r1: {role: receiver%s}
        """;
    Files.writeString(folder.resolve("lab.yaml"), text.formatted(source, receiver));
  }

  private static String adb(String serial) {
    return ", adb: \"" + serial + "\"";
  }

  @Test
  void withNoPhonesEachCommandSaysSoAndEndsWithThree() throws IOException {
    for (String command : List.of("devices", "deploy", "doctor")) {
      Eacc.Result result = eacc(command);
      assertThat(result.exitCode()).as(command).isEqualTo(3);
      assertThat(result.out() + result.err()).contains("adb lists no phone", "USB debugging");
    }
  }

  @Test
  void devicesListsTheOthersBesideAPhoneThatIsUnauthorised() throws IOException {
    StandInPhone ready = lab.attach("A", Flavour.LOLLIPOP);
    ready.battery(64, true);
    StandInPhone locked = lab.attachUnauthorised("B");
    String expected =
        """
        [{"serial": "%s", "state": "device", "model": "Nexus 5", "android": "5.1.1", "battery":
          {"percent": 64, "charging": true, "voltage_mv": 3900, "temperature_c": 28.5}},
         {"serial": "%s", "state": "unauthorized", "model": null, "android": null, "battery":
          {"percent": null, "charging": null, "voltage_mv": null, "temperature_c": null}}]
        """;
    ObjectMapper json = new ObjectMapper();
    JsonNode listed = json.readTree(eacc("devices", "--json").out());
    assertThat(listed)
        .containsExactlyInAnyOrderElementsOf(
            json.readTree(expected.formatted(ready.serial(), locked.serial())));

    String again = ready.attachAgain();
    Eacc.Result table = eacc("devices");
    assertThat(table.exitCode()).isZero();
    assertThat(table.out()).containsPattern("device +Nexus 5 +5.1.1 +64 %, 28.5 C, on usb power");
    assertThat(table.err())
        .contains("Allow USB debugging?", again + " is the same phone as " + ready.serial());
  }

  @Test
  void deployServesEachReadyPhoneOnceAndRemoveUndoesIt() throws IOException {
    StandInPhone old = lab.attach("A", Flavour.LOLLIPOP);
    StandInPhone current = lab.attach("B", Flavour.CURRENT);
    old.attachAgain();
    StandInPhone locked = lab.attachUnauthorised("C");
    Eacc.Result first = eacc("deploy");
    assertThat(first.exitCode()).isEqualTo(3);
    assertThat(first.out().lines()).hasSize(2).allMatch(line -> line.contains("pushed the runner"));
    assertThat(first.err()).contains(locked.serial() + " is listed as \"unauthorized\"");

    locked.unplug();
    assertThat(eacc("deploy", "--remove").exitCode()).isZero();
    for (StandInPhone phone : List.of(old, current)) {
      assertThat(phone.pushes()).hasSize(1);
      assertThat(phone.file("/data/local/tmp")).isEmptyDirectory();
    }
  }

  @ParameterizedTest
  @CsvSource({"booting, is still booting", "frozen, shell dumpsys battery reset"})
  void everyCommandGivesTheSameCauseAndRemedy(String state, String words) throws IOException {
    StandInPhone phone = lab.attach("A", Flavour.CURRENT);
    if (state.equals("booting")) {
      phone.restart();
    } else {
      Files.writeString(
          phone.file("/battery"),
          "Current Battery Service state:\n  (UPDATES STOPPED)\n  level: 90\n");
    }
    testbed("", adb(phone.serial()));
    Files.writeString(
        folder.resolve("run.yaml"), "name: run\ntestbed: lab.yaml\ngates: {min-battery: 50%}\n");

    String listed = eacc("devices").err().strip();

    assertThat(listed).contains(phone.serial(), words);
    for (String command : List.of("deploy", "doctor", "run")) {
      Eacc.Result result = eacc(command, "run.yaml");
      assertThat(result.exitCode()).as(command).isEqualTo(3);
      assertThat(result.out() + result.err()).as(command).contains("r1: " + listed);
    }
    assertThat(phone.pushes()).isEmpty();
  }

  @Test
  void anOldPhoneWithoutABootImageStartsAtOnceAndIsSaidToInterpret() throws IOException {
    StandInPhone phone = lab.attach("A", Flavour.LOLLIPOP);
    phone.battery(80, true);
    Files.delete(phone.file("/system/framework/arm/boot.art"));

    assertThat(eacc("doctor").out())
        .contains("the runner starts, on " + System.getProperty("java.vm.name"))
        .contains("its runner is interpreted");
  }

  @Test
  void aPhoneThatPrefersMobileDataIsToldToSwitchThatOff() throws IOException {
    StandInPhone source = lab.attach("A", Flavour.CURRENT);
    StandInPhone receiver = lab.attach("B", Flavour.CURRENT);
    for (StandInPhone phone : List.of(source, receiver)) {
      phone.battery(80, true);
      phone.preferMobileData();
    }
    String local = ", address: 127.0.0.1";
    testbed(adb(source.serial()) + local, adb(receiver.serial()) + local);
    Path file = folder.resolve("lab.yaml");
    Files.writeString(file, Files.readString(file).replace("join: relay", "join: existing"));

    assertThat(eacc("doctor", "lab.yaml").out()).contains("cannot reach", "Switch mobile data off");
  }

  @Test
  void onePhoneInTwoRolesIsRefusedNamingBoth() throws IOException {
    StandInPhone phone = lab.attach("A", Flavour.CURRENT);
    testbed(adb(phone.serial()), adb(phone.attachAgain()));
    Files.writeString(folder.resolve("run.yaml"), "name: run\ntestbed: lab.yaml\nduration: 1s\n");
    for (List<String> command :
        List.of(
            List.of("deploy", "lab.yaml"),
            List.of("doctor", "lab.yaml"),
            List.of("run", "run.yaml"))) {
      Eacc.Result result = eacc(command.toArray(String[]::new));
      assertThat(result.exitCode()).as("%s", command).isEqualTo(2);
      assertThat(result.err()).contains("source", "r1", "same");
    }
  }

  @Test
  void aMeterThatACableBypassesGivesNoFigure() throws IOException {
    StandInPhone phone = lab.attach("A", Flavour.CURRENT);
    phone.battery(80, true);
    String meter = ", meter: {command: 'echo W; while echo 1; do sleep 0.02; done'";
    Files.writeString(
        folder.resolve("run.yaml"), "testbed: lab.yaml\nduration: 1s\nwarmup: 0s\nseeds: 1\n");

    testbed("", adb(phone.serial()) + meter + "}");
    Eacc.Result refused = eacc("run", "run.yaml", "--out", "out");
    testbed("", adb(phone.serial()) + meter + ", includes-cable: true}");
    Eacc.Result allowed = eacc("run", "run.yaml", "--out", "out");

    assertThat(refused.exitCode()).isEqualTo(2);
    assertThat(refused.err()).contains("may miss what the cable supplies", "includes-cable: true");
    assertThat(allowed.exitCode()).as(allowed.err()).isZero();
    assertThat(folder.resolve("out/report/energy.csv")).content().contains("metered");
  }

  @Test
  void runSaysThatTheRuleCannotApplyToADeviceWithNoLevel() throws IOException {
    StandInPhone phone = lab.attach("A", Flavour.CURRENT);
    phone.dump("battery", "Current Battery Service state:\n  present: false\n");
    testbed("", adb(phone.serial()));
    Files.writeString(
        folder.resolve("run.yaml"), "testbed: lab.yaml\nduration: 1s\nwarmup: 0s\nseeds: 1\n");

    assertThat(eacc("run", "run.yaml").err())
        .contains("r1 reports no battery level, so its energy rule cannot apply");
  }

  @Test
  void doctorFormsAGroupOfTheAttachedPhonesAndWarnsOfWhatSpoilsARun() throws IOException {
    for (Flavour flavour : Flavour.values()) {
      StandInPhone phone = lab.attach(flavour.name(), flavour);
      phone.battery(25, true);
      StandInCompanion.install(phone);
    }
    Eacc.Result result = eacc("doctor");
    assertThat(result.exitCode()).as(result.out()).isZero();
    assertThat(result.out())
        .contains("Android 5.1.1", "Android 15", "by sysfs", "by dumpsys", "the group formed")
        .contains("energy readings are invalid", "below its threshold of 40 %");
  }

  @Test
  void theOwnerIsAskedForTheBandAndRemovalLetsTheCompanionClearUpFirst() throws IOException {
    StandInPhone owner = lab.attach("A", Flavour.CURRENT);
    StandInPhone client = lab.attach("B", Flavour.CURRENT);
    StandInCompanion app = StandInCompanion.install(owner);
    StandInCompanion.install(client);
    testbed(adb(owner.serial()), adb(client.serial()));
    Path file = folder.resolve("lab.yaml");
    Files.writeString(
        file,
        Files.readString(file).replace("join: relay", "join: form, owner: source, channel: 36"));

    assertThat(eacc("doctor", "lab.yaml").out()).contains("the group formed");
    assertThat(eacc("deploy", "--remove", "lab.yaml").exitCode()).isZero();

    assertThat(app.events())
        .containsExactly("install", "lock", "create on 5180", "undo", "lock", "undo", "uninstall");
  }

  @Test
  void doctorGoesOnPastAFailureAndBundlesTheEvidence() throws IOException {
    StandInPhone phone = lab.attach("A", Flavour.CURRENT);
    testbed(adb("0123456789"), adb(phone.serial()));
    Eacc.Result result = eacc("doctor", "--bundle", "lab.yaml");
    assertThat(result.exitCode()).isEqualTo(3);
    assertThat(result.out())
        .contains("FAIL  source: phone 0123456789 is not attached", "ok    r1: the runner starts")
        .contains("skip  network");
    for (String name :
        List.of("adb-devices.json", "r1-battery.txt", "r1-system.log", "testbed-resolved.yaml")) {
      assertThat(bundled(name)).as(name).isNotEmpty();
    }
    assertThat(bundled("findings.txt")).contains("0123456789 is not attached");
  }

  @Test
  void doctorWarnsOfAPhonesStateAndOfMissingProgramsAndExecutesNoCommand() throws IOException {
    StandInPhone phone = lab.attach("A", Flavour.LOLLIPOP);
    StandInCompanion.install(phone);
    phone.property("ro.product.manufacturer", "OnePlus");
    Files.createFile(phone.file("/aborts-with-own-cache"));
    phone.dump("power", "  mWakefulness=Awake\n  mLowPowerModeEnabled=true\n");
    phone.dump("thermalservice", "Thermal Status: 3\n");
    phone.dump(
        "wifi",
        "mWifiInfo SSID: \"Ann, home\", BSSID: 02:00:00:00:01:00, Supplicant state: COMPLETED, RSSI: -50\n");
    Path mark = folder.resolve("mark");
    testbed(
        ", meter: 'echo W; while echo 1; do sleep 0.1; done'",
        adb(phone.serial())
            + ", capture: {a.txt: 'cat /proc/loadavg > "
            + mark
            + "', b.txt: 'echo x | perfetto -c -'}");

    Eacc.Result result = eacc("doctor", "--bundle", "lab.yaml");

    assertThat(result.exitCode()).as(result.out() + result.err()).isZero();
    assertThat(result.out())
        .containsSubsequence(
            "ok    source: its meter prints plausible readings",
            "warn  r1: its runner is interpreted",
            "warn  r1: its screen is on",
            "warn  r1: it is hot",
            "warn  r1: its battery saver",
            "warn  r1: phones of this make may have two cells",
            "ok    r1: the programs of its capture a.txt exist",
            "warn  r1: its capture b.txt needs perfetto, which the device lacks",
            "ok    network");
    assertThat(mark).doesNotExist();
    assertThat(bundled("r1-state.txt"))
        .contains("Thermal Status: 3", "RSSI: -50")
        .doesNotContain("Ann", "home", "02:00");
    assertThat(bundled("r1-hardware.txt"))
        .contains("[ro.product.model]: [Nexus 5]", "== cat /proc/net/dev");
  }

  private String bundled(String name) throws IOException {
    try (Stream<Path> files = Files.list(folder);
        ZipFile zip =
            new ZipFile(
                files
                    .filter(f -> f.toString().endsWith(".zip"))
                    .findAny()
                    .orElseThrow()
                    .toFile())) {
      assertThat(zip.getEntry(name)).as(name).isNotNull();
      return new String(
          zip.getInputStream(zip.getEntry(name)).readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  @Test
  void doctorLeavesAdbAloneForVirtualDevices() throws IOException {
    testbed("", "");
    Eacc.Result result = eacc("doctor", "lab.yaml");
    assertThat(result.exitCode()).as(result.out()).isZero();
    assertThat(result.out()).contains("ok    network").doesNotContain("adb:");
  }
}
