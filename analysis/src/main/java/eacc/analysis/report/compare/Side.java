package eacc.analysis.report.compare;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Kind;
import eacc.analysis.report.reading.Design;
import eacc.analysis.report.reading.Factor;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.results.Settings;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One of the folders that are compared.
 *
 * @param name tells it from the others
 * @param matches its outcome for each condition of the reference that it has, by that one's index
 */
public record Side(String name, Study study, Map<Integer, Outcome> matches) {
  /** Matches a study's conditions with those of the reference, which may be the study itself. */
  public static Side of(String name, Study study, Study reference) {
    List<Factor> factors =
        Design.of(
                Stream.of(reference, study)
                    .flatMap(s -> s.outcomes().stream())
                    .map(Outcome::condition)
                    .toList())
            .factors();
    Map<Integer, Map<String, String>> theirs = new HashMap<>();
    Map<Integer, Map<String, String>> mine = new HashMap<>();
    Map<Integer, Outcome> matches = new TreeMap<>();
    for (Outcome wanted : reference.outcomes()) {
      for (Outcome offered : study.outcomes()) {
        Predicate<Factor> setAlike =
            factor -> {
              Map<String, String> one =
                  under(
                      factor,
                      theirs.computeIfAbsent(wanted.index(), i -> Settings.of(wanted.condition())));
              return !one.isEmpty()
                  && one.equals(
                      under(
                          factor,
                          mine.computeIfAbsent(
                              offered.index(), i -> Settings.of(offered.condition()))));
            };
        if (factors.stream().allMatch(factor -> alike(factor, wanted, offered, setAlike))
            && !wanted.measured().isEmpty()
            && !offered.measured().isEmpty()) {
          matches.putIfAbsent(wanted.index(), offered);
        }
      }
    }
    return new Side(name, study, matches);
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
  List<String> changes(Study reference) {
    Set<String> content = new LinkedHashSet<>();
    Map<String, String> changes = new TreeMap<>();
    // Calibrated rates decide a result only in a simulation.
    Kind kind = simulatedLike(reference) ? Kind.SIMULATED : Kind.REAL;
    matches.forEach(
        (index, outcome) -> {
          content.addAll(
              study.results().contentChanges(outcome.index(), reference.results(), index));
          Map<String, String> before = settings(reference.outcomes().get(index).condition(), kind);
          Map<String, String> after = settings(outcome.condition(), kind);
          Stream.concat(before.keySet().stream(), after.keySet().stream())
              .filter(path -> !Objects.equals(before.get(path), after.get(path)))
              .forEach(
                  path ->
                      changes.putIfAbsent(
                          path,
                          path
                              + " is "
                              + after.getOrDefault(path, "not set")
                              + " in place of "
                              + before.getOrDefault(path, "not set")));
        });
    study
        .results()
        .devices()
        .forEach(
            (device, now) -> {
              String was = reference.results().devices().getOrDefault(device, now).model();
              if (!was.equals(now.model())) {
                changes.put(
                    "~" + device,
                    "the model of "
                        + device
                        + " is \""
                        + now.model()
                        + "\" in place of \""
                        + was
                        + "\"");
              }
            });
    return Stream.concat(content.stream(), changes.values().stream()).toList();
  }

  /** Why a quantity of some matched condition is unlike the reference's; empty if none is. */
  Optional<String> unlike(Quantity quantity, Study reference) {
    return matches.entrySet().stream()
        .flatMap(
            match ->
                quantity
                    .unlike(
                        study,
                        match.getValue(),
                        reference,
                        reference.outcomes().get(match.getKey()))
                    .stream())
        .findFirst();
  }

  /** Whether both this folder and the reference hold simulations. */
  boolean simulatedLike(Study reference) {
    return Stream.of(reference, study).allMatch(s -> s.kind().equals(Kind.SIMULATED.label()));
  }

  private static Map<String, String> settings(Condition condition, Kind kind) {
    Map<String, String> settings = new HashMap<>(Settings.inEffect(condition, kind));
    settings.put("the revision of " + condition.policy(), String.valueOf(condition.revision()));
    return settings;
  }

  /** Where only one side sweeps a setting, the other's fixed value decides. */
  private static boolean alike(
      Factor factor, Outcome one, Outcome other, Predicate<Factor> setAlike) {
    String first = factor.valueOf(one.condition());
    String second = factor.valueOf(other.condition());
    return first.isEmpty() == second.isEmpty() ? factor.same(first, second) : setAlike.test(factor);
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
