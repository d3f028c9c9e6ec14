package eacc.analysis.keys;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.KebabCaseStrategy;
import eacc.analysis.model.EnergyKeys;
import eacc.analysis.model.Key;
import eacc.analysis.model.Trait;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The keys that a record declares.
 *
 * @param section all of them, as they stand in a file
 * @param keyed the components that are keys
 * @param inlined the components that are records whose keys stand beside those
 */
public record RecordKeys(
    Section section, List<KeyedComponent> keyed, List<RecordComponent> inlined) {
  private static final ClassValue<RecordKeys> KNOWN =
      new ClassValue<>() {
        @Override
        protected RecordKeys computeValue(Class<?> type) {
          String name = KebabCaseStrategy.INSTANCE.translate(type.getSimpleName());
          RecordKeys keys = new RecordKeys(new Section(name), new ArrayList<>(), new ArrayList<>());
          Stream.of(type.getRecordComponents()).forEach(keys::declare);
          Key group = type.getAnnotation(Key.class);
          if (group != null) {
            merge(keys.section, setting(group.name(), ValueForms.NO_VALUE, null, group));
          }
          return keys;
        }
      };

  public static RecordKeys of(Class<?> record) {
    return KNOWN.get(record);
  }

  private void declare(RecordComponent component) {
    Key key = key(component);
    Class<?> type = component.getType();
    boolean holdsKeys = type.isRecord() && !of(type).keyed.isEmpty();
    if (key == null) {
      if (holdsKeys) {
        inlined.add(component);
        of(type).section.settings().forEach(setting -> merge(section, setting));
      }
      return;
    }
    String name =
        key.name().isEmpty()
            ? KebabCaseStrategy.INSTANCE.translate(component.getName())
            : key.name();
    List<String> path = List.of(name.split("\\."));
    if (component.getGenericType() instanceof ParameterizedType map) {
      // The form is that of each value under a name.
      type = (Class<?>) map.getActualTypeArguments()[1];
    }
    Setting<?> setting =
        setting(
            path.get(path.size() - 1),
            ValueForms.of(key, type),
            holdsKeys ? of(type).section : null,
            key);
    keyed.add(new KeyedComponent(component, path, setting, key.example()));
    if (path.size() == 1) {
      merge(section, setting);
    } else {
      Section group = new Section(section.name() + "-" + path.get(0));
      group.add(setting);
      merge(section, new Setting<>(path.get(0), ValueForms.NO_VALUE, group, "", Set.of()));
    }
  }

  private static @Nullable Key key(RecordComponent component) {
    Stream<Method> accessors = Stream.of(component.getAccessor());
    if (component.getDeclaringRecord().getPackage() != Key.class.getPackage()) {
      accessors =
          Stream.of(EnergyKeys.class.getMethods())
              .filter(m -> m.getName().equals(component.getName()));
    }
    return accessors.findFirst().map(accessor -> accessor.getAnnotation(Key.class)).orElse(null);
  }

  private static Setting<?> setting(
      String name, ValueForm<?> form, @Nullable Section inner, Key key) {
    return new Setting<>(name, form, inner, key.doc(), Set.of(key.is()));
  }

  /** Several components may share a key: those of a group, and the forms of {@code link}. */
  private static void merge(Section section, Setting<?> added) {
    Setting<?> old = section.find(added.key()).orElse(null);
    if (old == null) {
      section.add(added);
      return;
    }
    List<Section> parts = Stream.of(old, added).flatMap(s -> Stream.ofNullable(s.inner())).toList();
    Section inner = parts.isEmpty() ? null : new Section(parts.get(0).name());
    parts.forEach(part -> part.settings().forEach(Objects.requireNonNull(inner)::add));
    Set<Trait> traits = new HashSet<>(old.traits());
    traits.addAll(added.traits());
    ValueForm<?> form = added.takesValue() ? added.form() : old.form();
    section.add(
        new Setting<>(added.key(), form, inner, old.description() + added.description(), traits));
  }
}
