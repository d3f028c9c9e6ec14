package eacc.analysis.keys;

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

  /** What else is true of a setting. */
  public enum Trait {
    /** An editor asks for it. */
    REQUIRED,
    /** The word {@code none} switches it off. */
    OR_NONE,
    /** It takes a list of its values, or of its inner keys. */
    LIST,
    /** Its values, or its inner keys, stand under names that the user chooses. */
    NAMED,
    /** The host acts on it once, before the first trial, so it cannot vary. */
    FIXED,
    /** The host enforces it only on traffic that passes through the host. */
    SHAPED
  }

  public boolean is(Trait trait) {
    return traits.contains(trait);
  }

  /** The same setting under another key, such as the name of a workload. */
  public Setting<T> named(String name) {
    return new Setting<>(name, form, inner, description, traits);
  }
}
