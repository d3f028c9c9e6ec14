package eacc.analysis.report.pages;

import eacc.analysis.model.Device;
import eacc.analysis.model.DeviceInfo;
import eacc.analysis.report.judging.ExpectationCheck;
import eacc.analysis.report.pages.PageSection.Listing;
import eacc.analysis.report.reading.Case;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.TrialFigures;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.report.tables.Table;
import eacc.analysis.results.Manifest;
import eacc.analysis.results.Settings;
import eacc.analysis.results.Shard;
import eacc.analysis.results.TrialRecord;
import eacc.analysis.results.facts.FactTally;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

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
    return new PageSection(
        "Expectations", List.of(), List.of(), List.of(new Listing("Expectations", table, "")));
  }

  public static PageSection failures(Study study) throws IOException {
    List<TrialFigures> failed = study.trials().filter(trial -> !trial.measured()).toList();
    List<TrialRecord> attempts = study.results().earlierAttempts();
    List<Listing> tables = new ArrayList<>();
    if (!failed.isEmpty()) {
      Table<TrialFigures> table =
          new Table<>(failed)
              .text("trial", t -> study.results().name(t.id()))
              .labelledKeys(study.design().columns(), t -> study.outcomes().get(t.id().condition()))
              .text("status", TrialFigures::status)
              .text("detail", TrialFigures::detail);
      tables.add(new Listing("Failed trials, left out of every average", table, "trials.csv"));
    }
    if (!attempts.isEmpty()) {
      Table<TrialRecord> table =
          new Table<>(attempts)
              .text("folder", a -> "attempts/" + a.id() + "-a" + a.attempt())
              .text("status", a -> a.status().label())
              .text("detail", a -> Objects.toString(a.detail(), ""));
      tables.add(new Listing("Earlier attempts, which were tried again", table, ""));
    }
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
    return new PageSection("Failed trials", List.of(words), List.of(), tables);
  }

  public static PageSection provenance(Study study) {
    Manifest manifest = study.results().manifest();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("kind", study.origin().words() + ": " + meaning(manifest));
    facts.put("testbed", study.experiment().testbed().name());
    study.design().factors().forEach(factor -> facts.put(factor.name(), some(factor.values())));
    facts.put(
        "policy revision",
        some(
            study.outcomes().stream()
                .map(o -> o.policy() + " " + o.condition().revision())
                .distinct()
                .toList()));
    facts.put("seeds", some(study.results().seeds().stream().map(String::valueOf).toList()));
    if (!study.results().shards().isEmpty()) {
      facts.put("shards", some(study.results().shards().stream().map(Shard::toString).toList()));
    }
    if (!study.savedAt().isEmpty()) {
      facts.put(
          "trials saved",
          seconds(study.savedAt().first()) + " to " + seconds(study.savedAt().last()));
      facts.put("measured by", "eacc " + Wording.list(List.copyOf(study.toolVersions())));
    }
    facts.put("results format", String.valueOf(manifest.format()));
    return new PageSection(
        "Provenance",
        List.of(
            "The settings are those in effect. A constant such as M can have several values"
                + " without being swept, if eacc fitted it to each condition's rates."),
        List.of(),
        List.of(
            new Listing("The run", pairs("fact", facts), ""),
            new Listing("Devices", devices(study), ""),
            new Listing("Settings", pairs("setting", settings(study)), "")));
  }

  /** Empty where the devices are virtual or simulated. */
  public static Optional<PageSection> states(Study study) {
    Table<FactTally.Row> table =
        new Table<>(study.facts().rows())
            .text("device", FactTally.Row::device)
            .text("state", FactTally.Row::fact)
            .text("in the trials", FactTally.Row::values);
    return table.size() == 0
        ? Optional.empty()
        : Optional.of(
            new PageSection(
                "State of the devices",
                List.of("device-states.csv has each trial's."),
                List.of(),
                List.of(new Listing("State of the devices", table, "device-states.csv"))));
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
    values.forEach((path, set) -> settings.put(path, some(List.copyOf(set))));
    return settings;
  }

  private static Table<Map.Entry<String, String>> pairs(String name, Map<String, String> values) {
    return new Table<>(List.copyOf(values.entrySet()))
        .text(name, Map.Entry::getKey)
        .text("value", Map.Entry::getValue);
  }

  private static String some(List<String> values) {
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
