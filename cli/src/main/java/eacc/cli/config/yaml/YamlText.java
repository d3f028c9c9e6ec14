package eacc.cli.config.yaml;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;

/** Writes YAML as a person would. */
public final class YamlText {
  /** A word or a quantity, which no YAML reader changes. Anything else is put in quotes. */
  private static final Pattern PLAIN =
      Pattern.compile(
          "(?i)(?!(y|n|yes|no|on|off|true|false|null)$)[a-z][\\w.@/-]*"
              + "|\\d+(\\.\\d+)?(%| [a-z/]+)|(0|[1-9]\\d{0,3})(\\.\\d*[1-9])?");

  /** Keys that lie deeper than a device's share a line, in braces. */
  private static final int LEVELS_OF_LINES = 3;

  private YamlText() {}

  /** Takes a tree of texts, and returns YAML that reads back as the same texts. */
  public static String of(JsonNode tree) {
    DumperOptions layout = new DumperOptions();
    layout.setSplitLines(false);
    // Reading changes some characters unless they are escaped.
    layout.setAllowUnicode(TextFile.plain(tree.toString()).equals(tree.toString()));
    YAMLFactory factory =
        YAMLFactory.builder()
            .dumperOptions(layout)
            .disable(YAMLGenerator.Feature.WRITE_DOC_START_MARKER)
            .build();
    StringWriter text = new StringWriter();
    try (YAMLGenerator out = factory.createGenerator(text)) {
      write(tree, 1, out, layout);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(JsonNode node, int level, YAMLGenerator out, DumperOptions layout)
      throws IOException {
    layout.setDefaultFlowStyle(level > LEVELS_OF_LINES ? FlowStyle.FLOW : FlowStyle.BLOCK);
    if (node.isObject()) {
      out.writeStartObject();
      for (Map.Entry<String, JsonNode> entry : node.properties()) {
        out.writeFieldName(entry.getKey());
        write(entry.getValue(), level + 1, out, layout);
      }
      out.writeEndObject();
    } else if (node.isArray()) {
      out.writeStartArray();
      for (JsonNode item : node) {
        write(item, level + 1, out, layout);
      }
      out.writeEndArray();
    } else {
      out.configure(YAMLGenerator.Feature.MINIMIZE_QUOTES, PLAIN.matcher(node.asText()).matches());
      out.writeString(node.asText());
    }
  }
}
