package eacc.cli.config;

import static eacc.cli.config.Problems.quote;

import eacc.cli.config.YamlNode.Entry;
import eacc.cli.config.YamlNode.Mapping;
import eacc.cli.config.YamlNode.Scalar;
import eacc.cli.config.YamlNode.Sequence;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The values under a known set of keys. A reading is a function that throws {@link
 * IllegalArgumentException} with a remedy; its value then counts as absent, so reading goes on.
 */
final class Fields {
  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private final Place place;
  private final String where;
  private final Problems problems;
  private final Set<String> misspelt = new LinkedHashSet<>();

  /** Reads {@code node}, which messages call {@code where}. */
  Fields(YamlNode node, List<String> keys, String where, Problems problems) {
    this.place = node.place();
    this.where = where;
    this.problems = problems;
    if (node instanceof Mapping mapping) {
      mapping.entries().forEach(entry -> accept(entry, keys));
    } else if (!node.blank()) {
      misspelt.addAll(keys);
      problems.add(
          place, where + " needs keys with values; write it as {" + keys.get(0) + ": ...}");
    }
  }

  private void accept(Entry entry, List<String> keys) {
    Optional<String> key = Spelling.match(entry.key(), keys);
    if (key.isPresent()) {
      Entry first = entries.putIfAbsent(key.get(), entry);
      if (first != null) {
        problems.add(entry.place(), YamlTree.repeated(entry.key(), first.place()));
      }
      return;
    }
    Optional<String> meant = Spelling.nearest(entry.key(), keys);
    boolean holdsAnchors =
        entry.key().matches("(?i)(x-|\\.|\\$schema).*") || (entry.anchored() && meant.isEmpty());
    if (!holdsAnchors) {
      meant.ifPresent(misspelt::add);
      problems.add(
          entry.place(),
          "unknown key " + quote(entry.key()) + " in " + where + "; " + advice(entry.key(), keys));
    }
  }

  private static String advice(String typed, List<String> keys) {
    if (typed.contains(":")) {
      return "put a space after the colon";
    }
    if (Spelling.nearest(typed, keys).isEmpty()) {
      for (Section home : List.of(Section.PARAMETERS, Section.NETWORK, Section.TESTBED)) {
        if (keys.equals(Section.EXPERIMENT.keys())
            && Spelling.match(typed, home.keys()).isPresent()) {
          return "it belongs under " + quote(Words.of(home));
        }
      }
    }
    return Spelling.advice(typed, keys);
  }

  boolean has(String key) {
    return entries.containsKey(key);
  }

  /** Whether a key that seems absent may be one that was reported as misspelt. */
  boolean misspelt() {
    return !misspelt.isEmpty();
  }

  @Nullable YamlNode node(String key) {
    Entry entry = entries.get(key);
    return entry == null ? null : entry.value();
  }

  /** Where the key is written or, failing that, where it should be. */
  Place place(String key) {
    Entry entry = entries.get(key);
    return entry == null ? place : entry.place();
  }

  /** Reports a missing key, unless a misspelling of it has been reported. */
  void require(String key, String example) {
    if (!has(key) && !misspelt.contains(key)) {
      problems.add(place, where + " has no " + key + "; add " + quote(key + ": " + example));
    }
  }

  void refuse(String key, String reasonAndRemedy) {
    problems.add(place(key), key + " in " + where + ": " + reasonAndRemedy);
  }

  <T> @Nullable T value(String key, Function<String, T> reading) {
    YamlNode node = node(key);
    return node == null ? null : read(key, node, reading);
  }

  <T> T value(String key, Function<String, T> reading, T otherwise) {
    T value = value(key, reading);
    return value == null ? otherwise : value;
  }

  /** Like {@link #value}, for a name or a remark, which may be left blank. */
  @Nullable String words(String key, Function<String, String> reading) {
    YamlNode node = node(key);
    return node == null || node.blank() ? null : read(key, node, reading);
  }

  /** The {@code name} key or, failing that, the file's name without its extension. */
  String name() {
    String name = words("name", Words::line);
    String file = String.valueOf(place.file().getFileName());
    return name == null ? file.replaceFirst("(?<=.)\\.[^.]*$", "") : name;
  }

  /** Like {@link #value}, for a setting that {@code none} switches off. */
  <T> @Nullable T unlessNone(String key, Function<String, T> reading) {
    return isNone(key) ? null : value(key, reading);
  }

  boolean isNone(String key) {
    return node(key) instanceof Scalar scalar && Words.isNone(scalar.text());
  }

  /** One value or a list of different ones; {@code otherwise} if none can be read. */
  <T> List<T> values(String key, Function<String, T> reading, List<T> otherwise) {
    YamlNode node = node(key);
    if (node == null) {
      return otherwise;
    }
    if (node.asList().isEmpty()) {
      refuse(key, "the list is empty; add a value, or remove the key");
    }
    Set<T> values = new LinkedHashSet<>();
    for (YamlNode item : node.asList()) {
      if (item instanceof Scalar scalar && scalar.text().contains(",")) {
        refuse(key, "a list needs brackets; write " + quote("[" + scalar.text() + "]"));
        continue;
      }
      T value = read(key, item, reading);
      if (value != null && !values.add(value)) {
        refuse(key, quote(value.toString()) + " is listed twice; remove one");
      }
    }
    return values.isEmpty() ? otherwise : List.copyOf(values);
  }

  Fields section(String key, Section section) {
    return section(key, section.keys());
  }

  Fields section(String key, List<String> keys) {
    YamlNode node = node(key);
    String inner = where.startsWith("the ") ? key : key + " of " + where;
    return new Fields(node == null ? new Scalar(place, "") : node, keys, inner, problems);
  }

  /** A list of at most {@code limit} sections, which messages call {@code noun} 1, 2 and so on. */
  List<Fields> sections(String key, Section section, String noun, int limit) {
    YamlNode node = node(key);
    List<Fields> all = new ArrayList<>();
    if (node == null || node.blank()) {
      return all;
    }
    if (node.asList().size() > limit) {
      refuse(key, "more than the limit of " + Problems.grouped(limit) + "; remove some");
      return all;
    }
    for (YamlNode item : node.asList()) {
      all.add(new Fields(item, section.keys(), noun + " " + (all.size() + 1), problems));
    }
    return all;
  }

  /** The entries under a key whose own keys the user chooses. */
  List<Entry> named(String key, String example) {
    YamlNode node = node(key);
    if (node instanceof Mapping mapping) {
      return mapping.entries();
    }
    if (node != null && !node.blank()) {
      refuse(key, "needs names with values; write it as " + example);
    }
    return List.of();
  }

  <T> @Nullable T read(String key, YamlNode node, Function<String, T> reading) {
    String remedy;
    if (node.blank()) {
      remedy = "the value is missing; add one, or remove the key";
    } else if (node instanceof Scalar scalar) {
      try {
        return reading.apply(scalar.text());
      } catch (IllegalArgumentException e) {
        remedy = e.getMessage();
      }
    } else if (node instanceof Sequence) {
      remedy = "takes one value, not a list; to try several, put its path under \"vary\"";
    } else {
      remedy = "takes one value, not keys; check the indentation, or put the text in quotes";
    }
    problems.add(node.place(), key + " in " + where + ": " + remedy);
    return null;
  }
}
