package eacc.analysis.report.reading;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Event;
import eacc.analysis.model.Presence;
import eacc.analysis.model.TrialSpecs;
import eacc.runner.trial.EnergyRule;
import java.util.List;

/** Says why a receiver got nothing, as far as its settings and the logs show. */
final class Starvation {
  private Starvation() {}

  /** A clause such as "its battery is below the threshold of 40%". */
  static String cause(Condition condition, DeviceReading receiver, double admitted) {
    Device device = receiver.device;
    List<Event> early =
        Presence.written(condition.events()).stream()
            .filter(
                e -> e.device().equals(device.name()) && e.at().compareTo(condition.warmup()) <= 0)
            .toList();
    if (Presence.absent(early, device.name())) {
      return "an event takes it away before the warm-up ends";
    }
    double warmup = condition.warmup().toNanos() / 1e9;
    double level = level(device, early, receiver.percent.at(warmup));
    EnergyRule rule = device.battery().rule();
    if (level <= 0) {
      return "its battery is empty, so it is off";
    }
    if (level < rule.thresholdPercent()) {
      return "its battery is below the threshold of "
          + Wording.exact(rule.thresholdPercent())
          + "%, so it may not process";
    }
    double radioWatts =
        TrialSpecs.of(condition, 0).radioWatts(condition.testbed().devices().indexOf(device));
    if (rule.creditRate(level, warmup, device.battery().power(), radioWatts, 1) == 0) {
      return "its energy rule gives it no credits, so it may not process";
    }
    if (!device.link().present() && condition.helpers() == 0) {
      return "it has no link from the source, and no helper";
    }
    if (admitted == 0) {
      return device.link().present()
          ? "the source admitted no packet for it"
          : "it has no link from the source, and nothing was sent to a helper for it";
    }
    if (receiver.delivered.last() > 0) {
      return "all that it received came during the warm-up";
    }
    return device.link().present()
        ? "no packet reached it before the trial ended"
        : "it has no link from the source, and no packet came through a helper";
  }

  /** What the energy rule saw: a level that the user set, unless a modelled battery drained. */
  private static double level(Device device, List<Event> early, double logged) {
    Double set = device.battery().percent();
    for (Event event : early) {
      set = event.batteryPercent() == null ? set : event.batteryPercent();
    }
    if (set == null) {
      return logged;
    }
    return device.access().virtual() && logged < set && set.equals(device.battery().percent())
        ? logged
        : set;
  }
}
