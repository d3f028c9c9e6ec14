package eacc.analysis.keys;

import eacc.analysis.model.Trait;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Settings that stand side by side in a file. Declaring one adds it to its section. */
public final class Section {
  private final String name;
  private final Map<String, Setting<?>> settings = new LinkedHashMap<>();

  public Section(String name) {
    this.name = name;
  }

  public <T> Setting<T> add(String key, ValueForm<T> form, String description, Trait... traits) {
    return add(key, form, null, description, traits);
  }

  /** Declares a setting that holds keys. */
  public Setting<String> add(String key, Section inner, String description, Trait... traits) {
    return add(key, ValueForms.NO_VALUE, inner, description, traits);
  }

  /** Declares a setting that holds the keys of a record. */
  public Setting<String> add(String key, Class<?> record, String description, Trait... traits) {
    return add(key, RecordKeys.of(record).section(), description, traits);
  }

  /** Declares a setting that holds either a single value or keys. */
  public <T> Setting<T> add(
      String key, ValueForm<T> form, @Nullable Section inner, String description, Trait... traits) {
    return add(new Setting<>(key, form, inner, description, Set.of(traits)));
  }

  public <T> Setting<T> add(Setting<T> setting) {
    settings.put(setting.key(), setting);
    return setting;
  }

  /** The same section, with a key for each of these names where it has one for each workload. */
  public Section withWorkloads(Collection<String> workloads) {
    Optional<Setting<?>> each = first(Trait.PER_WORKLOAD);
    if (each.isEmpty()) {
      return this;
    }
    Section named = new Section(name);
    workloads.forEach(workload -> named.add(each.get().named(workload)));
    settings().stream().filter(s -> !s.is(Trait.PER_WORKLOAD)).forEach(named::add);
    return named;
  }

  public Optional<Setting<?>> first(Trait trait) {
    return settings.values().stream().filter(setting -> setting.is(trait)).findFirst();
  }

  /** Its name among the schemas' definitions. */
  public String name() {
    return name;
  }

  public Collection<Setting<?>> settings() {
    return Collections.unmodifiableCollection(settings.values());
  }

  public List<String> keys() {
    return List.copyOf(settings.keySet());
  }

  /** The setting that a typed key means. */
  public Optional<Setting<?>> find(String typed) {
    return Spelling.match(typed, settings.keySet()).map(settings::get);
  }

  /** Like {@link #find}, but throws {@link IllegalArgumentException} with a hint. */
  public Setting<?> get(String typed) {
    return find(typed).orElseThrow(() -> Spelling.unknown(typed, settings.keySet()));
  }
}
