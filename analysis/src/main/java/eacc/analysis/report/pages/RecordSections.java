package eacc.analysis.report.pages;

import eacc.analysis.model.Device;
import eacc.analysis.model.DeviceInfo;
import eacc.analysis.report.judging.ExpectationCheck;
import eacc.analysis.report.reading.Case;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.TrialFigures;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.report.tables.Table;
import eacc.analysis.results.Manifest;
import eacc.analysis.results.MergedResults;
import eacc.analysis.results.Settings;
import eacc.analysis.results.TrialRecord;
import eacc.analysis.results.facts.FactTally;
import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** The sections on how the results came about: expectations, failures and provenance. */
public final class RecordSections {
  private static final int MOST_VALUES = 12;

  private RecordSections() {}

  public static PageSection expectations(List<ExpectationCheck> verdicts) {
    Table<ExpectationCheck> table =
        new Table<>(verdicts)
            .text("verdict", v -> v.state().label())
            .text("expectation", ExpectationCheck::claim)
            .text("found", ExpectationCheck::found);
    return PageSection.of("Expectations", "", List.of(), new PageTable("Expectations", table, ""));
  }

  public static PageSection failures(Study study) throws IOException {
    List<TrialFigures> failed = study.trials().filter(trial -> !trial.measured()).toList();
    List<TrialRecord> attempts = study.results().earlierAttempts();
    Table<TrialFigures> leftOut =
        new Table<>(failed)
            .text("trial", t -> study.results().name(t.id()))
            .labelledKeys(study.design().columns(), t -> study.outcomes().get(t.id().condition()))
            .text("status", TrialFigures::status)
            .text("detail", TrialFigures::detail);
    Table<TrialRecord> repeated =
        new Table<>(attempts)
            .text("folder", a -> "attempts/" + a.id() + "-a" + a.attempt())
            .text("status", a -> a.status().label())
            .text("detail", a -> Objects.toString(a.detail(), ""));
    String words =
        (failed.isEmpty() ? "None" : String.valueOf(failed.size()))
            + " of "
            + Wording.count(study.trials().count(), "trial")
            + " failed."
            + (attempts.isEmpty()
                ? ""
                : " The logs of "
                    + Wording.count(attempts.size(), "earlier attempt")
                    + " are kept.");
    return PageSection.of(
        "Failed trials",
        words,
        List.of(),
        new PageTable("Failed trials, left out of every average", leftOut, "trials.csv"),
        new PageTable("Earlier attempts, which were tried again", repeated, ""));
  }

  public static PageSection provenance(Study study) {
    MergedResults results = study.results();
    List<TrialRecord> records =
        study.trials().flatMap(trial -> Stream.ofNullable(trial.record())).toList();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("kind", study.origin().words() + ": " + meaning(results.manifest()));
    facts.put("testbed", study.experiment().testbed().name());
    study
        .design()
        .factors()
        .forEach(factor -> facts.put(factor.name(), some(factor.values().stream())));
    facts.put(
        "policy revision",
        some(study.outcomes().stream().map(o -> o.policy() + " " + o.condition().revision())));
    facts.put("seeds", some(results.seeds().stream()));
    if (!results.shards().isEmpty()) {
      facts.put("shards", some(results.shards().stream()));
    }
    if (!records.isEmpty()) {
      List<String> times = records.stream().map(record -> seconds(record.savedAt())).toList();
      facts.put("trials saved", Collections.min(times) + " to " + Collections.max(times));
      facts.put(
          "measured by",
          "eacc "
              + Wording.list(
                  records.stream().map(TrialRecord::toolVersion).distinct().sorted().toList()));
    }
    facts.put("results format", String.valueOf(results.manifest().format()));
    return PageSection.of(
        "Provenance",
        "The settings are those in effect. A constant such as M can have several values without being swept, if eacc fitted it to each condition's rates.",
        List.of(),
        new PageTable("The run", pairs("fact", facts), ""),
        new PageTable("Devices", devices(study), ""),
        new PageTable("Settings", pairs("setting", settings(study)), ""));
  }

  /** Empty where the devices are virtual or simulated. */
  public static PageSection states(Study study) {
    Table<FactTally.Row> table =
        new Table<>(Study.facts(study.outcomes()).rows())
            .text("device", FactTally.Row::device)
            .text("state", FactTally.Row::fact)
            .text("in the trials", FactTally.Row::values);
    return PageSection.of(
        "State of the devices",
        "device-states.csv has each trial's.",
        List.of(),
        new PageTable("State of the devices", table, "device-states.csv"));
  }

  private static String meaning(Manifest manifest) {
    return switch (manifest.kind()) {
      case REAL -> "measured on real devices";
      case EMULATED ->
          "real processes and sockets, but some devices, processing rates or links are virtual";
      case SIMULATED -> "the policies ran in virtual time, on no device";
    };
  }

  private static Table<Device> devices(Study study) {
    Map<String, DeviceInfo> infos = study.results().devices();
    Function<Device, Optional<DeviceInfo>> info =
        device -> Optional.ofNullable(infos.get(device.name()));
    Table<Device> table =
        new Table<>(study.experiment().testbed().devices())
            .text("device", Device::name)
            .text("role", d -> d.role().name().toLowerCase(Locale.ROOT).replace('_', ' '));
    if (!infos.isEmpty()) {
      table
          .text("model", d -> info.apply(d).map(DeviceInfo::model).orElse(""))
          .text("system", d -> info.apply(d).map(DeviceInfo::system).orElse(""))
          .text("build", d -> info.apply(d).map(DeviceInfo::build).orElse(""));
    }
    return table.text("note", d -> Objects.toString(d.note(), ""));
  }

  /** Each setting with the values that it takes in any condition. */
  private static Map<String, String> settings(Study study) {
    Map<String, Set<String>> values = new LinkedHashMap<>();
    for (Case each : study.cases()) {
      Settings.of(each.outcomes().get(0).condition())
          .forEach(
              (path, value) ->
                  values.computeIfAbsent(path, key -> new LinkedHashSet<>()).add(value));
    }
    values.remove("devices");
    Map<String, String> settings = new LinkedHashMap<>();
    values.forEach((path, set) -> settings.put(path, some(set.stream())));
    return settings;
  }

  private static Table<Map.Entry<String, String>> pairs(String name, Map<String, String> values) {
    return new Table<>(List.copyOf(values.entrySet()))
        .text(name, Map.Entry::getKey)
        .text("value", Map.Entry::getValue);
  }

  private static String some(Stream<?> items) {
    List<String> values = items.map(String::valueOf).distinct().toList();
    return values.size() <= MOST_VALUES
        ? String.join(", ", values)
        : String.join(", ", values.subList(0, MOST_VALUES - 1))
            + " ... "
            + values.get(values.size() - 1)
            + " ("
            + values.size()
            + " in all)";
  }

  private static String seconds(String instant) {
    return instant.replace('T', ' ').replaceAll("(\\.\\d+)?Z$", " UTC");
  }
}
