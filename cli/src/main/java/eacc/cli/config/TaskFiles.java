package eacc.cli.config;

import static eacc.analysis.keys.Words.quote;

import eacc.analysis.keys.Words;
import eacc.cli.config.keys.Limits;
import eacc.cli.config.yaml.InputPaths;
import eacc.cli.config.yaml.Place;
import eacc.runner.trial.TaskSpec;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The files that a pattern such as {@code photos/*.jpg} names. They share one folder, so their
 * results can keep their names.
 *
 * @param files in order of name
 */
record TaskFiles(String folder, List<TaskSpec.Input> files) {
  /** Fails with {@link IllegalArgumentException}. A folder stands for all of its files. */
  static TaskFiles find(Place place, String typed) {
    String path = Words.line(typed).replace('\\', '/');
    String name = path.substring(path.lastIndexOf('/') + 1);
    String before = path.substring(0, path.length() - name.length());
    if (before.matches(".*[*?].*")) {
      throw new IllegalArgumentException(
          "only a file's name can hold * or ?; put the files into one folder");
    }
    Path folder = InputPaths.resolve(place, before.isEmpty() ? "." : before);
    if (!name.matches(".*[*?].*") && Files.isDirectory(folder.resolve(name))) {
      folder = folder.resolve(name);
      name = "*";
    }
    if (!Files.isDirectory(folder)) {
      throw new IllegalArgumentException(
          "there is no folder " + folder.toAbsolutePath().normalize() + "; check the path");
    }
    try {
      List<TaskSpec.Input> files = list(folder, name);
      if (files.isEmpty()) {
        throw new IllegalArgumentException(
            "no file in "
                + folder.toRealPath()
                + " matches "
                + quote(name)
                + "; check the pattern");
      }
      return new TaskFiles(folder.toRealPath().toString(), files);
    } catch (IOException | DirectoryIteratorException e) {
      throw new IllegalArgumentException(folder + " cannot be read; check its permissions", e);
    }
  }

  /** As in a shell, a wildcard passes over hidden files. */
  private static List<TaskSpec.Input> list(Path folder, String wildcards) throws IOException {
    String regex = Pattern.quote(wildcards).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q");
    Pattern pattern =
        Pattern.compile(wildcards.startsWith(".") ? regex : "(?!\\.)" + regex, Pattern.DOTALL);
    List<TaskSpec.Input> files = new ArrayList<>();
    try (DirectoryStream<Path> all = Files.newDirectoryStream(folder)) {
      for (Path file : all) {
        if (pattern.matcher(String.valueOf(file.getFileName())).matches()
            && Files.isRegularFile(file)) {
          files.add(input(file));
        }
        if (files.size() > Limits.TASK_FILES) {
          throw new IllegalArgumentException(
              "more files match than the limit of "
                  + Words.grouped(Limits.TASK_FILES)
                  + "; narrow the pattern");
        }
      }
    }
    files.sort(Comparator.comparing(TaskSpec.Input::name));
    return List.copyOf(files);
  }

  private static TaskSpec.Input input(Path file) throws IOException {
    String name = String.valueOf(file.getFileName());
    if (!name.matches("[^\\p{Cc}\\\\\\uFFFD]+")) {
      throw new IllegalArgumentException(
          "the name "
              + quote(name)
              + " has a control character or a backslash, or is not in this"
              + " computer's encoding; rename the file, or set a UTF-8 locale (LANG=C.UTF-8)");
    } else if (!Files.isReadable(file)) {
      throw new IllegalArgumentException("you may not read " + file + "; check its permissions");
    } else if (Files.size(file) > TaskSpec.LARGEST_BYTES) {
      throw new IllegalArgumentException(
          name
              + " is larger than a task's limit of "
              + (TaskSpec.LARGEST_BYTES >> 20)
              + " MiB; split it");
    }
    return new TaskSpec.Input(name, (int) Files.size(file));
  }
}
