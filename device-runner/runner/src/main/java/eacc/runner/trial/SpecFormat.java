package eacc.runner.trial;

import eacc.runner.control.Message;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A {@link TrialSpec} on its way to a runner of the same build. Each value has a line that names
 * its type, and the parts of a list or a record follow it. So a new component needs nothing here.
 */
public final class SpecFormat {
  private static final String PACKAGE = "eacc.runner.trial.";

  private SpecFormat() {}

  public static String format(TrialSpec spec) {
    StringBuilder text = new StringBuilder();
    try {
      write(spec, text);
    } catch (IllegalAccessException e) {
      throw new LinkageError(e.getMessage(), e);
    }
    // Runtimes list a record's fields in their order, but none promises to.
    if (!parse(text.toString()).equals(spec)) {
      throw new IllegalStateException("a runner would misread the trial's description");
    }
    return text.toString();
  }

  private static void write(@Nullable Object value, StringBuilder text)
      throws IllegalAccessException {
    String type = value == null ? "null" : value.getClass().getName().replace(PACKAGE, "");
    List<@Nullable Object> parts = new ArrayList<>();
    Object plain = null;
    if (value instanceof List<?> list) {
      type = "list";
      parts.addAll(list);
    } else if (value instanceof Map<?, ?> map) {
      type = "map";
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        parts.addAll(Arrays.asList(entry.getKey(), entry.getValue()));
      }
    } else if (value instanceof Parameters parameters) {
      for (Parameter parameter : Parameter.values()) {
        parts.add(parameters.get(parameter));
      }
    } else if (value == null
        || value instanceof Enum
        || value instanceof RateSteps
        || type.startsWith("java.lang.")) {
      plain = value;
    } else {
      for (Field field : value.getClass().getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())) {
          field.setAccessible(true);
          parts.add(field.get(value));
        }
      }
    }
    text.append(new Message(type).with("is", plain).with("parts", parts.size())).append('\n');
    for (Object part : parts) {
      write(part, text);
    }
  }

  /** Reads what {@link #format} wrote, or throws {@link IllegalArgumentException}. */
  public static TrialSpec parse(String text) {
    try {
      if (read(Arrays.asList(text.split("\n", -1)).iterator()) instanceof TrialSpec spec) {
        return spec;
      }
      throw new IllegalArgumentException("this describes no trial");
    } catch (ReflectiveOperationException | RuntimeException e) {
      throw new IllegalArgumentException("the trial's description is damaged: " + e, e);
    }
  }

  private static @Nullable Object read(Iterator<String> lines) throws ReflectiveOperationException {
    Message line = Message.parse(lines.next());
    List<@Nullable Object> parts = new ArrayList<>();
    while (parts.size() < line.integer("parts")) {
      parts.add(read(lines));
    }
    return switch (line.type()) {
      case "null" -> null;
      case "java.lang.String" -> line.text("is");
      case "java.lang.Boolean" -> Boolean.valueOf(line.flag("is"));
      case "java.lang.Integer" -> Integer.valueOf(line.text("is"));
      case "java.lang.Long" -> Long.valueOf(line.text("is"));
      case "java.lang.Double" -> Double.valueOf(line.text("is"));
      case "list" -> parts;
      case "map" -> map(parts);
      case "Parameters" -> parameters(parts.iterator());
      case "RateSteps" -> RateSteps.parse(line.text("is"));
      default -> make(Class.forName(PACKAGE + line.type()), line, parts);
    };
  }

  private static Map<String, String> map(List<@Nullable Object> parts) {
    Map<String, String> map = new LinkedHashMap<>();
    for (int i = 0; i < parts.size(); i += 2) {
      map.put((String) parts.get(i), (String) parts.get(i + 1));
    }
    return map;
  }

  private static Parameters parameters(Iterator<@Nullable Object> values) {
    Parameters parameters = Parameters.DEFAULTS;
    for (Parameter parameter : Parameter.values()) {
      parameters = parameters.with(parameter, (Double) values.next());
    }
    return parameters;
  }

  /** A constant of an enum, or a record. */
  private static Object make(Class<?> type, Message line, List<@Nullable Object> parts)
      throws ReflectiveOperationException {
    if (type.isEnum()) {
      return type.getField(line.text("is")).get(null);
    }
    for (Constructor<?> constructor : type.getConstructors()) {
      if (constructor.getParameterTypes().length == parts.size()) {
        return constructor.newInstance(parts.toArray());
      }
    }
    throw new NoSuchMethodException(line.toString());
  }
}
