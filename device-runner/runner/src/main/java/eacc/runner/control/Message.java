package eacc.runner.control;

import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One line of text: a type, then {@code key=value} pairs. Values are URL-encoded, so a line is
 * plain ASCII and survives any shell, locale and line ending.
 */
public final class Message {
  private final String type;
  private final Map<String, String> fields = new LinkedHashMap<>();

  public Message(String type) {
    this.type = type;
  }

  /** Reads a line, or throws {@link IllegalArgumentException}. */
  public static Message parse(String line) {
    String[] words = line.trim().split(" ", -1);
    Message message = new Message(words[0]);
    for (int i = 1; i < words.length; i++) {
      int equals = words[i].indexOf('=');
      if (equals < 1) {
        throw new IllegalArgumentException("expected key=value but found \"" + words[i] + "\"");
      }
      String value = words[i].substring(equals + 1);
      try {
        message.with(
            words[i].substring(0, equals),
            isPlain(value) ? value : URLDecoder.decode(value, "UTF-8"));
      } catch (IOException e) {
        throw new AssertionError(e);
      }
    }
    return message;
  }

  public String type() {
    return type;
  }

  /** Adds a field, unless the value is null. */
  public Message with(String key, @Nullable Object value) {
    if (value != null) {
      fields.put(key, value.toString());
    }
    return this;
  }

  public @Nullable String optionalText(String key) {
    return fields.get(key);
  }

  public String text(String key) {
    String value = fields.get(key);
    if (value == null) {
      throw new IllegalArgumentException("\"" + type + "\" lacks \"" + key + "\"");
    }
    return value;
  }

  public long whole(String key) {
    return Long.parseLong(text(key));
  }

  public int integer(String key) {
    return Integer.parseInt(text(key));
  }

  /** Returns a finite number. */
  public double number(String key) {
    double value = Double.parseDouble(text(key));
    if (Double.isNaN(value) || Double.isInfinite(value)) {
      throw new IllegalArgumentException("\"" + key + "\" is not finite");
    }
    return value;
  }

  public boolean flag(String key) {
    return "true".equals(fields.get(key));
  }

  public @Nullable Long optionalWhole(String key) {
    return fields.containsKey(key) ? Long.valueOf(whole(key)) : null;
  }

  public @Nullable Double optionalNumber(String key) {
    return fields.containsKey(key) ? Double.valueOf(number(key)) : null;
  }

  @Override
  public String toString() {
    StringBuilder line = new StringBuilder(type);
    for (Map.Entry<String, String> field : fields.entrySet()) {
      append(line, field.getKey(), field.getValue());
    }
    return line.toString();
  }

  /** Writes a field at the end of a line. */
  public static void append(StringBuilder line, String key, String value) {
    try {
      line.append(' ').append(key).append('=');
      line.append(isPlain(value) ? value : URLEncoder.encode(value, "UTF-8"));
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  /** Nearly every value in a log is a number or a word, which encoding would only copy. */
  private static boolean isPlain(String value) {
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if (!((c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || c == '.' || c == '-')) {
        return false;
      }
    }
    return true;
  }
}
