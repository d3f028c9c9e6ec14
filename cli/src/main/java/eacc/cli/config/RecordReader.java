package eacc.cli.config;

import static eacc.analysis.keys.Words.quote;

import eacc.analysis.columns.Dimension;
import eacc.analysis.columns.Label;
import eacc.analysis.keys.KeyedComponent;
import eacc.analysis.keys.RecordKeys;
import eacc.analysis.keys.Setting;
import eacc.analysis.keys.Spelling;
import eacc.analysis.keys.ValueForms;
import eacc.analysis.keys.Words;
import eacc.analysis.model.Access;
import eacc.analysis.model.Churn;
import eacc.analysis.model.Compute;
import eacc.analysis.model.DeliveryTimes;
import eacc.analysis.model.Device.Role;
import eacc.analysis.model.RateTrace;
import eacc.analysis.model.Records;
import eacc.analysis.model.Trait;
import eacc.analysis.report.energy.MeterColumns;
import eacc.cli.config.keys.Fields;
import eacc.cli.config.sweep.RandomValue;
import eacc.cli.config.yaml.InputPaths;
import eacc.cli.config.yaml.Place;
import eacc.cli.config.yaml.YamlNode;
import eacc.cli.config.yaml.YamlNode.Entry;
import eacc.cli.config.yaml.YamlNode.Mapping;
import eacc.cli.plugin.Plugins;
import eacc.runner.trial.Distribution;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads any record by the keys that it declares. A value that is refused keeps its default. */
final class RecordReader {
  /** Files that eacc itself keeps beside a capture, and names that Windows cannot store. */
  private static final Pattern UNUSABLE_NAME =
      Pattern.compile("(?i)meter\\.txt|.*\\.(err)?|(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?");

  private final @Nullable List<String> workloads;
  private final TraceFiles traces = new TraceFiles();

  /** Takes the names of the workloads, or null where no experiment says which plug-ins exist. */
  RecordReader(@Nullable List<String> workloads) {
    this.workloads = workloads;
  }

  /** Returns {@code usual} with what the fields say in place of its values. */
  <R extends Record> R read(Fields fields, R usual) {
    RecordKeys keys = RecordKeys.of(usual.getClass());
    R record = usual;
    for (KeyedComponent key : keys.keyed()) {
      Setting<?> setting = key.setting();
      Fields holder = fields;
      if (key.path().size() > 1) {
        if (!fields.has(key.path().get(0))) {
          continue;
        }
        holder = fields.section(fields.setting(key.path().get(0)));
      }
      if (setting.is(Trait.REQUIRED)) {
        holder.require(setting, key.example());
      }
      if (setting.is(Trait.PER_WORKLOAD)) {
        record = Records.with(record, key.name(), byWorkload(holder));
      } else if (holder.isNone(setting)) {
        Object off = key.of(usual) == null ? null : Records.zero(key.type());
        record = Records.with(record, key.name(), off);
      } else if (holder.has(setting)) {
        Object value = value(holder, key, key.of(usual));
        if (value != null) {
          record = Records.with(record, key.name(), value);
        }
      }
    }
    for (RecordComponent part : keys.inlined()) {
      if (part.getType() != RateTrace.class) {
        Record inner = (Record) Objects.requireNonNull(Records.get(usual, part));
        record = Records.with(record, part.getName(), read(fields, inner));
      } else if (RecordKeys.of(RateTrace.class).section().keys().stream().anyMatch(fields::has)) {
        record = Records.with(record, part.getName(), trace(fields));
      }
    }
    return record;
  }

  /** Null if it is refused, or is for another component that shares the key. */
  private @Nullable Object value(Fields fields, KeyedComponent key, @Nullable Object usual) {
    Setting<?> setting = key.setting();
    boolean hasKeys = fields.node(setting) instanceof Mapping;
    if (key.type() == Role.class) {
      return role(fields, setting);
    }
    if (key.type() == RateTrace.class) {
      return hasKeys ? trace(fields.section(setting)) : null;
    }
    if (key.type() == Distribution.class && hasKeys) {
      return RandomValue.read(
          fields, setting, typed -> ((Distribution) setting.form().read(typed)).mean());
    }
    if (setting.is(Trait.NAMED)) {
      return key.name().equals("columns") ? columns(fields, key) : captures(fields, key);
    }
    if (setting.inner() == null) {
      return hasKeys && fields.setting(setting.key()).inner() != null
          ? null
          : single(fields, setting);
    }
    Record start = usual == null ? blank(key.type(), fields.place(setting)) : (Record) usual;
    if (hasKeys || !setting.takesValue()) {
      return read(
          fields.section(setting, setting.keys().withWorkloads(workloads(fields.node(setting)))),
          start);
    }
    Object value = single(fields, setting);
    if (value == null || key.type().isInstance(value)) {
      return value;
    }
    KeyedComponent meant =
        RecordKeys.of(key.type()).keyed().stream()
            .filter(k -> k.setting().is(Trait.SHORTHAND))
            .findFirst()
            .orElseThrow();
    return Records.with(start, meant.name(), value);
  }

