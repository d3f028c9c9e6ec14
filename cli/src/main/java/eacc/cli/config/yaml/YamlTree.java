package eacc.cli.config.yaml;

import static eacc.analysis.keys.Words.quote;

import com.fasterxml.jackson.core.JsonToken;
import eacc.analysis.keys.Spelling;
import eacc.analysis.keys.Words;
import eacc.cli.config.yaml.YamlNode.Entry;
import eacc.cli.config.yaml.YamlNode.Mapping;
import eacc.cli.config.yaml.YamlNode.Scalar;
import eacc.cli.config.yaml.YamlNode.Sequence;
import eacc.cli.config.yaml.YamlTokens.Token;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Builds nodes from the parser's tokens. Going below Jackson's data binding keeps each value's line
 * and exact text, and lets limits apply before anything has been expanded.
 */
public final class YamlTree {
  private static final Pattern CURLY_QUOTED = Pattern.compile("[“”„‘’](.*)[“”‘’]");
  private static final Pattern TAB_AFTER_TEXT = Pattern.compile("(?<=[^\\t\\n ])( *+)\\t[\\t ]*+");
  private static final Pattern BLANK_OR_COMMENT = Pattern.compile("(?m)^ *+\\t[\\t ]*+(?=#|$)");
  private static final Set<String> WHOLE_NUMBER_LISTS = Set.of("helpers", "seeds");
  private static final int CHARACTERS_PER_VALUE = 32;
  static final int DEEPEST = 32;
  private static final int MOST_VALUES = 250_000;
  private static final String KEY_NOT_TEXT = "a key must be plain text; check the brackets";

  private record Anchored(YamlNode node, int values, int height) {}

  private final Place origin;
  private final YamlTokens tokens;
  private final Problems problems;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private int values;
  private int deepest;
  private int lastEnd;

  private YamlTree(Place origin, YamlTokens tokens, Problems problems) {
    this.origin = origin;
    this.tokens = tokens;
    this.problems = problems;
  }

  public static Mapping read(Path file, Problems problems) {
    // Only a tab that indents a setting is ambiguous.
    String text = TAB_AFTER_TEXT.matcher(TextFile.read(file)).replaceAll("$1 ");
    YamlNode root =
        parse(new Place(file, 1), "", BLANK_OR_COMMENT.matcher(text).replaceAll(""), problems);
    if (root instanceof Mapping mapping) {
      return mapping;
    }
    throw problems.fatal(
        root == null ? new Place(file, 1) : root.place(),
        (root == null ? "the file is empty" : "expected lines of the form \"key: value\"")
            + "; \"eacc init\" writes an example");
  }

  /** Reads the value of {@code key} from an argument. Only brackets and quotes mean anything. */
  public static YamlNode value(Place place, String key, String text, Problems problems) {
    YamlNode node = text.matches("(?s)[\\[{\"'].*") ? parse(place, key, text, problems) : null;
    return node == null ? new Scalar(place, text) : node;
  }

  private static @Nullable YamlNode parse(
      Place origin, String key, String text, Problems problems) {
    try (YamlTokens tokens = YamlTokens.of(text)) {
      return new YamlTree(origin, tokens, problems).document(key);
    } catch (YamlTokens.KeyNotText e) {
      throw problems.fatal(origin.at(e.line), KEY_NOT_TEXT);
    } catch (IOException e) {
      throw SyntaxErrors.explain(origin, text, e, problems);
    }
  }

  private @Nullable YamlNode document(String key) throws IOException {
    YamlNode root = null;
    while (tokens.peek().kind() != JsonToken.NOT_AVAILABLE) {
      YamlNode next = node(1, key);
      if (!next.blank() && root != null) {
        throw problems.fatal(next.place(), "a second document starts here; give it its own file");
      }
      if (!next.blank()) {
        root = next;
      }
    }
    return root;
  }

  private YamlNode node(int depth, String key) throws IOException {
    Token token = tokens.take();
    Place place = origin.at(token.line());
    lastEnd = token.end();
    if (token.alias()) {
      Anchored anchored = anchors.get(token.anchor());
      if (anchored == null) {
        throw problems.fatal(
            place,
            quote("*" + token.anchor())
                + " refers to no finished anchor; define it above with &, or put the text in quotes");
      }
      grow(place, anchored.values(), depth + anchored.height());
      return anchored.node();
    }
    int valuesBefore = values;
    int deepestBefore = deepest;
    deepest = 0;
    grow(place, 1, depth);
    YamlNode node;
    if (!token.kind().isStructStart()) {
      node = scalar(place, token, depth);
    } else {
      node =
          token.kind() == JsonToken.START_ARRAY
              ? sequence(place, depth, key)
              : mapping(place, depth);
      tokens.take();
    }
    if (token.anchor() != null) {
      anchors.put(token.anchor(), new Anchored(node, values - valuesBefore, deepest - depth));
    }
    deepest = Math.max(deepest, deepestBefore);
    return node;
  }

