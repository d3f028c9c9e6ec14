package eacc.cli.config;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import eacc.analysis.model.BadInputException;
import eacc.analysis.model.Experiment;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** A folder with a user's files in it. It starts with the testbed {@code lab.yaml}. */
record Desk(Path folder) {
  static final Path PROJECT = Path.of("..").toAbsolutePath().normalize();

  static final String LAB =
      """
      name: lab
      network: {scenario: wifi-direct, rate: 20 Mbps}
      devices:
        source: {role: source}
        r1: {role: receiver, compute: 1.5 Mbps}
        h1: {role: helper, compute: 1.5 Mbps}
        h2: {role: helper, compute: 3 Mbps}
      """;

  static Desk in(Path folder) {
    Desk desk = new Desk(folder);
    desk.write("lab.yaml", LAB);
    return desk;
  }

  static List<Path> projectFiles(String below, String ending) throws IOException {
    try (Stream<Path> all = Files.walk(PROJECT.resolve(below))) {
      return all.filter(file -> file.toString().endsWith(ending)).sorted().toList();
    }
  }

  Path write(String name, String text) {
    return write(name, text.getBytes(StandardCharsets.UTF_8));
  }

  Path write(String name, byte[] bytes) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      return Files.write(folder.resolve(name), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Makes a file of zeros that takes no room, and returns its name. */
  String sparse(String name, long bytes) {
    try (RandomAccessFile file = new RandomAccessFile(folder.resolve(name).toFile(), "rw")) {
      file.setLength(bytes);
      return name;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void writeManualsPlugin(String className) throws IOException {
    for (String block : Files.readString(PROJECT.resolve("docs/extending.md")).split("```", -1)) {
      if (block.startsWith("java") && block.contains("class " + className + " ")) {
        write(className + ".java", block.substring("java".length()));
      }
    }
  }

  /** Reads these lines as {@code run.yaml}, an experiment on {@code lab.yaml}. */
  Experiment read(String lines) {
    return read(lines, Overrides.NONE);
  }

  Experiment read(String lines, Overrides overrides) {
    return ExperimentFile.read(write("run.yaml", lines + "\ntestbed: lab.yaml\n"), overrides);
  }

  String refusal(String lines) {
    return refusal(() -> read(lines));
  }

  /** The message, with the folder left out of its paths. */
  String refusal(Runnable reading) {
    BadInputException refusal = catchThrowableOfType(BadInputException.class, reading::run);
    return Objects.requireNonNull(refusal, "the input was accepted")
        .getMessage()
        .replace(folder + File.separator, "");
  }
}
