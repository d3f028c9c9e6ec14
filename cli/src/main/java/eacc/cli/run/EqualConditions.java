package eacc.cli.run;

import eacc.analysis.model.Condition;
import eacc.analysis.model.InputFile;
import eacc.analysis.model.Kind;
import eacc.analysis.model.Plugin;
import eacc.analysis.results.Settings;
import eacc.runner.trial.Parameter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Finds the conditions that a simulation cannot tell apart, so that one can stand for the rest. */
final class EqualConditions {
  private static final Set<Parameter> BACKPRESSURE =
      Set.of(
          Parameter.M,
          Parameter.ADMIT_LIMIT,
          Parameter.PROCESS_LIMIT,
          Parameter.RELEASE_LIMIT,
          Parameter.BURST,
          Parameter.SOCKET_LIMIT);

  private static final Set<Parameter> BATCH = Set.of(Parameter.BATCH);

  /** What each policy never reads. One that is not listed is taken to read everything. */
  private static final Map<String, List<Set<Parameter>>> UNREAD =
      Map.of(
          "eacc", List.of(BATCH),
          "eacc-ideal", List.of(BATCH),
          "work-stealing", List.of(BACKPRESSURE),
          "cooperation", List.of(BACKPRESSURE, BATCH),
          "no-cooperation", List.of(BACKPRESSURE, BATCH),
          "eacc-adaptive", List.of(BACKPRESSURE, BATCH),
          "eacc-delay", List.of(BACKPRESSURE, BATCH));

  private record Key(
      String policy,
      int revision,
      String workload,
      List<Plugin> plugins,
      Map<String, InputFile> files,
      Map<String, String> settings) {}

  private record Claim(String policy, int revision, Parameter parameter) {}

  private final Map<Claim, Boolean> confirmed = new HashMap<>();

  private EqualConditions() {}

  /** For each condition, the indices of those that equal it, its own among them. */
  static List<List<Integer>> of(List<Condition> conditions) {
    EqualConditions finder = new EqualConditions();
    List<Parameter> swept =
        Stream.of(Parameter.values()).filter(p -> varies(p, conditions)).toList();
    Map<Key, List<Integer>> groups = new HashMap<>();
    List<List<Integer>> byCondition = new ArrayList<>();
    for (Condition condition : conditions) {
      List<Integer> group =
          groups.computeIfAbsent(finder.key(condition, swept), key -> new ArrayList<>());
      group.add(byCondition.size());
      byCondition.add(group);
    }
    return byCondition;
  }

  private Key key(Condition condition, List<Parameter> swept) {
    Map<String, String> settings = new HashMap<>(Settings.inEffect(condition, Kind.SIMULATED));
    for (Parameter parameter : swept) {
      // A plug-in is handed every parameter, and may read any.
      if (condition.plugins().isEmpty()
          && confirmed.computeIfAbsent(
              new Claim(condition.policy(), condition.revision(), parameter), this::unread)) {
        settings.remove("parameters." + parameter.key());
      }
    }
    return new Key(
        condition.policy(),
        condition.revision(),
        condition.workload(),
        condition.plugins(),
        condition.files(),
        settings);
  }

  /** The list is not trusted alone, since the policy may have been edited to read the parameter. */
  private boolean unread(Claim claim) {
    Parameter parameter = claim.parameter();
    if (UNREAD.getOrDefault(claim.policy(), List.of()).stream()
        .noneMatch(set -> set.contains(parameter))) {
      return false;
    }
    List<Condition> trials = ReferenceTrials.general(claim.policy(), claim.revision());
    return DoubleStream.of(parameter.least(), parameter.most())
            .mapToObj(v -> trials.stream().map(t -> ReferenceTrials.with(t, parameter, v)).toList())
            .map(Fingerprint::ofSimulating)
            .distinct()
            .count()
        == 1;
  }

  private static boolean varies(Parameter parameter, List<Condition> conditions) {
    return conditions.stream().map(c -> c.parameters().get(parameter)).distinct().count() > 1;
  }
}