  private Scalar scalar(Place place, Token token, int depth) {
    String text = token.text().strip();
    grow(place, text.length() / CHARACTERS_PER_VALUE, depth);
    var curly = CURLY_QUOTED.matcher(text);
    return new Scalar(place, token.plain() && curly.matches() ? curly.group(1) : text);
  }

  private Sequence sequence(Place place, int depth, String key) throws IOException {
    List<YamlNode> items = new ArrayList<>();
    String split = null;
    boolean looksDecimal = false;
    while (!tokens.peek().kind().isStructEnd()) {
      String joined = items.isEmpty() ? null : splitNumber(items.get(items.size() - 1));
      if (split == null) {
        split = joined;
      }
      // [1,2,3] is plainly three values. [0,5, 1,5] and [1,5 Mbps] are not.
      looksDecimal |= joined == null ? !items.isEmpty() : !joined.matches("[\\d,]+");
      items.add(node(depth + 1, key));
    }
    if (split != null && looksDecimal && !WHOLE_NUMBER_LISTS.contains(Spelling.fold(key))) {
      refuseDecimalComma(place, split);
    }
    return new Sequence(place, items);
  }

  private Mapping mapping(Place place, int depth) throws IOException {
    List<Entry> entries = new ArrayList<>();
    Set<Entry> merged = Collections.newSetFromMap(new IdentityHashMap<>());
    Map<String, Place> written = new HashMap<>();
    YamlNode previous = null;
    while (!tokens.peek().kind().isStructEnd()) {
      String split = previous == null ? null : splitNumber(previous);
      YamlNode keyNode = node(depth + 1, "");
      if (!(keyNode instanceof Scalar key)) {
        throw problems.fatal(keyNode.place(), KEY_NOT_TEXT);
      }
      boolean anchored = tokens.peek().anchor() != null && !tokens.peek().alias();
      YamlNode value = node(depth + 1, key.text());
      previous = value;
      if (split != null && value.blank()) {
        refuseDecimalComma(key.place(), split);
      } else if (key.text().equals("<<")) {
        mergeable(value).stream().filter(merged::add).forEach(entries::add);
      } else {
        Place first = written.putIfAbsent(lower(key.text()), key.place());
        if (first == null) {
          entries.add(new Entry(key.place(), key.text(), value, anchored));
        } else {
          problems.add(key.place(), repeated(key.text(), first));
        }
      }
    }
    Set<String> taken = new HashSet<>(written.keySet());
    entries.removeIf(entry -> merged.contains(entry) && !taken.add(lower(entry.key())));
    return new Mapping(place, entries);
  }

  public static String repeated(String key, Place first) {
    return "key " + quote(key) + " is repeated from line " + first.line() + "; keep one of them";
  }

  private List<Entry> mergeable(YamlNode value) {
    List<Entry> entries = new ArrayList<>();
    for (YamlNode part : value.asList()) {
      if (part instanceof Mapping mapping) {
        entries.addAll(mapping.entries());
      } else {
        problems.add(part.place(), "<< merges only keys with values; anchor some, as &name {a: b}");
      }
    }
    return entries;
  }

  /** Returns both parts if only a comma lies between a whole number and a digit that comes next. */
  private @Nullable String splitNumber(YamlNode previous) throws IOException {
    Token after = tokens.peek();
    if (previous instanceof Scalar before
        && after.start() == lastEnd + 1
        && after.plain()
        && before.text().matches("\\d+")
        && after.text().matches("\\d[^.]*")) {
      return before.text() + "," + after.text();
    }
    return null;
  }

  private void refuseDecimalComma(Place place, String split) {
    throw problems.fatal(
        place,
        "the comma in "
            + quote(split)
            + " may be a decimal comma or may separate two values; write "
            + quote(split.replaceFirst(",", "."))
            + ", or put a space after each comma");
  }

  private void grow(Place place, int added, int depth) {
    values += added;
    deepest = Math.max(deepest, depth);
    if (depth > DEEPEST) {
      throw problems.fatal(
          place, "nested deeper than the limit of " + DEEPEST + "; check the brackets");
    }
    if (values > MOST_VALUES) {
      throw problems.fatal(
          place,
          "with its aliases expanded, the file passes the limit of "
              + Words.grouped(MOST_VALUES)
              + " values; use fewer aliases within aliases");
    }
  }

  private static String lower(String key) {
    return key.toLowerCase(Locale.ROOT);
  }
}
