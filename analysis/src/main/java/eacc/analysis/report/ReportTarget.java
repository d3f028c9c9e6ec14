package eacc.analysis.report;

import eacc.analysis.results.FileNames;
import eacc.analysis.results.Manifest;
import eacc.analysis.results.MergedResults;
import eacc.analysis.results.ResultsFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One experiment's results, and the folder that its report goes into. */
record ReportTarget(MergedResults results, Path folder) {
  /** Deep enough for a folder of shards, each with a folder for each experiment. */
  private static final int DEPTH = 2;

  /** Finds the experiments in the given folders. */
  static List<ReportTarget> of(List<Path> given, Path out) throws IOException {
    List<ResultsFolder> found = new ArrayList<>();
    for (Path path : given) {
      List<Path> inside = search(path, DEPTH);
      (inside.isEmpty() ? List.of(path) : inside)
          .forEach(folder -> found.add(ResultsFolder.open(folder)));
    }
    boolean named = given.stream().allMatch(ResultsFolder::exists);
    boolean sharded = found.stream().anyMatch(folder -> folder.manifest().shard() != null);
    Map<String, List<ResultsFolder>> experiments = new LinkedHashMap<>();
    boolean oneRun =
        found.stream().allMatch(folder -> isChild(folder.path(), out))
            && found.stream().map(folder -> folder.manifest().shard()).distinct().count() == 1;
    for (ResultsFolder folder : found) {
      // Shards that the user names must all belong together; merging says why if they do not.
      String key = named && sharded && !oneRun ? "" : key(folder, named, out);
      experiments.computeIfAbsent(key, k -> new ArrayList<>()).add(folder);
    }
    FileNames names = new FileNames();
    names.claim("report");
    List<ReportTarget> targets = new ArrayList<>();
    for (List<ResultsFolder> folders : experiments.values()) {
      Path home = experiments.size() == 1 ? out : home(folders, out, names);
      targets.add(new ReportTarget(new MergedResults(folders), home.resolve("report")));
    }
    return targets;
  }

  /** Whole runs that merely share a parent folder stay apart, even under one experiment's name. */
  private static String key(ResultsFolder folder, boolean named, Path out) {
    Manifest manifest = folder.manifest();
    return manifest.shard() != null || (named && !isChild(folder.path(), out))
        ? "name " + manifest.experiment().name()
        : "path " + absolute(folder.path());
  }

  private static Path home(List<ResultsFolder> folders, Path out, FileNames names) {
    Path first = absolute(folders.get(0).path());
    if (folders.size() == 1 && first.startsWith(absolute(out)) && !first.equals(absolute(out))) {
      return out.resolve(absolute(out).relativize(first));
    }
    String name = folders.get(0).manifest().experiment().name();
    Path home = out.resolve(names.claim(name));
    while (ResultsFolder.exists(home)) {
      home = out.resolve(names.claim(name));
    }
    return home;
  }

  private static boolean isChild(Path folder, Path parent) {
    return absolute(parent).equals(absolute(folder).getParent());
  }

  private static Path absolute(Path path) {
    return path.toAbsolutePath().normalize();
  }

  private static List<Path> search(Path path, int depth) throws IOException {
    if (ResultsFolder.exists(path)) {
      return List.of(path);
    }
    List<Path> found = new ArrayList<>();
    if (depth > 0 && Files.isDirectory(path) && Files.isReadable(path)) {
      try (Stream<Path> children = Files.list(path)) {
        for (Path child : children.sorted().toList()) {
          found.addAll(search(child, depth - 1));
        }
      }
    }
    return found;
  }
}
