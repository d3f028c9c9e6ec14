package eacc.cli.command.reproduce;

import eacc.analysis.model.BadInputException;
import eacc.analysis.model.Condition;
import eacc.analysis.model.InputFile;
import eacc.analysis.model.Sha256;
import eacc.analysis.model.Tasks;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.results.ContentHashes;
import eacc.analysis.results.MergedResults;
import eacc.analysis.results.Secrets;
import eacc.cli.config.yaml.InputPaths;
import eacc.cli.run.trial.InputHashes;
import eacc.runner.workload.Command;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Finds on this computer the files that a folder only names: an input by its content, and a file
 * that an option names by its name.
 */
final class SuppliedFiles {
  /** Without a recorded hash, a file is known by its name and size. */
  private record Wanted(InputFile file, Optional<String> hash) {}

  private final Path folder;
  private final MergedResults results;
  private final Set<Path> supplied = new LinkedHashSet<>();
  private final List<Path> candidates = new ArrayList<>();
  private final Map<Wanted, InputFile> found = new HashMap<>();
  private final InputHashes contents = new InputHashes();
  private final Set<String> missing = new LinkedHashSet<>();

  /** An input may also be in the results folder, or in the working folder. */
  SuppliedFiles(Path folder, MergedResults results, List<Path> places) throws IOException {
    this.folder = folder;
    this.results = results;
    for (Path place : places) {
      if (!Files.exists(place)) {
        throw new BadInputException("--input: there is no file or folder " + place);
      }
      filesAt(place).forEach(file -> supplied.add(Path.of(InputPaths.absolute(file))));
    }
    candidates.addAll(supplied);
    if (results.manifest().experiment().conditions().stream().anyMatch(c -> !c.files().isEmpty())) {
      candidates.addAll(filesAt(folder));
      candidates.addAll(filesAt(Path.of(".")));
    }
  }

  /** The condition with this computer's paths. What cannot be found awaits {@link #requireAll}. */
  Condition in(Condition stored, boolean simulated) {
    Map<String, InputFile> files = new TreeMap<>(stored.files());
    files.replaceAll(
        (receiver, file) ->
            found.computeIfAbsent(
                new Wanted(file, results.inputHash(stored, receiver)), this::find));
    Map<String, String> options = new TreeMap<>(stored.options());
    options.replaceAll((option, value) -> Secrets.withPaths(value, name -> pathOf(name, option)));
    Condition restored = stored.with(Condition::files, files).with(Condition::options, options);
    if (simulated) {
      // Of tasks, a simulation needs only the sizes, which the folder has.
      return restored;
    }
    Map<String, Tasks> tasks = new TreeMap<>(stored.tasks());
    tasks.replaceAll(
        (receiver, own) -> own.folder() == null ? own : located(stored, receiver, own));
    List<InputFile> shipped =
        stored.shipped().stream()
            .map(file -> new InputFile(pathOf(file.path(), Command.SHIP), file.bytes(), null))
            .toList();
    if (!shipped.isEmpty() && !areThoseOf(stored, ContentHashes.SHIPPED, shipped)) {
      missing.add("the files of the option ship, with the content that they had");
    }
    return restored.with(Condition::tasks, tasks).with(Condition::shipped, shipped);
  }

  /** In the first supplied folder that has all the tasks' files. */
  private Tasks located(Condition condition, String receiver, Tasks stored) {
    Optional<Tasks> here =
        supplied.stream()
            .map(path -> String.valueOf(path.getParent()))
            .distinct()
            .map(place -> new Tasks(stored.spec(), place))
            .filter(own -> areThoseOf(condition, ContentHashes.taskFiles(receiver), own.files()))
            .findFirst();
    if (here.isEmpty()) {
      missing.add(
          "the folder %s, with the files of the tasks of %s".formatted(stored.folder(), receiver));
    }
    return here.orElse(stored);
  }

  private boolean areThoseOf(Condition stored, String key, List<InputFile> files) {
    Optional<String> hash = results.contentHash(stored, key);
    return hash.isPresent()
        && files.stream().allMatch(file -> supplied.contains(Path.of(file.path())))
        && hash.equals(ContentHashes.ofAll(files, contents::of));
  }

  void requireAll() {
    if (!missing.isEmpty()) {
      throw new BadInputException(
          folder
              + " needs files that it does not hold:\n  "
              + String.join("\n  ", missing.stream().map(Wording::printable).toList())
              + "\nName each, or a folder that holds them, with --input.");
    }
  }

  private InputFile find(Wanted wanted) {
    InputFile file = wanted.file();
    String hash = wanted.hash().orElse("unknown");
    String other = "";
    try {
      for (Path path : candidates) {
        if (Files.size(path) == file.bytes()
            && (wanted.hash().isEmpty()
                ? named(path, file.path())
                : Sha256.of(path).equals(hash))) {
          return new InputFile(InputPaths.absolute(path), file.bytes(), file.output());
        } else if (named(path, file.path())) {
          other = " (" + path + " has other content)";
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    missing.add(
        "%s, of %s bytes, with SHA-256 %s%s".formatted(file.path(), file.bytes(), hash, other));
    return file;
  }

  private String pathOf(String name, String option) {
    Optional<Path> path = supplied.stream().filter(each -> named(each, name)).findFirst();
    if (path.isEmpty()) {
      missing.add(name + ", which the option " + option + " names");
    }
    return path.map(InputPaths::absolute).orElse(name);
  }

  private static boolean named(Path path, String name) {
    return String.valueOf(path.getFileName()).equals(name);
  }

  private static List<Path> filesAt(Path place) throws IOException {
    try (Stream<Path> paths = Files.isDirectory(place) ? Files.list(place) : Stream.of(place)) {
      return paths.filter(Files::isRegularFile).filter(Files::isReadable).sorted().toList();
    }
  }
}