  /** A key or a list of hosts need not exist where an experiment is only planned or simulated. */
  private static @Nullable Object single(Fields fields, Setting<?> setting) {
    if (!setting.form().equals(ValueForms.PATH)) {
      return fields.value(setting);
    }
    return fields.readBy(
        setting,
        typed ->
            InputPaths.absolute(
                InputPaths.resolve(fields.place(setting), ValueForms.PATH.read(typed))));
  }

  private static Record blank(Class<?> type, Place place) {
    if (type == Access.Meter.class) {
      return Access.Meter.of(
          "", InputPaths.absolute(place.file().toAbsolutePath().resolveSibling("")));
    }
    if (type == Churn.class) {
      return new Churn(Distribution.fixed(1), Distribution.fixed(1));
    }
    return (Record) Records.zero(type);
  }

  private static Role role(Fields fields, Setting<?> setting) {
    List<String> roles = fields.values(setting, setting.form()::respell, List.of("helper"));
    if (roles.size() == 1) {
      return (Role) setting.form().read(roles.get(0));
    }
    if (!roles.contains("source")) {
      return Role.RECEIVER_AND_HELPER;
    } else if (roles.contains("helper")) {
      fields.refuse(setting, "the source cannot be a helper; add a device for that");
      return Role.SOURCE;
    }
    return Role.SOURCE_AND_RECEIVER;
  }

  private @Nullable RateTrace trace(Fields fields) {
    int before = fields.problems().count();
    Setting<?> name = fields.setting("trace");
    fields.require(name, "lte.down");
    RateTrace keys = read(fields, RateTrace.of("", new DeliveryTimes(new int[] {1})));
    if (keys.unit() != null) {
      fields.readBy(fields.setting("unit"), unit -> Label.of(Dimension.RATE, unit));
    }
    if (fields.problems().count() > before || fields.misspelt()) {
      return null;
    }
    return fields.readBy(
        name,
        typed -> {
          Path file = InputPaths.existing(fields.place(name), typed);
          return keys.with(RateTrace::name, InputPaths.absolute(file))
              .with(RateTrace::times, traces.read(file, keys));
        });
  }

  private static Map<String, String> columns(Fields fields, KeyedComponent key) {
    Setting<?> setting = key.setting();
    boolean ofTrace = key.component().getDeclaringRecord() == RateTrace.class;
    List<Dimension> quantities = ofTrace ? TraceRows.QUANTITIES : MeterColumns.QUANTITIES;
    Set<Dimension> named = EnumSet.noneOf(Dimension.class);
    Map<String, String> columns = new TreeMap<>();
    for (Entry entry : fields.named(setting, key.example())) {
      String column = fields.read(setting, entry.value(), Words::line);
      Label label = fields.key(setting, entry, typed -> Label.ofKey(typed, quantities));
      if (label != null && (!named.add(label.quantity()) || columns.containsValue(column))) {
        String reason = quote(entry.key()) + " repeats a quantity or a column; name each once";
        fields.refuse(entry.place(), setting, reason);
      } else if (label != null && column != null) {
        columns.put(entry.key(), column);
      }
    }
    return Collections.unmodifiableMap(columns);
  }

  private static Map<String, Object> captures(Fields fields, KeyedComponent key) {
    Setting<?> setting = key.setting();
    Map<String, Object> captures = new LinkedHashMap<>();
    for (Entry entry : fields.named(setting, key.example())) {
      Object command = fields.read(setting, entry.value(), setting.form().reading());
      if (!entry.key().matches("\\w[\\w.-]{0,63}")
          || UNUSABLE_NAME.matcher(entry.key()).matches()) {
        fields.refuse(
            entry.place(),
            setting,
            quote(entry.key())
                + " cannot name its output; use a short, plain name such as ping.txt");
      } else if (command != null) {
        captures.put(entry.key(), command);
      }
    }
    return Collections.unmodifiableMap(captures);
  }

  private static Map<String, Object> byWorkload(Fields fields) {
    Map<String, Object> values = new TreeMap<>();
    for (Setting<?> workload : fields.written(Trait.PER_WORKLOAD)) {
      values.compute(workload.key(), (name, absent) -> fields.value(workload));
    }
    return Collections.unmodifiableMap(values);
  }

  /** A name that is no misspelling of a known one may be that of some experiment's plug-in. */
  private List<String> workloads(@Nullable YamlNode written) {
    if (workloads != null) {
      return workloads;
    }
    List<String> names = new ArrayList<>(Plugins.shippedWorkloads());
    List<String> known = RecordKeys.of(Compute.class).section().withWorkloads(names).keys();
    if (written instanceof Mapping mapping) {
      mapping.entries().stream()
          .map(Entry::key)
          .filter(key -> key.matches("(?!x-)[a-z0-9-]+") && Spelling.nearest(key, known).isEmpty())
          .forEach(names::add);
    }
    return names;
  }
}
