package eacc.analysis.model;

import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Takes records apart and builds them, by reflection. */
public final class Records {
  private record Layout(
      Constructor<?> constructor, List<RecordComponent> components, List<String> names) {}

  private static final Map<Class<?>, Object> ZEROS =
      Map.of(Map.class, Map.of(), List.class, List.of(), Duration.class, Duration.ZERO);
  private static final Map<Class<?>, Layout> LAYOUTS = new ConcurrentHashMap<>();
  private static final Map<Class<?>, String> NAMES = new ConcurrentHashMap<>();

  private Records() {}

  public static @Nullable Object get(Record record, RecordComponent component) {
    return call(() -> component.getAccessor().invoke(record));
  }

  /** A copy with another value for the component of this name. */
  @SuppressWarnings("unchecked") // The constructor is that of the record's own class.
  public static <R extends Record> R with(R record, String name, @Nullable Object value) {
    Layout layout = layout(record.getClass());
    int changed = layout.names.indexOf(name);
    if (changed < 0) {
      throw new IllegalArgumentException(name + " is no component of " + record.getClass());
    }
    Object[] values = new Object[layout.names.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = i == changed ? value : get(record, layout.components.get(i));
    }
    return (R) call(() -> layout.constructor.newInstance(values));
  }

  /** Zero, false or empty; for a record, one of those with null for its other components. */
  public static Object zero(Class<?> type) {
    if (!type.isRecord()) {
      return ZEROS.getOrDefault(type, Array.get(Array.newInstance(type, 1), 0));
    }
    Layout layout = layout(type);
    Object[] values =
        layout.components.stream()
            .map(component -> component.getType().isRecord() ? null : zero(component.getType()))
            .toArray();
    return call(() -> layout.constructor.newInstance(values));
  }

  /** The name of the method that a serializable reference refers to. */
  static String name(Copyable.Accessor<?, ?> accessor) {
    return NAMES.computeIfAbsent(
        accessor.getClass(),
        type -> {
          Method describe = call(() -> type.getDeclaredMethod("writeReplace"));
          describe.setAccessible(true);
          return ((SerializedLambda) call(() -> describe.invoke(accessor))).getImplMethodName();
        });
  }

  private static Layout layout(Class<?> record) {
    return LAYOUTS.computeIfAbsent(
        record,
        type -> {
          List<RecordComponent> components = List.of(type.getRecordComponents());
          Class<?>[] types =
              components.stream().map(RecordComponent::getType).toArray(Class[]::new);
          List<String> names = components.stream().map(RecordComponent::getName).toList();
          return new Layout(call(() -> type.getConstructor(types)), components, names);
        });
  }

  private interface Reflection<T> {
    T run() throws ReflectiveOperationException;
  }

  private static <T> T call(Reflection<T> reflection) {
    try {
      return reflection.run();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
