package eacc.cli.network;

import eacc.analysis.model.Device;
import eacc.analysis.model.DeviceInfo;
import eacc.cli.device.Transport;
import eacc.cli.device.UnavailableException;
import eacc.cli.device.session.Causes;
import eacc.cli.device.session.DuplicateDevices;
import eacc.cli.device.session.RunnerSession;
import eacc.cli.network.group.Radio;
import eacc.cli.network.group.companion.Companion;
import eacc.cli.network.group.wpa.SupplicantRadio;
import eacc.runner.control.Message;
import eacc.runner.log.LogEntry;
import eacc.runner.log.LogFormat;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One device during a run: its runner, and its companion or radio where it needs one. */
public final class LiveDevice implements Closeable {
  private final Device device;
  private final Transport transport;
  private final String purpose;
  private final Consumer<String> warnings;
  private volatile @Nullable DeviceInfo info;
  private volatile @Nullable RunnerSession session;
  private volatile @Nullable Companion companion;
  private volatile @Nullable Radio supplicant;
  private volatile boolean doWithoutCompanion;
  private volatile boolean unsettled;

  /** Takes the transport over, and contacts nothing yet. */
  public LiveDevice(Device device, Transport transport, String purpose, Consumer<String> warnings) {
    this.device = device;
    this.transport = transport;
    this.purpose = purpose;
    this.warnings = warnings;
  }

  public String name() {
    return device.name();
  }

  public Device device() {
    return device;
  }

  public Transport transport() {
    return transport;
  }

  public DeviceInfo info() {
    return Objects.requireNonNull(info);
  }

  public RunnerSession session() {
    return Objects.requireNonNull(session);
  }

  /**
   * Looks for the device under whatever name it has now, and refuses one that has two roles.
   *
   * @param earlier what it was in the trials that this run adds to; null if there are none
   */
  public void find(@Nullable DeviceInfo earlier, DuplicateDevices duplicates) throws IOException {
    seek(earlier);
    duplicates.refuse(name(), transport);
  }

  /** Checks that the device is ready and is the same as before, and starts a runner on it. */
  public void startRunner() throws IOException {
    if (info != null) {
      seek(info);
    }
    requireReady();
    RunnerSession started =
        session == null ? RunnerSession.open(name(), transport, purpose) : session.reopen(purpose);
    session = started;
    try {
      // Another phone may have taken the address meanwhile.
      requireReady();
    } catch (IOException e) {
      started.close();
      throw e;
    }
  }

  /** Fails with the cause and remedy if the device is not ready, or has been replaced. */
  public void requireReady() throws IOException {
    DeviceInfo found = transport.describe();
    DeviceInfo was = info;
    if (was != null && !was.model().equals(found.model())) {
      throw new UnavailableException(
          name() + " was a " + was.model() + " and is now a " + found.model() + "; put it back");
    }
    if (was != null && found.otherUnitThan(was)) {
      throw new UnavailableException(
          name() + " was another " + was.model() + " than it is now; put it back");
    }
    info = found;
  }

  public boolean alive() {
    RunnerSession current = session;
    return current != null && current.loss() == null;
  }

  /** Starts whatever is not running. Returns whether anything was new since its last success. */
  public boolean start() throws IOException {
    if (!alive() || !answers()) {
      unsettled = true;
      doWithoutCompanion = false;
      startRunner();
    }
    Companion current = companion;
    if (current != null && !current.alive()) {
      unsettled = true;
      current.close();
      companion = null;
    }
    if (unsettled && !device.access().virtual()) {
      useGauge();
    }
    if (companion == null && !doWithoutCompanion && maySuspend()) {
      tryCompanion();
    }
    boolean changed = unsettled;
    unsettled = false;
    return changed;
  }

  /** Reads the real battery now; null if the device shows none. */
  public LogEntry.@Nullable BatterySample battery() throws IOException {
    String entry = session().request(new Message("battery")).optionalText("entry");
    try {
      return entry != null && LogFormat.parse(entry) instanceof LogEntry.BatterySample sample
          ? sample
          : null;
    } catch (IllegalArgumentException e) {
      throw new IOException(name() + ": garbled battery reading: " + Causes.quote(entry), e);
    }
  }

  @Override
  public void close() {
    try (transport) {
      leaveGroup();
      if (session != null) {
        session.close();
      }
    }
  }

  List<InterfaceAddress> addresses() throws IOException {
    return InterfaceAddress.parse(session().request(new Message("addresses")).text("list"));
  }

  /** Returns the device's radio, ready to create or join a group afresh. */
  Radio radio(boolean client, boolean withPhones) throws IOException {
    if (device.access().adb() == null) {
      leaveGroup();
      Radio opened = SupplicantRadio.open(transport, device, withPhones);
      supplicant = opened;
      return opened;
    }
    Companion started = startCompanion();
    if (client) {
      started.checkJoin();
    }
    return started;
  }

  void leaveGroup() {
    if (supplicant != null) {
      supplicant.close();
      supplicant = null;
    }
    if (companion != null) {
      companion.close();
      companion = null;
      unsettled = true;
    }
  }

  private boolean answers() {
    try {
      session().request(new Message("clock"));
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private void seek(@Nullable DeviceInfo known) throws IOException {
    transport.seek(known).ifPresent(now -> warnings.accept(name() + ": found again, as " + now));
  }

  private void useGauge() throws IOException {
    Companion current = companion;
    Integer port = current == null ? null : current.gaugePort();
    session().request(new Message("gauge").with("companion", port));
  }

  /** Only adb over USB keeps a phone awake. A charger does not, though it may pass for USB. */
  private boolean maySuspend() throws IOException {
    if (device.access().adb() == null || info().emulated()) {
      return false;
    }
    LogEntry.BatterySample sample = battery();
    return transport.wireless()
        || (sample != null && sample.power() != null && !"usb".equals(sample.power()));
  }

  private void tryCompanion() {
    try {
      startCompanion();
    } catch (IOException e) {
      doWithoutCompanion = true;
      warnings.accept(
          Causes.describe(e)
              + "\nGoing on without the companion: keep the screen of "
              + name()
              + " on, or it may suspend.");
    }
  }

  private Companion startCompanion() throws IOException {
    Companion current = companion;
    if (current == null) {
      current = Companion.start(transport, device);
      companion = current;
      useGauge();
    }
    return current;
  }
}
