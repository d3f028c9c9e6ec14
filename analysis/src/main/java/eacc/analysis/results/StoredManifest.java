package eacc.analysis.results;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import eacc.analysis.model.Condition;
import eacc.analysis.model.DeviceInfo;
import eacc.analysis.model.Experiment;
import eacc.analysis.model.Kind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The content of {@code manifest.json}. A condition keeps its number for good, so that no saved
 * trial is ever renamed or rewritten, however the experiment grows.
 *
 * @param whole its experiment has every condition and seed that the folder has ever had
 * @param currentConditions the numbers of the conditions that the last run asked for, in its order
 * @param currentSeeds the seeds that the last run asked for
 * @param provenance one for each of the experiment's conditions
 */
record StoredManifest(
    @JsonUnwrapped Manifest whole,
    List<Integer> currentConditions,
    List<Long> currentSeeds,
    List<Provenance> provenance) {
  private static final String SETTINGS = "settings";

  /** That of a folder with nothing in it yet. */
  static StoredManifest empty(Manifest run) {
    Manifest none = run.with(Manifest::experiment, run.experiment().with(List.of(), List.of()));
    return new StoredManifest(none, List.of(), List.of(), List.of());
  }

  /**
   * The experiment with only its current conditions, as everything outside this package sees it.
   */
  Manifest current() {
    List<Condition> conditions = currentConditions.stream().map(this::condition).toList();
    return whole.with(
        Manifest::experiment, whole.experiment().with(Experiment::conditions, conditions));
  }

  StoredManifest withDevices(Kind kind, Map<String, DeviceInfo> devices) {
    Manifest next = whole.with(Manifest::kind, kind).with(Manifest::devices, devices);
    return new StoredManifest(next, currentConditions, currentSeeds, provenance);
  }

  /** Looks among all conditions that the folder has ever had, and prefers the current ones. */
  Matching match(List<Identity> wanted) {
    Set<Integer> preferred = new LinkedHashSet<>(currentConditions);
    List<Identity> held = new ArrayList<>();
    for (int number = 0; number < provenance.size(); number++) {
      held.add(identity(number));
      preferred.add(number);
    }
    return new Matching(held, preferred, wanted);
  }

  /** With a run's conditions and seeds as the current ones. The lists follow its conditions. */
  StoredManifest extendedTo(
      Manifest run,
      List<Identity> identities,
      List<Map<String, String>> hashes,
      Matching matching) {
    Experiment asked = run.experiment();
    List<Condition> all = new ArrayList<>(whole.experiment().conditions());
    List<Provenance> origins = new ArrayList<>(provenance);
    List<Integer> current = new ArrayList<>();
    String addedAt = all.isEmpty() ? null : run.createdAt();
    for (int i = 0; i < identities.size(); i++) {
      Integer number = matching.partner(i);
      if (number == null) {
        number = all.size();
        all.add(asked.conditions().get(i));
        origins.add(new Provenance(Map.of(), identities.get(i).settingsHash(), addedAt));
      }
      all.set(number, asked.conditions().get(i));
      origins.set(number, origins.get(number).with(hashes.get(i)));
      current.add(number);
    }
    List<Long> seeds =
        Stream.concat(whole.experiment().seeds().stream(), asked.seeds().stream())
            .distinct()
            .toList();
    Manifest next =
        run.with(Manifest::createdAt, whole.createdAt())
            .with(Manifest::kind, whole.kind())
            .with(Manifest::devices, whole.devices())
            .with(Manifest::experiment, asked.with(seeds, all));
    return new StoredManifest(next, current, asked.seeds(), origins);
  }

  Secrets secrets() {
    return Secrets.of(whole.experiment());
  }

  Condition condition(int number) {
    return whole.experiment().conditions().get(number);
  }

  Identity identity(int number) {
    return Identity.of(condition(number), whole.kind(), provenance.get(number).hashes());
  }

  List<Identity> currentIdentities() {
    return currentConditions.stream().map(this::identity).toList();
  }

  /** What each trial of a condition records. */
  Map<String, String> trialIdentity(int number) {
    Map<String, String> summary = identity(number).summary();
    summary.computeIfAbsent(SETTINGS, key -> provenance.get(number).settings());

    return summary;
  }

  /** Throws for a trial that was measured otherwise, as one copied from another folder may be. */
  void checkBelongs(TrialRecord trial) throws IOException {
    Provenance own = provenance.get(trial.condition());
    Condition condition = condition(trial.condition());
    Map<String, String> expected = Identity.withPlugins(condition, own.hashes());
    expected.computeIfAbsent(SETTINGS, key -> own.settings());
    if (trial.identity().isEmpty() && own.settings() != null) {
      throw new IOException("it was measured by an earlier release than this folder's trials");
    }
    for (Map.Entry<String, String> entry : expected.entrySet()) {
      if (!entry
          .getValue()
          .equals(trial.identity().getOrDefault(entry.getKey(), entry.getValue()))) {
        throw new IOException("it differs from this folder's trials in its " + entry.getKey());
      }
    }
  }

  void check() throws IOException {
    int count = whole.experiment().conditions().size();
    if (currentConditions.isEmpty()) {
      throw new IOException("it has no conditions");
    }
    if (provenance.size() != count
        || currentConditions.stream().filter(n -> n >= 0 && n < count).distinct().count()
            != currentConditions.size()) {
      throw new IOException("its lists of conditions do not agree");
    }
  }
}
