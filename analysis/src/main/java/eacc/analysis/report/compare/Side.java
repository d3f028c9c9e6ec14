package eacc.analysis.report.compare;

import eacc.analysis.model.Condition;
import eacc.analysis.model.DeviceInfo;
import eacc.analysis.model.Kind;
import eacc.analysis.report.reading.Design;
import eacc.analysis.report.reading.Factor;
import eacc.analysis.report.reading.Measure;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.results.Settings;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One of the folders that are compared.
 *
 * @param name tells it from the others
 * @param reference the first folder's study, which may be this one's
 * @param matches its outcome for each of the reference's that it has
 */
public record Side(String name, Study study, Study reference, Map<Outcome, Outcome> matches) {
  public static Side of(String name, Study study, Study reference) {
    List<Factor> factors =
        Design.factors(
            Stream.of(reference, study)
                .flatMap(s -> s.outcomes().stream())
                .map(Outcome::condition)
                .toList(),
            Map.of());
    Map<Outcome, Map<String, String>> known = new HashMap<>();
    Function<Outcome, Map<String, String>> settings =
        outcome -> known.computeIfAbsent(outcome, o -> Settings.of(o.condition()));
    Map<Outcome, Outcome> matches = new LinkedHashMap<>();
    for (Outcome wanted : reference.outcomes()) {
      study.outcomes().stream()
          .filter(offered -> !wanted.measured().isEmpty() && !offered.measured().isEmpty())
          .filter(offered -> factors.stream().allMatch(f -> alike(f, wanted, offered, settings)))
          .findFirst()
          .ifPresent(offered -> matches.put(wanted, offered));
    }
    return new Side(name, study, reference, matches);
  }

  /** The name with the kind, for legends. The heading or caption above them names the channel. */
  public String label() {
    return name + " (" + study.kind() + ")";
  }

  /** The name with all that its figures were obtained on. */
  public String heading() {
    return study.origin().heading(name);
  }

  /** The code, files and settings that differ from the reference's in any matched condition. */
  List<String> changes() {
    Set<String> content = new LinkedHashSet<>();
    Map<String, String> changes = new TreeMap<>();
    // Calibrated rates decide a result only in a simulation.
    Kind kind = bothSimulated() ? Kind.SIMULATED : Kind.REAL;
    matches.forEach(
        (base, outcome) -> {
          content.addAll(
              study
                  .results()
                  .contentChanges(
                      study.outcomes().indexOf(outcome),
                      reference.results(),
                      reference.outcomes().indexOf(base)));
          Map<String, String> before = settings(base.condition(), kind);
          Map<String, String> after = settings(outcome.condition(), kind);
          Stream.concat(before.keySet().stream(), after.keySet().stream())
              .filter(path -> !Objects.equals(before.get(path), after.get(path)))
              .forEach(
                  path ->
                      changes.putIfAbsent(path, change(path, after.get(path), before.get(path))));
        });
    content.addAll(changes.values());
    for (Map.Entry<String, DeviceInfo> now : new TreeMap<>(study.results().devices()).entrySet()) {
      DeviceInfo is = now.getValue();
      DeviceInfo was = reference.results().devices().getOrDefault(now.getKey(), is);
      if (!was.model().equals(is.model())) {
        content.add(
            change(
                "the model of " + now.getKey(), '"' + is.model() + '"', '"' + was.model() + '"'));
      } else if (was.unit() != null && is.unit() != null && is.otherUnitThan(was)) {
        content.add(now.getKey() + " is another " + is.model());
      }
    }
    return List.copyOf(content);
  }

  /** Why a measure of some matched condition is unlike the reference's; empty if none is. */
  Optional<String> unlike(Measure measure) {
    return matches.entrySet().stream()
        .flatMap(match -> measure.unlike(match.getValue(), match.getKey()).stream())
        .findFirst();
  }

  boolean bothSimulated() {
    return Stream.of(reference, study).allMatch(s -> s.kind().equals(Kind.SIMULATED.label()));
  }

  private static String change(String what, @Nullable String now, @Nullable String was) {
    return "%s is %s in place of %s"
        .formatted(what, Objects.toString(now, "not set"), Objects.toString(was, "not set"));
  }

  /** Where only one side sweeps a setting, the other's fixed value decides. */
  private static boolean alike(
      Factor factor, Outcome one, Outcome other, Function<Outcome, Map<String, String>> settings) {
    String first = factor.valueOf(one.condition());
    String second = factor.valueOf(other.condition());
    if (first.isEmpty() == second.isEmpty()) {
      return factor.same(first, second);
    }
    Map<String, String> set = under(factor, settings.apply(one));
    return !set.isEmpty() && set.equals(under(factor, settings.apply(other)));
  }

  private static Map<String, String> settings(Condition condition, Kind kind) {
    Map<String, String> settings = new HashMap<>(Settings.inEffect(condition, kind));
    settings.put("the revision of " + condition.policy(), String.valueOf(condition.revision()));
    return settings;
  }

  /** The settings that a swept path names; {@code *} in it stands for any device. */
  private static Map<String, String> under(Factor factor, Map<String, String> settings) {
    Pattern path =
        Pattern.compile(Pattern.quote(factor.name()).replace("*", "\\E[^.]+\\Q") + "(\\..*)?");
    return settings.entrySet().stream()
        .filter(e -> path.matcher(e.getKey()).matches())
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }
}
