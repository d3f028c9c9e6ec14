package eacc.analysis.results;

import eacc.analysis.keys.Amount;
import eacc.analysis.keys.KeyValue;
import eacc.analysis.keys.Quantities;
import eacc.analysis.keys.Words;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.InputFile;
import eacc.analysis.model.Kind;
import eacc.analysis.model.Randomness;
import eacc.analysis.model.RateTrace;
import eacc.analysis.model.Trait;
import eacc.runner.trial.Distribution;
import eacc.runner.trial.Parameter;
import eacc.runner.trial.TaskSpec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Lists all that can affect a condition's measurements, as users would write it. */
public final class Settings {
  private final Map<String, String> values = new LinkedHashMap<>();
  private final boolean withMeasured;

  private Settings(boolean withMeasured) {
    this.withMeasured = withMeasured;
  }

  /** Returns each setting's value as text, by its path. */
  public static Map<String, String> of(Condition condition) {
    return new Settings(false).list(condition, condition.testbed().devices());
  }

  /**
   * Returns what a trial of this kind runs with, which leaves out the devices' rates for other
   * workloads. Internal to eacc.
   */
  public static Map<String, String> inEffect(Condition condition, Kind kind) {
    String workload = condition.workload();
    List<Device> devices = new ArrayList<>(condition.testbed().devices());
    devices.replaceAll(
        d ->
            d.with(Device::compute, d.compute().only(workload))
                .with(Device::measuredCompute, d.measuredCompute().only(workload)));
    return new Settings(kind == Kind.SIMULATED).list(condition, devices);
  }

  private Map<String, String> list(Condition condition, List<Device> devices) {
    add("", condition);
    for (Parameter parameter : Parameter.values()) {
      values.put(
          "parameters." + parameter.key(), parameter.text(condition.parameters().get(parameter)));
    }
    if (condition.arrivals() != null) {
      values.put("parameters.arrivals", Quantities.format(condition.arrivals()));
    }
    add("network.", condition.testbed().network());
    values.put("devices", devices.stream().map(Device::name).collect(Collectors.joining(", ")));
    for (Device device : devices) {
      add("devices." + device.name() + ".", device);
      // What a device is counts, and the way to it does not.
      if (!device.access().virtual()) {
        values.put(
            "devices." + device.name() + ".kind",
            device.access().adb() == null ? "a Linux machine" : "a phone");
      }
      addContent("devices." + device.name() + ".link", device.link().trace());
      addContent("devices." + device.name() + ".compute", device.compute().trace());
    }
    condition
        .files()
        .forEach(
            (receiver, file) ->
                values.put(
                    "files." + receiver, fileName(file.path()) + " (" + file.bytes() + " B)"));
    if (!condition.audience().isEmpty()) {
      values.put("audience", String.join(", ", condition.audience()));
    }
    condition.tasks().forEach((receiver, tasks) -> add("tasks." + receiver + ".", tasks.spec()));
    for (InputFile file : condition.shipped()) {
      values.put("options.ship." + fileName(file.path()), file.bytes() + " B");
    }
    for (int i = 0; i < condition.events().size(); i++) {
      add("events." + (i + 1) + ".", condition.events().get(i));
    }
    Secrets.hiddenOptions(condition.options())
        .forEach((name, value) -> values.put("options." + name, value));
    Randomness randomness = condition.randomness();
    if (randomness != null) {
      randomness.fitted().forEach(key -> values.put("parameters." + key, "fitted"));
      randomness.distributions().forEach(this::addDistribution);
    }
    return values;
  }

  /** Paths number events as they are written, and the list above by their times. */
  private void addDistribution(String path, String text) {
    values.put(
        path.startsWith("events.") ? "the distribution of " + path : path,
        Secrets.withoutFolders(text));
  }

  private void addContent(String key, @Nullable RateTrace trace) {
    if (trace != null) {
      values.put(key + ".trace.times.sha256", trace.times().sha256());
    }
  }

  private void add(String start, TaskSpec tasks) {
    add(start + "size", tasks.bytes(), " B");
    add(start + "work", tasks.work(), "");
    add(start + "result", tasks.resultBytes(), " B");
    add(start + "every", tasks.everySeconds(), " s");
    add(start + "deadline", tasks.deadlineSeconds(), " s");
    if (!tasks.files().isEmpty()) {
      values.put(start + "files", tasks.files().size() + " (" + tasks.fileBytes() + " B)");
    } else if (tasks.count() != null) {
      values.put(start + "count", tasks.count().toString());
    }
  }

  private void add(String path, @Nullable Distribution drawn, String unit) {
    if (drawn != null) {
      List<String> amounts = drawn.values().stream().map(v -> Amount.format(v) + unit).toList();
      boolean fixed = drawn.equals(Distribution.fixed(drawn.values().get(0)));
      values.put(path, fixed ? amounts.get(0) : Words.of(drawn.shape()) + " " + amounts);
    }
  }

  private void add(String start, Record record) {
    for (KeyValue value : KeyValue.in(record, null)) {
      String text = value.text();
      if (!text.isEmpty()
          && !value.is(Trait.HARMLESS)
          && (withMeasured || !value.is(Trait.MEASURED))) {
        values.put(
            start + String.join(".", value.path()),
            value.is(Trait.SECRET) ? Secrets.mark(text) : text);
      }
    }
  }

  /** The last part of a path from any system. */
  static String fileName(String path) {
    return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  }
}
