package eacc.runner.battery;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import eacc.runner.log.LogEntry.BatterySample;
import eacc.testing.Programs;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GaugesTest {
  @TempDir Path folder;

  private void supply(String name, String... assignments) throws IOException {
    Path supply = Files.createDirectories(folder.resolve("supplies").resolve(name));
    for (String assignment : assignments) {
      String[] parts = assignment.split("=", -1);
      Files.writeString(supply.resolve(parts[0]), parts[1] + "\n");
    }
  }

  private SysfsGauge sysfs() {
    return new SysfsGauge(folder.resolve("supplies").toFile());
  }

  private DumpsysGauge dumpsys(String dump) throws IOException {
    Programs.requireThat(new File("/bin/sh").canExecute(), "needs a POSIX shell");
    Path text = Files.writeString(folder.resolve("dump"), dump);
    File program = folder.resolve("dumpsys").toFile();
    Files.writeString(program.toPath(), "#!/bin/sh\ncat '" + text + "'\n");
    assertThat(program.setExecutable(true)).isTrue();
    return new DumpsysGauge(program);
  }

  private List<BatterySample> readWithCompanion(String sent, DumpsysGauge dumpsys)
      throws Exception {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Gauge gauge = new Gauges(new CompanionGauge(server.getLocalPort()), sysfs(), dumpsys);
      FutureTask<List<BatterySample>> reading = new FutureTask<>(() -> gauge.read(5));
      new Thread(reading).start();
      try (Socket socket = server.accept()) {
        socket.getOutputStream().write(sent.getBytes(StandardCharsets.US_ASCII));
      }
      return reading.get();
    }
  }

  @Test
  void aMachineWithNoBatteryHasNoSamples() throws IOException {
    assertThat(new Gauges(null, sysfs(), null).read(0)).isEmpty();
    supply("AC", "type=Mains", "online=1");
    supply("hidpp_battery_0", "type=Battery", "scope=Device", "capacity=55");
    assertThat(new Gauges(null, sysfs(), new DumpsysGauge(new File("absent"))).read(0)).isEmpty();
  }

  @Test
  void keepsCurrentRawWhateverItsUnitAndSign() throws IOException {
    supply("battery", "capacity=64", "voltage_now=3850000", "temp=312", "charge_counter=1900000");
    supply("battery", "status=Discharging", "current_now=-412000");
    SysfsGauge gauge = sysfs();
    assertThat(gauge.read(5))
        .isEqualTo(
            new BatterySample(5, "sysfs", 64.0, 3850.0, -412000L, 1900000L, 31.2, "battery"));
    supply("battery", "current_now=412");
    assertThat(gauge.read(5).current()).isEqualTo(412);
  }

  @Test
  void findsALaptopsBatteryAndItsCharger() throws IOException {
    supply("AC", "type=Mains", "online=1");
    supply("BAT0", "type=Battery", "present=0");
    supply("BAT1", "type=Battery", "capacity=100", "voltage_now=12600000", "charge_now=4100000");
    assertThat(sysfs().read(5))
        .isEqualTo(new BatterySample(5, "sysfs", 100.0, 12600.0, null, 4100000L, null, "ac"));
  }

  @Test
  void aBatteryWithoutCapacityHasTheLevelThatItsEnergyOrChargeGives() throws IOException {
    supply("BAT0", "type=Battery", "charge_now=4200000", "charge_full=4000000");
    assertThat(sysfs().read(5).percent()).isEqualTo(100);
    supply("BAT0", "energy_now=10000000", "energy_full=50000000");
    assertThat(sysfs().read(5).percent()).isEqualTo(20);
  }

  @Test
  void aPortThatIsOnlineWhileTheBatteryDischargesIsNamed() throws IOException {
    supply("BAT0", "type=Battery", "capacity=50", "status=Discharging");
    supply("ucsi-source-psy-USBC000:001", "type=USB", "online=1");
    assertThat(sysfs().read(5).power()).isEqualTo("usb (ucsi-source-psy-USBC000:001)");
  }

  @Test
  void readsPowerAndEnergyOfEachBatteryAndTheLevelOfAll() throws IOException {
    supply(
        "BAT0",
        "type=Battery",
        "status=Not charging",
        "capacity=100",
        "power_now=0",
        "energy_full=20000000");
    supply("BAT1", "type=Battery", "status=Discharging", "capacity=60", "power_now=7500000");
    supply("BAT1", "energy_now=36000000", "energy_full=60000000");

    assertThat(new Gauges(null, sysfs(), null).read(5))
        .containsExactly(
            new BatterySample(5, "sysfs", 70.0, null, null, null, null, "battery"),
            new BatterySample(5, "sysfs/BAT0", 100.0, null, null, null, null, "battery", 0L, null),
            new BatterySample(
                5, "sysfs/BAT1", 60.0, null, null, null, null, "battery", 7_500_000L, 36_000_000L));
  }

  @Test
  void theKernelsRelativeCounterIsNotTakenForTheChargeThatIsLeft() throws IOException {
    supply("BAT0", "type=Battery", "capacity=50", "charge_counter=2500");
    assertThat(sysfs().read(0).charge()).isNull();
    supply("BAT0", "charge_now=2100000");
    assertThat(sysfs().read(0).charge()).isEqualTo(2_100_000);
  }

  @Test
  void aCableCountsEvenWhileTheBatteryDrains() throws IOException {
    supply("battery", "capacity=64", "status=Discharging");
    supply("usb", "type=USB_PD", "online=1");
    SysfsGauge gauge = sysfs();
    assertThat(gauge.read(0).power()).isEqualTo("usb");
    supply("usb", "online=0");
    assertThat(gauge.read(0).power()).isEqualTo("battery");
  }

  @Test
  void aFullBatteryIsOnAChargerUnlessAllAreSeenOffline() throws IOException {
    supply("battery", "capacity=100", "status=Full");
    assertThat(sysfs().read(0).power()).isEqualTo("external");
    supply("usb", "type=USB", "online=0");
    assertThat(sysfs().read(0).power()).isEqualTo("battery");
  }

  @Test
  void dumpsysServesWhereSysfsIsDenied() throws IOException {
    assertThat(new Gauges(null, sysfs(), dumpsys(BatteryDumpTest.LOLLIPOP)).read(0))
        .extracting(BatterySample::origin)
        .containsExactly("dumpsys");
  }

  @Test
  void dumpsysRunsSeldomAndMoreSeldomAsABackup() throws IOException {
    DumpsysGauge gauge = dumpsys(BatteryDumpTest.LOLLIPOP);
    assertThat(gauge.read(0, 0, false).percent()).isEqualTo(57);
    Files.writeString(folder.resolve("dump"), BatteryDumpTest.LOLLIPOP.replace("57", "56"));
    assertThat(gauge.read(0, SECONDS.toNanos(4), false).percent()).isEqualTo(57);
    assertThat(gauge.read(0, SECONDS.toNanos(6), true).percent()).isEqualTo(57);
    assertThat(gauge.read(0, SECONDS.toNanos(6), false).percent()).isEqualTo(56);
  }

  @Test
  void givesEveryOriginBestFirst() throws Exception {
    supply("battery", "capacity=64");
    List<BatterySample> samples =
        readWithCompanion(
            "battery percent=63.5 mv=3850 current=-412 charge=1900000 celsius=31.2 power=battery\n",
            dumpsys(BatteryDumpTest.LOLLIPOP));
    assertThat(samples)
        .extracting(BatterySample::origin)
        .containsExactly("battery-manager", "sysfs", "dumpsys");
    assertThat(samples.get(0))
        .isEqualTo(
            new BatterySample(
                5, "battery-manager", 63.5, 3850.0, -412L, 1900000L, 31.2, "battery"));
  }

  @Test
  void unsupportedPropertiesAreUnknown() throws Exception {
    assertThat(readWithCompanion("battery percent=63 current=-2147483648 charge=0\n", null))
        .containsExactly(
            new BatterySample(5, "battery-manager", 63.0, null, null, null, null, null));
  }

  @Test
  void aBrokenLineFromTheCompanionIsNoReading() throws Exception {
    for (String sent : List.of("battery percent=6", "battery percent=NaN\n", "what now\n", "")) {
      assertThat(readWithCompanion(sent, null)).isEmpty();
    }
  }

  @Test
  void aFakedUnpluggingDoesNotPassForBatteryPower() throws Exception {
    String frozen = BatteryDumpTest.LOLLIPOP + "  (UPDATES STOPPED -- use 'reset' to restart)\n";
    assertThat(readWithCompanion("battery percent=63 current=900 power=battery\n", dumpsys(frozen)))
        .containsExactly(
            new BatterySample(5, "battery-manager", 63.0, null, 900L, null, null, null));
  }
}
