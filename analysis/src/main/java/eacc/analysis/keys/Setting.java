package eacc.analysis.keys;

import eacc.analysis.model.Trait;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A key of the YAML.
 *
 * @param form of a single value
 * @param inner the keys that it may hold in place of a single value
 * @param description for an editor to show
 */
public record Setting<T>(
    String key, ValueForm<T> form, @Nullable Section inner, String description, Set<Trait> traits) {

  public boolean is(Trait trait) {
    return traits.contains(trait);
  }

  /** The inner keys of one that has them. */
  public Section keys() {
    return Objects.requireNonNull(inner);
  }

  /** Whether it takes a single value, and not only keys. */
  public boolean takesValue() {
    return !form.schema().isEmpty();
  }

  /** The same setting under another key, such as the name of a workload. */
  public Setting<T> named(String name) {
    return new Setting<>(name, form, inner, description, traits);
  }
}
