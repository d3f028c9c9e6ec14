package eacc.cli.config.yaml;

import eacc.analysis.keys.Spelling;
import eacc.analysis.keys.Words;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A piece of YAML, with aliases and merge keys resolved. Scalars stay the text that was typed. */
public sealed interface YamlNode {
  Place place();

  /** One value as a list of one, a list as itself. */
  default List<YamlNode> asList() {
    return this instanceof Sequence sequence ? sequence.items() : List.of(this);
  }

  /** Where the value under these keys is written or, failing that, where it should be. */
  default Place placeOf(String... keys) {
    YamlNode value = at(keys);
    return value == null ? placeOf(Arrays.copyOf(keys, keys.length - 1)) : value.place();
  }

  /** The value under these keys; null if there is none. */
  default @Nullable YamlNode at(String... keys) {
    YamlNode node = this;
    for (String key : keys) {
      node = node instanceof Mapping mapping ? mapping.get(key) : null;
    }
    return node;
  }

  /** Whether it is the word {@code none}. */
  default boolean isNone() {
    return this instanceof Scalar scalar && Words.isNone(scalar.text());
  }

  /** Whether nothing follows the key. */
  default boolean blank() {
    return this instanceof Scalar scalar && scalar.text().isEmpty();
  }

  record Scalar(Place place, String text) implements YamlNode {}

  record Sequence(Place place, List<YamlNode> items) implements YamlNode {}

  record Mapping(Place place, List<Entry> entries) implements YamlNode {
    public @Nullable YamlNode get(String key) {
      return entries.stream()
          .filter(entry -> Spelling.same(entry.key(), key))
          .map(Entry::value)
          .findFirst()
          .orElse(null);
    }
  }

  /** A key and its value, which is {@code anchored} if it is written here for use elsewhere. */
  record Entry(Place place, String key, YamlNode value, boolean anchored) {
    public Entry(Place place, String key, YamlNode value) {
      this(place, key, value, false);
    }
  }
}
