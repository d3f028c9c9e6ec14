package eacc.cli.command.doctor;

import eacc.analysis.model.Device;
import eacc.analysis.model.Network;
import eacc.analysis.model.Testbed;
import eacc.analysis.results.Secrets;
import eacc.cli.config.TestbedFile;
import eacc.cli.device.Transport;
import eacc.cli.device.adb.Attached;
import eacc.cli.device.adb.Phones;
import eacc.cli.device.session.Causes;
import eacc.cli.device.session.DuplicateDevices;
import eacc.cli.device.session.Parallel;
import eacc.cli.device.session.Transports;
import eacc.cli.run.live.LiveTestbed;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes the steps of a run, up to its first trial, and goes on past a failure where it can. */
public record Checkup(CheckResults findings) {
  private static final String NETWORK = "network";

  /** Checks a testbed, or else the attached phones. */
  public void run(String version, @Nullable Testbed testbed) throws IOException {
    findings.ok(
        "host",
        String.join(
            ", ",
            "eacc " + version,
            "Java " + System.getProperty("java.version"),
            System.getProperty("os.name") + " " + System.getProperty("os.version"),
            System.getProperty("os.arch")));
    if (testbed == null) {
      checkAttached();
      return;
    }
    findings.keep("testbed", "resolved.yaml", () -> TestbedFile.write(Secrets.hidden(testbed)));
    List<Device> devices = testbed.devices();
    if (devices.stream().anyMatch(Checkup::attachedHere)
        && AdbCheck.run(System.getenv(), findings).isEmpty()) {
      devices = devices.stream().filter(device -> !attachedHere(device)).toList();
    }
    checkDevices(devices);
    checkNetwork(testbed, findings.failures() == 0);
  }

  private void checkAttached() throws IOException {
    Optional<List<Attached>> listed = AdbCheck.run(System.getenv(), findings);
    if (listed.isEmpty()) {
      return;
    }
    if (listed.get().isEmpty()) {
      findings.fail("adb", Phones.NONE_ATTACHED + ". To check other devices, name their testbed");
      return;
    }
    for (Attached phone : listed.get()) {
      Stream.ofNullable(phone.problem()).forEach(problem -> findings.fail("adb", problem));
    }
    List<Attached> phones = Phones.distinct(listed.get());
    List<Device> devices = new ArrayList<>();
    for (Attached phone : phones) {
      devices.add(
          phone.asDevice(
              switch (devices.size()) {
                case 0 -> Device.Role.SOURCE;
                case 1 -> Device.Role.RECEIVER;
                default -> Device.Role.HELPER;
              }));
    }
    int earlier = findings.failures();
    checkDevices(devices);
    if (devices.size() < 2) {
      findings.skip(NETWORK, "a group needs two phones");
      return;
    }
    Network.Join join =
        phones.stream().anyMatch(Attached::emulator) ? Network.Join.RELAY : Network.Join.FORM;
    Network network = Network.of(Network.Scenario.WIFI_DIRECT, null).with(Network::join, join);
    checkNetwork(new Testbed("attached", network, devices), findings.failures() == earlier);
  }

  private void checkDevices(List<Device> devices) throws IOException {
    DuplicateDevices duplicates = new DuplicateDevices();
    Parallel.map(
            devices,
            device -> {
              CheckResults own = findings.branch();
              new DeviceCheck(device, own).run(duplicates);
              return own;
            })
        .forEach(findings::merge);
  }

  private void checkNetwork(Testbed testbed, boolean devicesWork) throws IOException {
    if (!devicesWork) {
      findings.skip(NETWORK, "mend the failures above first");
      return;
    }
    // The testbed may warn from several threads.
    List<String> warnings = new CopyOnWriteArrayList<>();
    try (LiveTestbed live = LiveTestbed.open(testbed, null, "eacc doctor", warnings::add)) {
      live.connect();
      findings.ok(NETWORK, success(testbed));
      live.addresses().forEach(address -> findings.ok(NETWORK, address));
      if (!testbed.relayed()) {
        live.facts().forEach((name, facts) -> new StateCheck(name, findings).radio(facts));
      }
    } catch (IOException e) {
      if (Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException("interrupted");
      }
      findings.fail(NETWORK, Causes.describe(e));
      for (Device device : testbed.devices()) {
        findings.keep(device.name(), "system.log", () -> systemLog(device));
      }
    }
    warnings.forEach(warning -> findings.warn(NETWORK, warning));
  }

  private static String success(Testbed testbed) {
    if (testbed.relayed()) {
      return "the traffic goes through the host, so the devices need not reach each other";
    }
    String reached = "every pair that a policy needs can connect";
    return testbed.allVirtual() || testbed.network().join() != Network.Join.FORM
        ? reached
        : "the group formed around " + testbed.owner() + ", and " + reached;
  }

  private static String systemLog(Device device) throws IOException {
    try (Transport transport = Transports.open(device)) {
      transport.seek(null);
      return transport.systemLog();
    }
  }

  private static boolean attachedHere(Device device) {
    return device.access().adb() != null && device.access().ssh() == null;
  }
}
