package eacc.analysis.keys;

import eacc.analysis.model.Records;
import eacc.analysis.model.Trait;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A single value that a record holds, under the keys that lead to it in a file.
 *
 * @param passed the settings that the path leads through, its own last
 */
public record KeyValue(List<String> path, List<Setting<?>> passed, Object value) {

  /** Those that differ from {@code usual}, or all if that is null. */
  public static List<KeyValue> in(Record record, @Nullable Record usual) {
    RecordKeys keys = RecordKeys.of(record.getClass());
    List<KeyValue> all = new ArrayList<>();
    for (KeyedComponent key : keys.keyed()) {
      Object value = key.of(record);
      Object was = usual == null ? null : key.of(usual);
      if (value != null && (!value.equals(was) || key.setting().is(Trait.STATED))) {
        all.addAll(under(key, value, was));
      }
    }
    for (RecordComponent part : keys.inlined()) {
      if (Records.get(record, part) instanceof Record value) {
        all.addAll(in(value, usual == null ? null : (Record) Records.get(usual, part)));
      }
    }
    return all;
  }

  private static List<KeyValue> under(KeyedComponent key, Object value, @Nullable Object usual) {
    Setting<?> setting = key.setting();
    List<KeyValue> all = new ArrayList<>();
    if (value instanceof Map<?, ?> named) {
      List<String> start = setting.is(Trait.PER_WORKLOAD) ? List.of() : key.path();
      named.forEach(
          (name, each) ->
              all.add(
                  new KeyValue(joined(start, List.of(name.toString())), List.of(setting), each)));
    } else if (setting.inner() == null) {
      all.add(new KeyValue(key.path(), List.of(setting), value));
    } else {
      List<KeyValue> inner = in((Record) value, (Record) usual);
      boolean shorthand =
          setting.takesValue() && inner.size() == 1 && inner.get(0).is(Trait.SHORTHAND);
      for (KeyValue each : inner) {
        List<String> path = shorthand ? key.path() : joined(key.path(), each.path);
        all.add(new KeyValue(path, joined(List.of(setting), each.passed), each.value));
      }
    }
    return all;
  }

  public String key() {
    return path.get(path.size() - 1);
  }

  public boolean is(Trait trait) {
    return passed.stream().anyMatch(setting -> setting.is(trait));
  }

  /** The value in its standard spelling; empty if a file would leave the key out. */
  @SuppressWarnings("unchecked") // A component's form is chosen by its type.
  public String text() {
    return ((ValueForm<Object>) passed.get(passed.size() - 1).form()).write(value);
  }

  private static <T> List<T> joined(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
