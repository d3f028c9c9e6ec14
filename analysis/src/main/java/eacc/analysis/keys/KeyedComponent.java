package eacc.analysis.keys;

import eacc.analysis.model.Records;
import java.lang.reflect.RecordComponent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A record's component, with what its {@link Key} declares.
 *
 * @param path its key, after that of its group if it has one
 * @param example for a refusal to suggest
 */
public record KeyedComponent(
    RecordComponent component, List<String> path, Setting<?> setting, String example) {

  public String name() {
    return component.getName();
  }

  public Class<?> type() {
    return component.getType();
  }

  public @Nullable Object of(Record record) {
    return Records.get(record, component);
  }
}
