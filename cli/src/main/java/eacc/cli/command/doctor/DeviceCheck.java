package eacc.cli.command.doctor;

import eacc.analysis.model.Access;
import eacc.analysis.model.Device;
import eacc.analysis.model.DeviceInfo;
import eacc.analysis.report.energy.Energy;
import eacc.analysis.results.facts.Fact;
import eacc.cli.device.Transport;
import eacc.cli.device.adb.Listing;
import eacc.cli.device.session.Causes;
import eacc.cli.device.session.DuplicateDevices;
import eacc.cli.device.session.RunnerSession;
import eacc.cli.device.session.Transports;
import eacc.cli.network.DeviceFacts;
import eacc.cli.network.LiveDevice;
import eacc.cli.run.live.EnergyChecks;
import eacc.runner.control.Message;
import eacc.runner.log.LogEntry.BatterySample;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Checks one device by itself: the way to it, its runner, clock, battery, state and commands. */
final class DeviceCheck {
  /** The error of a clock offset, beyond which it shows in the delays of a report. */
  private static final double COARSE_CLOCK_MILLIS = 10;

  private final Device device;
  private final String name;
  private final CheckResults findings;

  DeviceCheck(Device device, CheckResults findings) {
    this.device = device;
    this.name = device.name();
    this.findings = findings;
  }

  void run(DuplicateDevices duplicates) {
    Consumer<String> notes = note -> findings.ok(name, note);
    try (LiveDevice node = new LiveDevice(device, Transports.open(device), "eacc doctor", notes)) {
      node.find(null, duplicates);
      check(node);
      new CommandCheck(device, findings).run(node.transport());
      keepEvidence(node.transport());
    } catch (IOException e) {
      findings.fail(name, e);
    }
  }

  private void check(LiveDevice node) {
    try {
      node.startRunner();
      DeviceInfo info = node.info();
      findings.ok(
          name, info.model() + ", " + info.system() + (info.emulated() ? ", emulated" : ""));
      findings.keep(name, "build.txt", () -> info + "\n");
      findings.ok(name, "the runner starts, on " + node.session().javaVersion());
      checkClock(node.session());
      if (!device.access().virtual()) {
        Map<String, String> facts = facts(node);
        new StateCheck(name, findings).device(facts, info.emulated());
        checkBattery(node.battery(), facts, info.emulated());
      }
      findings.keep(name, "runner.txt", node.session()::output);
    } catch (IOException e) {
      findings.fail(name, e);
    }
  }

  private void keepEvidence(Transport transport) {
    Access access = device.access();
    if (!access.virtual()) {
      findings.keep(name, "hardware.txt", () -> Hardware.describe(transport, access));
      findings.keep(
          name,
          "state.txt",
          () ->
              Hardware.withoutNetworkNames(DeviceFacts.dump(transport, access, List.of("wlan0"))));
    }
    if (access.adb() != null) {
      List<String> dump = List.of("dumpsys", "battery");
      findings.keep(name, "battery.txt", () -> transport.run(dump, RunnerSession.PATIENCE).text());
    }
    findings.keep(name, "system.log", transport::systemLog);
  }

  private void checkClock(RunnerSession session) throws IOException {
    double millis = session.measureClock().roundTripNanos() / 2e6;
    String text = String.format(Locale.ROOT, "its clock is known to within %.2f ms", millis);
    if (millis > COARSE_CLOCK_MILLIS) {
      findings.warn(name, text + ", and so are delays. A cable or a quieter network does better");
    } else {
      findings.ok(name, text);
    }
  }

  private Map<String, String> facts(LiveDevice node) throws IOException {
    Map<String, String> facts = new LinkedHashMap<>();
    String code = node.session().request(new Message("describe")).text("code");
    facts.put(Fact.RUNNER.key(), Causes.quote(code));
    try {
      facts.putAll(DeviceFacts.read(node, List.of()));
    } catch (IOException e) {
      findings.warn(
          name, "its state cannot be read, so trials will lack it: " + Causes.describe(e));
    }
    return facts;
  }

  private void checkBattery(
      @Nullable BatterySample sample, Map<String, String> facts, boolean emulated) {
    Access.Meter meter = device.access().meter();
    boolean metered = meter != null;
    if (sample == null) {
      findings.ok(
          name,
          "it has no battery to read" + (metered ? "" : ", so only a `meter` can give its energy"));
      return;
    }
    findings.ok(
        name, Causes.quote("battery " + Listing.battery(sample) + ", by " + sample.origin()));
    if (meter != null) {
      EnergyChecks.bypassed(meter, sample)
          .ifPresent(why -> findings.fail(name, "its meter " + why));
    } else if (!emulated) {
      checkGauge(sample, facts);
    }
    Double seen = device.battery().percent() == null ? sample.percent() : null;
    double threshold = device.battery().rule().thresholdPercent();
    if (device.role() != Device.Role.SOURCE && seen != null && seen < threshold) {
      findings.warn(
          name,
          "below its threshold of "
              + Math.round(threshold)
              + " % it gets no energy credits. Charge it, or give it `battery` in the testbed");
    }
  }

  private void checkGauge(BatterySample sample, Map<String, String> facts) {
    if (sample.power() != null && !sample.power().equals("battery")) {
      findings.warn(
          name,
          "on external power its energy readings are invalid, though its rates are not. To measure"
              + " energy, reach it over Wi-Fi and pull the cable, or give it a `meter`");
    }
    if (Energy.needsStatedVoltage(device.battery(), List.of(sample), facts)) {
      findings.warn(
          name,
          "phones of this make may have two cells in series, so its energy readings are invalid"
              + " until `gauge.voltage` states 7.7 V for two cells or 3.85 V for one");
    }
  }
}
