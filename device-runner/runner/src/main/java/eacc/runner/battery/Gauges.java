package eacc.runner.battery;

import eacc.runner.log.LogEntry.BatterySample;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Every origin of battery readings that a device has, as one gauge. */
public final class Gauges implements Gauge {
  /** The system property that names a folder to read in place of the kernel's power supplies. */
  public static final String SUPPLIES_PROPERTY = "eacc.supplies";

  private final @Nullable CompanionGauge companion;
  private final SysfsGauge sysfs;
  private final @Nullable DumpsysGauge dumpsys;

  Gauges(@Nullable CompanionGauge companion, SysfsGauge sysfs, @Nullable DumpsysGauge dumpsys) {
    this.companion = companion;
    this.sysfs = sysfs;
    this.dumpsys = dumpsys;
  }

  /**
   * Returns this device's gauge, which reads nothing where there is no battery.
   *
   * @param companionPort where the companion serves readings on loopback; null if it is not running
   */
  public static Gauge system(@Nullable Integer companionPort) {
    String android = System.getenv("ANDROID_ROOT");
    return new Gauges(
        companionPort == null ? null : new CompanionGauge(companionPort),
        new SysfsGauge(new File(System.getProperty(SUPPLIES_PROPERTY, "/sys/class/power_supply"))),
        android == null ? null : new DumpsysGauge(new File(android, "bin/dumpsys")));
  }

  @Override
  public synchronized List<BatterySample> read(long micros) {
    BatterySample app = companion == null ? null : companion.read(micros);
    BatterySample kernel = sysfs.read(micros);
    BatterySample service = null;
    if (dumpsys != null) {
      service = dumpsys.read(micros, System.nanoTime(), sufficient(app) || sufficient(kernel));
      if (app != null && dumpsys.frozen()) {
        app = withoutBroadcastValues(app);
      }
    }
    List<BatterySample> samples = new ArrayList<>();
    for (BatterySample sample : new BatterySample[] {app, kernel, service}) {
      if (sample != null) {
        samples.add(sample);
      }
    }
    samples.addAll(sysfs.readEach(micros));
    return samples;
  }

  private static boolean sufficient(@Nullable BatterySample sample) {
    return sample != null && sample.percent() != null && sample.power() != null;
  }

  /** A frozen battery service tells apps the made-up power source too, while charging goes on. */
  private static BatterySample withoutBroadcastValues(BatterySample app) {
    return new BatterySample(
        app.micros(), app.origin(), app.percent(), null, app.current(), app.charge(), null, null);
  }
}
