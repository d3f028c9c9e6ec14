package eacc.analysis.model;

import eacc.runner.trial.Parameters;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Short ways for tests to make the parts of an experiment. */
public final class Parts {
  private Parts() {}

  public static Battery battery(double percent) {
    return Battery.DEFAULT.with(Battery::percent, percent);
  }

  public static SourceLink link(Rate rate) {
    return SourceLink.UNCAPPED.with(SourceLink::rate, rate);
  }

  public static SourceLink link(RateTrace trace) {
    return SourceLink.UNCAPPED.with(SourceLink::trace, trace);
  }

  public static Device device(
      String name, Device.Role role, Compute compute, SourceLink link, Battery battery) {
    return Device.of(name, role)
        .with(Device::compute, compute)
        .with(Device::link, link)
        .with(Device::battery, battery);
  }

  public static Condition condition(
      String policy,
      String workload,
      Map<String, String> varied,
      Testbed testbed,
      Duration duration,
      Duration warmup,
      Parameters parameters,
      @Nullable Rate arrivals,
      Map<String, InputFile> files,
      List<Event> events) {
    return Condition.of(policy, workload, testbed, duration, warmup)
        .with(Condition::varied, varied)
        .with(Condition::parameters, parameters)
        .with(Condition::arrivals, arrivals)
        .with(Condition::files, files)
        .with(Condition::events, events);
  }
}
