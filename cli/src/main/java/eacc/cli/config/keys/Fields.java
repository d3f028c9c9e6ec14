package eacc.cli.config.keys;

import static eacc.analysis.keys.Words.quote;

import eacc.analysis.keys.Section;
import eacc.analysis.keys.Setting;
import eacc.analysis.keys.Spelling;
import eacc.analysis.keys.Words;
import eacc.analysis.model.Trait;
import eacc.cli.config.yaml.Place;
import eacc.cli.config.yaml.Problems;
import eacc.cli.config.yaml.YamlNode;
import eacc.cli.config.yaml.YamlNode.Entry;
import eacc.cli.config.yaml.YamlNode.Mapping;
import eacc.cli.config.yaml.YamlNode.Scalar;
import eacc.cli.config.yaml.YamlNode.Sequence;
import eacc.cli.config.yaml.YamlTree;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a file says for the settings of one section. A reading is a function that throws {@link
 * IllegalArgumentException} with a remedy; its value then counts as absent, so reading goes on.
 */
public final class Fields {
  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private final Section section;
  private final Place place;
  private final String where;
  private final Problems problems;
  private final Set<String> misspelt = new LinkedHashSet<>();

  /** Reads {@code node}, which messages call {@code where}. */
  public Fields(YamlNode node, Section section, String where, Problems problems) {
    this.section = section;
    this.place = node.place();
    this.where = where;
    this.problems = problems;
    List<String> keys = section.keys();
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

  private String advice(String typed, List<String> keys) {

    if (typed.contains(":")) {
      return "put a space after the colon";
    }
    if (section.name().equals("compute")) {
      return Spelling.pluginAdvice(typed, keys);
    }
    if (Spelling.nearest(typed, keys).isEmpty() && section.equals(ExperimentKeys.SECTION)) {
      for (Setting<?> home :
          List.of(ExperimentKeys.PARAMETERS, ExperimentKeys.NETWORK, ExperimentKeys.TESTBED)) {
        if (home.keys().find(typed).isPresent()) {
          return "it belongs under " + quote(home.key());
        }
      }
    }
    return Spelling.advice(typed, keys);
  }

  /** The setting of this section that has the key. */
  public Setting<?> setting(String key) {
    return section.get(key);
  }

  public boolean has(String key) {
    return has(setting(key));
  }

  public boolean has(Setting<?> setting) {
    return entries.containsKey(setting.key());
  }

  /** Those of the whole file. */
  public Problems problems() {
    return problems;
  }

  /** Whether a key that seems absent may be one that was reported as misspelt. */
  public boolean misspelt() {
    return !misspelt.isEmpty();
  }

  public @Nullable YamlNode node(Setting<?> setting) {
    Entry entry = entries.get(setting.key());
    return entry == null ? null : entry.value();
  }

  /** Where the key is written or, failing that, where it should be. */
  public Place place(Setting<?> setting) {
    Entry entry = entries.get(setting.key());
    return entry == null ? place : entry.place();
  }

  /** Reports a missing key, unless a misspelling of it has been reported. */
  public void require(Setting<?> setting, String example) {
    String key = setting.key();
    if (!has(setting) && !misspelt.contains(key)) {
      problems.add(place, where + " has no " + key + "; add " + quote(key + ": " + example));
    }
  }

  public void refuse(String key, String reasonAndRemedy) {
    refuse(setting(key), reasonAndRemedy);
  }

  public void refuse(Setting<?> setting, String reasonAndRemedy) {
    refuse(place(setting), setting, reasonAndRemedy);
  }

  public void refuse(Place at, Setting<?> setting, String reasonAndRemedy) {
    problems.add(at, setting.key() + " in " + where + ": " + reasonAndRemedy);
  }

  /** The settings with this trait that are written. */
  public List<Setting<?>> written(Trait trait) {
    return section.settings().stream()
        .filter(setting -> setting.is(trait) && has(setting))
        .toList();
  }

  public void refuseAny(Trait trait, String reasonAndRemedy) {
    written(trait).forEach(setting -> refuse(setting, reasonAndRemedy));
  }

  /** Null if it is absent, switched off or refused. */
  public <T> @Nullable T value(Setting<T> setting) {
    return readBy(setting, setting.form().reading());
  }

  public <T> T value(Setting<T> setting, T otherwise) {
    return Objects.requireNonNullElse(value(setting), otherwise);
  }

  /** Like {@link #value}, with a reading that knows more than the setting's own. */
  public <T> @Nullable T readBy(Setting<?> setting, Function<String, T> reading) {
    YamlNode node = node(setting);
    boolean absent =
        node == null || isNone(setting) || (node.blank() && setting.is(Trait.OR_BLANK));
    return absent ? null : read(setting, Objects.requireNonNull(node), reading);
  }

  /** The {@code name} key or, failing that, the file's name without its extension. */
  public String name() {
    String name = value(ExperimentKeys.NAME);
    String file = String.valueOf(place.file().getFileName());
    return name == null ? file.replaceFirst("(?<=.)\\.[^.]*$", "") : name;
  }

  /** Whether the setting can be switched off, and is. */
  public boolean isNone(Setting<?> setting) {
    return setting.is(Trait.OR_NONE) && node(setting) instanceof Scalar value && value.isNone();
  }

  /** One value or a list of different ones; {@code otherwise} if none can be read. */
  public <T> List<T> values(Setting<T> setting, List<T> otherwise) {
    return values(setting, setting.form().reading(), otherwise);
  }

  public <T> List<T> values(Setting<?> setting, Function<String, T> reading, List<T> otherwise) {
    YamlNode node = node(setting);
    if (node == null) {
      return otherwise;
    }
    if (node.asList().isEmpty()) {
      refuse(setting, "the list is empty; add a value, or remove the key");
    }
    Set<T> values = new LinkedHashSet<>();
    for (YamlNode item : node.asList()) {
      T value = item(setting, item, reading);
      if (value != null && !values.add(value)) {
        refuse(setting, quote(value.toString()) + " is listed twice; remove one");
      }
    }
    return values.isEmpty() ? otherwise : List.copyOf(values);
  }

  /** One item of a list; null if it is refused. */
  public <T> @Nullable T item(Setting<?> setting, YamlNode item, Function<String, T> reading) {
    if (item instanceof Scalar scalar && scalar.text().contains(",")) {
      refuse(setting, "a list needs brackets; write " + quote("[" + scalar.text() + "]"));
      return null;
    }
    return read(setting, item, reading);
  }

  /** The keys that a setting holds. */
  public Fields section(Setting<?> setting) {
    return section(setting, setting.keys());
  }

  public Fields section(Setting<?> setting, Section inner) {
    YamlNode node = node(setting);
    String name = where.startsWith("the ") ? setting.key() : setting.key() + " of " + where;
    return new Fields(node == null ? new Scalar(place, "") : node, inner, name, problems);
  }

  /** A list of at most {@code limit} sections, which messages number from 1. */
  public List<Fields> sections(Setting<?> setting, int limit) {
    Section inner = setting.keys();
    YamlNode node = node(setting);
    List<Fields> all = new ArrayList<>();
    if (node == null || node.blank() || isNone(setting)) {
      return all;
    }
    if (node.asList().size() > limit) {
      refuse(setting, "more than the limit of " + Words.grouped(limit) + "; remove some");
      return all;
    }
    for (YamlNode item : node.asList()) {
      all.add(new Fields(item, inner, inner.name() + " " + (all.size() + 1), problems));
    }
    return all;
  }

  /** The entries under a key whose own keys the user chooses. */
  public List<Entry> named(Setting<?> setting, String example) {
    YamlNode node = node(setting);
    if (node instanceof Mapping mapping) {
      return mapping.entries();
    }
    if (node != null && !node.blank()) {
      refuse(setting, "needs names with values; write it as " + example);
    }
    return List.of();
  }

  /** The name of one of the {@link #named} entries; null if it is refused. */
  public <T> @Nullable T key(Setting<?> setting, Entry entry, Function<String, T> reading) {
    return read(setting, new Scalar(entry.place(), entry.key()), reading);
  }

  public <T> @Nullable T read(Setting<?> setting, YamlNode node, Function<String, T> reading) {
    String remedy;
    if (node.blank()) {
      remedy = "the value is missing; add one, or remove the key";
    } else if (node instanceof Scalar scalar) {
      try {
        return reading.apply(scalar.text());
      } catch (IllegalArgumentException e) {
        remedy = String.valueOf(e.getMessage());
      }
    } else if (node instanceof Sequence) {
      remedy = "takes one value, not a list; to try several, put its path under \"vary\"";
    } else {
      remedy = "takes one value, not keys; check the indentation, or put the text in quotes";
    }
    refuse(node.place(), setting, remedy);
    return null;
  }
}
