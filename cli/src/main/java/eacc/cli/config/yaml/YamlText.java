package eacc.cli.config.yaml;

import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;

/** Keys with values, to be written as a person would. A key without a value is left out. */
public final class YamlText {
  /** A word or a quantity, which no YAML reader changes. Anything else is put in quotes. */
  private static final Pattern PLAIN =
      Pattern.compile(
          "(?i)(?!(y|n|yes|no|on|off|true|false|null)$)[a-z][\\w.@/-]*"
              + "|\\d+(\\.\\d+)?(%| [a-z/]+)|(0|[1-9]\\d{0,3})(\\.\\d*[1-9])?");

  private interface Value {
    void write(YAMLGenerator out, DumperOptions layout) throws IOException;
  }

  private final Map<String, Value> values = new LinkedHashMap<>();
  private final FlowStyle style;

  /** Whether it holds a character that reading would change, unless it is escaped. */
  private boolean fragile;

  private YamlText(FlowStyle style) {
    this.style = style;
  }

  /** With a line for each key. */
  public static YamlText lines() {
    return new YamlText(FlowStyle.BLOCK);
  }

  /** On one line, in braces. */
  public static YamlText inline() {
    return new YamlText(FlowStyle.FLOW);
  }

  /** A scalar that reads back as this text. */
  public static String scalar(String text) {
    return written((out, layout) -> write(out, text), isFragile(text)).strip();
  }

  public YamlText put(String key, @Nullable String text) {
    return text == null ? this : put(key, (out, layout) -> write(out, text), isFragile(text));
  }

  public YamlText put(String key, YamlText inner) {
    return inner.values.isEmpty() ? this : put(key, inner::write, inner.fragile);
  }

  /** Adds one word as itself, and several as a list. */
  public YamlText putWords(String key, List<String> words) {
    if (words.size() == 1) {
      return put(key, words.get(0));
    }
    Value list =
        (out, layout) -> {
          layout.setDefaultFlowStyle(FlowStyle.FLOW);
          out.writeStartArray();
          for (String word : words) {
            write(out, word);
          }
          out.writeEndArray();
        };
    return put(key, list, false);
  }

  private YamlText put(String key, Value value, boolean fragileValue) {
    values.put(key, value);
    fragile |= fragileValue || isFragile(key);
    return this;
  }

  public String text() {
    return written(this::write, fragile);
  }

  private void write(YAMLGenerator out, DumperOptions layout) throws IOException {
    layout.setDefaultFlowStyle(style);
    out.writeStartObject();
    for (Map.Entry<String, Value> entry : values.entrySet()) {
      out.writeFieldName(entry.getKey());
      entry.getValue().write(out, layout);
    }
    out.writeEndObject();
  }

  private static void write(YAMLGenerator out, String text) throws IOException {
    out.configure(YAMLGenerator.Feature.MINIMIZE_QUOTES, PLAIN.matcher(text).matches());
    out.writeString(text);
  }

  private static boolean isFragile(String text) {
    return !TextFile.plain(text).equals(text);
  }

  private static String written(Value value, boolean escapeAll) {
    DumperOptions layout = new DumperOptions();
    layout.setSplitLines(false);
    layout.setAllowUnicode(!escapeAll);
    YAMLFactory factory =
        YAMLFactory.builder()
            .dumperOptions(layout)
            .disable(YAMLGenerator.Feature.WRITE_DOC_START_MARKER)
            .build();
    StringWriter text = new StringWriter();
    try (YAMLGenerator out = factory.createGenerator(text)) {
      value.write(out, layout);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }
}
