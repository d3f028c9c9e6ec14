package eacc.analysis.results;

import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks that a record read from JSON is null only where its type allows. */
final class MissingValues {
  private static final ClassValue<RecordComponent[]> COMPONENTS =
      new ClassValue<>() {
        @Override
        protected RecordComponent[] computeValue(Class<?> type) {
          return type.getRecordComponents();
        }
      };

  private MissingValues() {}

  static void check(@Nullable Record value) throws IOException {
    check("its content", value);
  }

  private static void check(String name, @Nullable Object value) throws IOException {
    if (value == null) {
      throw new IOException(name + " is missing");
    } else if (value instanceof Map<?, ?> map) {
      check(name, map.values());
    } else if (value instanceof Collection<?> items) {
      for (Object item : items) {
        check(name, item);
      }
    } else if (value instanceof Record) {
      for (RecordComponent component : COMPONENTS.get(value.getClass())) {
        Object part = part(value, component);
        if (part != null || !component.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
          check(component.getName(), part);
        }
      }
    }
  }

  private static @Nullable Object part(Object value, RecordComponent component) {
    try {
      return component.getAccessor().invoke(value);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(component.toString(), e);
    }
  }
}
