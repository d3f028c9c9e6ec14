package eacc.runner.control;

import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One line of text: a type, then {@code key=value} pairs. Values are URL-encoded, so a line is
 * plain ASCII and survives any shell, locale and line ending.
 */
public final class Message {
  private static final int USUAL_WORDS = 16;

  private final String type;

  /** Each key, and then its value. A line has few, and a report reads millions of lines. */
  private final List<String> fields = new ArrayList<>(USUAL_WORDS);

  public Message(String type) {
    this.type = type;
  }

  /** Reads a line, or throws {@link IllegalArgumentException}. */
  public static Message parse(String line) {
    String text = line.trim();
    int end = wordEnd(text, 0);
    Message message = new Message(text.substring(0, end));
    while (end < text.length()) {
      int start = end + 1;
      end = wordEnd(text, start);
      int equals = text.indexOf('=', start);
      if (equals <= start || equals > end) {
        throw new IllegalArgumentException(
            "expected key=value but found \"" + text.substring(start, end) + "\"");
      }
      String value = text.substring(equals + 1, end);
      try {
        message.with(
            text.substring(start, equals),
            isPlain(value) ? value : URLDecoder.decode(value, "UTF-8"));
      } catch (IOException e) {
        throw new AssertionError(e);
      }
    }
    return message;
  }

  private static int wordEnd(String text, int start) {
    int space = text.indexOf(' ', start);
    return space < 0 ? text.length() : space;
  }

  public String type() {
    return type;
  }

  /** Adds a field, unless the value is null. Of two with one key, the later counts. */
  public Message with(String key, @Nullable Object value) {
    if (value != null) {
      fields.add(key);
      fields.add(value.toString());
    }
    return this;
  }

  public @Nullable String optionalText(String key) {
    for (int i = fields.size() - 2; i >= 0; i -= 2) {
      if (fields.get(i).equals(key)) {
        return fields.get(i + 1);
      }
    }
    return null;
  }

  public String text(String key) {
    String value = optionalText(key);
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
    return "true".equals(optionalText(key));
  }

  public @Nullable Long optionalWhole(String key) {
    return optionalText(key) != null ? Long.valueOf(whole(key)) : null;
  }

  public @Nullable Double optionalNumber(String key) {
    return optionalText(key) != null ? Double.valueOf(number(key)) : null;
  }

  @Override
  public String toString() {
    StringBuilder line = new StringBuilder(type);
    for (int i = 0; i < fields.size(); i += 2) {
      append(line, fields.get(i), fields.get(i + 1));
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
