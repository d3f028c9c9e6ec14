package eacc.cli;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The JVM in which tests start eacc. They start it about a hundred times, so it must start quickly.
 */
final class EaccJvm {
  private EaccJvm() {}

  /** Runs the jar if the build has got that far, and otherwise this test's own classes. */
  static List<String> command() throws IOException {
    String jar = System.getProperty("eacc.jar");
    if (jar == null) {
      return java("-cp", System.getProperty("java.class.path"), Main.class.getName());
    }
    return java("-XX:SharedArchiveFile=" + classArchive(jar), "-jar", jar);
  }

  /** The first test to get here makes it, as the launcher does. Each build removes it. */
  private static synchronized Path classArchive(String jar) throws IOException {
    Path folder = Files.createDirectories(Path.of(jar).resolveSibling("rehearsal"));
    Path archive = folder.resolve("classes.jsa");
    try (FileChannel turn = FileChannel.open(folder.resolve("lock"), CREATE, WRITE)) {
      turn.lock();
      if (!Files.exists(archive)) {
        Path log = folder.resolve("log");
        new ProcessBuilder(
                java("-XX:ArchiveClassesAtExit=" + archive, "-cp", jar, Rehearsal.class.getName()))
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start()
            .onExit()
            .join();
        assertThat(archive).as("the archive of classes; see %s", log).exists();
      }
    }
    return archive;
  }

  private static List<String> java(String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Djava.awt.headless=true"));
    command.addAll(List.of(arguments));
    return command;
  }
}
