package eacc.cli.config;

import static eacc.cli.config.Problems.quote;

import eacc.cli.config.YamlNode.Entry;
import eacc.cli.config.YamlNode.Mapping;
import eacc.cli.config.YamlNode.Scalar;
import eacc.cli.config.YamlNode.Sequence;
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
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.events.SequenceStartEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;

/**
 * Builds nodes from the parser's events. Going below the library's data binding keeps each value's
 * line and exact text, and lets limits apply before anything has been expanded.
 */
final class YamlTree {
  private static final Pattern CURLY_QUOTED = Pattern.compile("[“”„‘’](.*)[“”‘’]");
  private static final Pattern TAB_AFTER_TEXT = Pattern.compile("(?<=[^\\t\\n ])( *+)\\t[\\t ]*+");
  private static final Pattern BLANK_OR_COMMENT = Pattern.compile("(?m)^ *+\\t[\\t ]*+(?=#|$)");
  private static final Set<String> WHOLE_NUMBER_LISTS = Set.of("helpers", "seeds");
  private static final int CHARACTERS_PER_VALUE = 32;

  private record Anchored(YamlNode node, int values, int height) {}

  private final Path file;
  private final Parser parser;
  private final Problems problems;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private int values;
  private int deepest;
  private int lastEnd;

  private YamlTree(Path file, String text, Problems problems) {
    this.file = file;
    this.parser = new ParserImpl(new StreamReader(text), new LoaderOptions());
    this.problems = problems;
  }

  static Mapping read(Path file, Problems problems) {
    // Only a tab that indents a setting is ambiguous.
    String text = TAB_AFTER_TEXT.matcher(TextFile.read(file)).replaceAll("$1 ");
    text = BLANK_OR_COMMENT.matcher(text).replaceAll("");
    try {
      return new YamlTree(file, text, problems).document();
    } catch (YAMLException e) {
      throw SyntaxErrors.explain(file, text, e, problems);
    }
  }

  private Mapping document() {
    YamlNode root = null;
    while (!parser.checkEvent(Event.ID.StreamEnd)) {
      if (parser.getEvent().is(Event.ID.DocumentStart)) {
        YamlNode next = node(1, "");
        if (!next.blank() && root != null) {
          throw problems.fatal(next.place(), "a second document starts here; give it its own file");
        }
        root = next.blank() ? root : next;
      }
    }
    if (root instanceof Mapping mapping) {
      return mapping;
    }
    throw problems.fatal(
        root == null ? new Place(file, 1) : root.place(),
        (root == null ? "the file is empty" : "expected lines of the form \"key: value\"")
            + "; \"eacc init\" writes an example");
  }

  private YamlNode node(int depth, String key) {
    NodeEvent event = (NodeEvent) parser.getEvent();
    Place place = new Place(file, event.getStartMark().getLine() + 1);
    lastEnd = event.getEndMark().getIndex();
    if (event instanceof AliasEvent) {
      Anchored anchored = anchors.get(event.getAnchor());
      if (anchored == null) {
        throw problems.fatal(
            place,
            quote("*" + event.getAnchor())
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
    if (event instanceof ScalarEvent scalar) {
      node = scalar(place, scalar, depth);
    } else {
      node =
          event instanceof SequenceStartEvent ? sequence(place, depth, key) : mapping(place, depth);
      parser.getEvent();
    }
    if (event.getAnchor() != null) {
      anchors.put(event.getAnchor(), new Anchored(node, values - valuesBefore, deepest - depth));
    }
    deepest = Math.max(deepest, deepestBefore);
    return node;
  }

  private Scalar scalar(Place place, ScalarEvent event, int depth) {
    String text = event.getValue().strip();
    grow(place, text.length() / CHARACTERS_PER_VALUE, depth);
    var curly = CURLY_QUOTED.matcher(text);
    return new Scalar(place, event.isPlain() && curly.matches() ? curly.group(1) : text);
  }

  private Sequence sequence(Place place, int depth, String key) {
    List<YamlNode> items = new ArrayList<>();
    String split = null;
    boolean looksDecimal = false;
    while (!parser.checkEvent(Event.ID.SequenceEnd)) {
      String joined = items.isEmpty() ? null : splitNumber(items.get(items.size() - 1));
      split = split == null ? joined : split;
      // [1,2,3] is plainly three values. [0,5, 1,5] and [1,5 Mbps] are not.
      looksDecimal |= joined == null ? !items.isEmpty() : !joined.matches("[\\d,]+");
      items.add(node(depth + 1, key));
    }
    if (split != null && looksDecimal && !WHOLE_NUMBER_LISTS.contains(Spelling.fold(key))) {
      refuseDecimalComma(place, split);
    }
    return new Sequence(place, items);
  }

  private Mapping mapping(Place place, int depth) {
    List<Entry> entries = new ArrayList<>();
    Set<Entry> merged = Collections.newSetFromMap(new IdentityHashMap<>());
    Map<String, Place> written = new HashMap<>();
    YamlNode previous = null;
    while (!parser.checkEvent(Event.ID.MappingEnd)) {
      String split = previous == null ? null : splitNumber(previous);
      YamlNode keyNode = node(depth + 1, "");
      if (!(keyNode instanceof Scalar key)) {
        throw problems.fatal(keyNode.place(), "a key must be plain text; check the brackets");
      }
      boolean anchored = parser.peekEvent() instanceof NodeEvent next && definesAnchor(next);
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

  static String repeated(String key, Place first) {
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
  private @Nullable String splitNumber(YamlNode previous) {
    if (previous instanceof Scalar before
        && parser.peekEvent() instanceof ScalarEvent after
        && after.getStartMark().getIndex() == lastEnd + 1
        && after.isPlain()
        && before.text().matches("\\d+")
        && after.getValue().matches("\\d[^.]*")) {
      return before.text() + "," + after.getValue();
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
    if (depth > Limits.NESTING) {
      throw problems.fatal(
          place, "nested deeper than the limit of " + Limits.NESTING + "; check the brackets");
    }
    if (values > Limits.EXPANDED_VALUES) {
      throw problems.fatal(
          place,
          "with its aliases expanded, the file passes the limit of "
              + Problems.grouped(Limits.EXPANDED_VALUES)
              + " values; use fewer aliases within aliases");
    }
  }

  private static boolean definesAnchor(NodeEvent event) {
    return event.getAnchor() != null && !(event instanceof AliasEvent);
  }

  private static String lower(String key) {
    return key.toLowerCase(Locale.ROOT);
  }
}
