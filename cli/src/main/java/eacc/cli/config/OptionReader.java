package eacc.cli.config;

import static eacc.analysis.keys.Words.quote;
import static eacc.cli.config.keys.ExperimentKeys.FILES;
import static eacc.cli.config.keys.ExperimentKeys.OPTIONS;
import static eacc.cli.config.keys.ExperimentKeys.PARAMETERS;

import eacc.analysis.keys.Spelling;
import eacc.analysis.keys.Words;
import eacc.analysis.model.InputFile;
import eacc.cli.config.keys.Fields;
import eacc.cli.config.keys.ParameterKeys;
import eacc.cli.config.yaml.Place;
import eacc.cli.config.yaml.Problems;
import eacc.cli.config.yaml.YamlNode;
import eacc.cli.config.yaml.YamlNode.Entry;
import eacc.cli.config.yaml.YamlNode.Mapping;
import eacc.cli.config.yaml.YamlTree;
import eacc.cli.plugin.Plugins;
import eacc.runner.trial.Options;
import eacc.runner.trial.Parameter;
import eacc.runner.trial.Parameters;
import eacc.runner.workload.Command;
import java.io.File;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Reads {@code options}, and asks the experiment's policies and workloads whether they agree. */
record OptionReader(
    Plugins plugins, List<String> policies, List<String> workloads, Problems problems) {
  /** What each option takes, by name. One whose workload refuses the parameters is left out. */
  Map<String, String> declared(Parameters parameters) {
    return ask(policies, parameters, Map.of(), reportedByRead -> {});
  }

  /** Only {@code users} are asked whether the values will do, since a variant may have others. */
  Map<String, String> read(
      Fields experiment, Parameters parameters, Map<String, InputFile> files, List<String> users) {
    Fields section = experiment.section(PARAMETERS);
    Consumer<IllegalArgumentException> tooSmall =
        e ->
            section.refuse(
                ParameterKeys.of(Parameter.PACKET_BYTES),
                e.getMessage() + "; change it, or the workload");
    int before = problems.count();
    Map<String, String> declared = ask(policies, parameters, Map.of(), tooSmall);
    if (problems.count() > before) {
      return Map.of();
    }
    Map<String, String> values = new TreeMap<>();
    Map<String, Place> places = new HashMap<>();
    for (Entry entry : experiment.named(OPTIONS, "{window: 50}")) {
      if (ships(entry)) {
        continue;
      }
      Optional<String> name = Spelling.match(entry.key(), declared.keySet());
      String value = experiment.read(OPTIONS, entry.value(), OPTIONS.form().reading());
      if (name.isEmpty()) {
        problems.add(entry.place(), unknown(entry.key(), declared));
      } else if (value != null) {
        values.put(name.get(), value);
        Place first = places.put(name.get(), entry.value().place());
        if (first != null) {
          problems.add(entry.place(), YamlTree.repeated(entry.key(), first));
        }
      }
    }
    ask(
        users,
        parameters,
        values,
        e -> {
          if (e instanceof Options.Refusal refusal) {
            String typed = values.getOrDefault(refusal.option(), "its default");
            problems.add(
                places.getOrDefault(refusal.option(), experiment.place(OPTIONS)),
                e.getMessage() + ", not " + quote(typed));
          } else {
            tooSmall.accept(e);
          }
        });
    if (problems.count() == before) {
      files.forEach((receiver, file) -> check(experiment, receiver, file, parameters, values));
    }
    return Collections.unmodifiableMap(values);
  }

  /** The files under the command's option {@code ship}. */
  List<InputFile> shipped(Fields experiment) {
    Map<String, InputFile> byName = new TreeMap<>();
    List<Entry> entries =
        experiment.node(OPTIONS) instanceof Mapping all ? all.entries() : List.of();
    for (Entry entry : entries.stream().filter(this::ships).toList()) {
      for (YamlNode item : entry.value().asList()) {
        InputFile file =
            experiment.read(
                OPTIONS, item, typed -> SettingsReader.file(item.place(), Words.line(typed)));
        if (file != null && byName.put(new File(file.path()).getName(), file) != null) {
          experiment.refuse(
              item.place(), OPTIONS, "two files to ship have the same name; rename one");
        }
      }
    }
    return List.copyOf(byName.values());
  }

  private boolean ships(Entry option) {
    return workloads.contains(Command.NAME) && Spelling.same(option.key(), Command.SHIP);
  }

  private void check(
      Fields experiment,
      String receiver,
      InputFile file,
      Parameters parameters,
      Map<String, String> values) {
    Place place = Objects.requireNonNull(experiment.node(FILES)).placeOf(receiver);
    for (String workload : workloads) {
      plugins
          .refusal(workload, parameters, values, Path.of(file.path()))
          .ifPresent(reason -> experiment.refuse(place, FILES, reason));
    }
  }

  private static String unknown(String typed, Map<String, String> declared) {
    if (Spelling.same(typed, Command.NAME)) {
      return "the option command belongs to that workload; add \"workload: command\"";
    }
    return "unknown option "
        + quote(typed)
        + "; "
        + (declared.isEmpty()
            ? "no policy or workload of this experiment has options, so remove it"
            : Spelling.advice(typed, declared.keySet()));
  }

  private Map<String, String> ask(
      List<String> asked,
      Parameters parameters,
      Map<String, String> values,
      Consumer<IllegalArgumentException> refused) {
    Map<String, String> declared = new LinkedHashMap<>();
    for (String policy : asked) {
      for (String workload : workloads) {
        try {
          declared.putAll(plugins.options(policy, workload, parameters, values));
        } catch (IllegalArgumentException e) {
          refused.accept(e);
        }
      }
    }
    return declared;
  }
}
