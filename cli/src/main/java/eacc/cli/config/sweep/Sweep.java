package eacc.cli.config.sweep;

import eacc.analysis.keys.Setting;
import eacc.cli.config.yaml.Place;
import java.util.List;
import java.util.stream.Stream;

/**
 * One line of {@code vary}.
 *
 * @param name of its column in the results
 * @param values each sets one path or, from a map, several
 * @param labels one for each value, as the results show it
 */
public record Sweep(Place place, String name, List<List<PathValue>> values, List<String> labels) {
  public Stream<PathValue> assignments() {
    return values.stream().flatMap(List::stream);
  }

  public List<SettingPath> paths() {
    return assignments().map(PathValue::path).distinct().toList();
  }

  public boolean sets(Setting<?> setting) {
    return assignments().anyMatch(assignment -> assignment.path().setting().equals(setting));
  }
}
