package eacc.cli.command.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.cli.plugin.ClassReferences;
import eacc.testing.Programs;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The release archive stands alone. Maven runs this once it has made the archive. */
@Tag("slow")
class ArchiveIT {
  private static final Pattern LINK = Pattern.compile("]\\((?!\\w+:|#)([^)#]+)");
  private static final Pattern PATH =
      Pattern.compile(
          "(?<![\\w./-])((?:bin|docs|schemas|scripts|share|testbeds)/[\\w./-]*\\w)(?![\\w./-]*\\*)");

  @TempDir static Path folder;
  private static Path home;

  @BeforeAll
  static void unpack() throws Exception {
    Path archive = Path.of(System.getProperty("eacc.archive"));
    run(Programs.require("tar").toString(), "-xzf", archive.toString());
    home = folder.resolve(archive.getFileName().toString().replace(".tar.gz", ""));
    // The launcher archives its classes at the lowest priority, which other tests would starve.
    Path nice = Files.createDirectory(folder.resolve("tools")).resolve("nice");
    Files.writeString(nice, "#!/bin/sh\nshift 2\nexec \"$@\"\n");
    assertThat(nice.toFile().setExecutable(true)).isTrue();
  }

  private static String run(String... command) throws Exception {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("EACC_CACHE", folder.resolve("cache").toString());
    builder.environment().put("PATH", folder.resolve("tools") + ":" + System.getenv("PATH"));
    Process process = builder.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }

  private static List<Path> files(String place, String ending) throws IOException {
    try (Stream<Path> all = Files.walk(home.resolve(place))) {
      return all.filter(file -> file.toString().endsWith(ending)).toList();
    }
  }

  @Test
  void itHoldsAllThatItsManualNames() throws IOException {
    List<Path> named = new ArrayList<>();
    for (Path page : files("", ".md")) {
      String text = Files.readString(page);
      LINK.matcher(text).results().forEach(link -> named.add(page.resolveSibling(link.group(1))));
      PATH.matcher(text).results().forEach(path -> named.add(home.resolve(path.group(1))));
    }
    assertThat(named).contains(home.resolve("scripts/slurm-job"));
    assertThat(named).filteredOn(path -> !Files.exists(path)).isEmpty();
    assertThat(home.resolve("scripts/slurm-job")).isExecutable();
    for (String kind : List.of("experiment", "testbed")) {
      assertThat(home.resolve("schemas/" + kind + ".schema.json"))
          .content()
          .contains("\"wifi-rate\"");
    }
    for (String type : ApiPages.INTERFACE) {
      assertThat(home.resolve("share/javadoc/" + type.replace('.', '/') + ".html")).exists();
    }
  }

  @Test
  void itsLibrariesAreThoseThatEaccUses() throws IOException {
    List<Path> unused = new ArrayList<>(files("lib", ".jar"));
    try (JarFile eacc = new JarFile(home.resolve("eacc-cli.jar").toFile())) {
      String classPath = eacc.getManifest().getMainAttributes().getValue("Class-Path");
      assertThat(Stream.of(classPath.split(" ", 0)).map(home::resolve))
          .containsExactlyInAnyOrderElementsOf(unused);
    }
    assertThat(unused)
        .noneMatch(
            jar ->
                jar.getFileName()
                    .toString()
                    .matches(".*(junit|assertj|jqwik|opentest|archunit).*"));

    List<Path> used = new ArrayList<>(List.of(home.resolve("eacc-cli.jar")));
    unused.stream()
        .filter(jar -> jar.getFileName().toString().startsWith("eacc-"))
        .forEach(used::add);
    Set<String> mentioned = new HashSet<>();
    for (int i = 0; i < used.size(); i++) {
      unused.removeAll(used);
      mentioned.addAll(classesMentioned(used.get(i)));
      for (Path jar : unused) {
        try (JarFile library = new JarFile(jar.toFile())) {
          if (library.stream().map(JarEntry::getName).anyMatch(mentioned::contains)) {
            used.add(jar);
          }
        }
      }
    }
    assertThat(unused).isEmpty();
  }

  private static Set<String> classesMentioned(Path path) throws IOException {
    Set<String> names = new HashSet<>();
    try (JarFile jar = new JarFile(path.toFile())) {
      for (JarEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().matches("(?!META-INF).*\\.class")) {
          try (InputStream in = jar.getInputStream(entry)) {
            ClassReferences.in(in.readAllBytes()).forEach(name -> names.add(name + ".class"));
          }
        }
      }
    }
    return names;
  }

  @Test
  void commandsThatStartTogetherMakeOneArchiveOfClassesWhichIsIgnoredOnceCutShort()
      throws Exception {
    String eacc = home.resolve("bin/eacc").toString();
    String version = run(eacc, "--version");
    run("sh", "-c", "\"$0\" --help & \"$0\" --help & wait", eacc);
    Path archive = archive();

    assertThat(run("env", "EACC_OPTS=-Xlog:class+load", eacc, "--version"))
        .contains("eacc.cli.Main source: shared objects file");

    byte[] whole = Files.readAllBytes(archive);
    Files.delete(archive);
    Files.write(archive, Arrays.copyOf(whole, whole.length / 2));
    assertThat(run(eacc, "--version")).isEqualTo(version);
    Files.delete(archive);
  }

  /** Waits for the launcher's work in the background, which must end before its folder goes. */
  @AfterAll
  static void finishArchiving() throws Exception {
    run(home.resolve("bin/eacc").toString(), "--version");
    archive();
  }

  private static Path archive() throws Exception {
    File archives = folder.resolve("cache/classes").toFile();
    for (int tenths = 0; tenths < 1800; tenths++) {
      String[] names = archives.list();
      if (names != null && names.length == 1 && names[0].endsWith(".jsa")) {
        return archives.toPath().resolve(names[0]);
      }
      Thread.sleep(100);
    }
    throw new AssertionError("no single archive, but " + Arrays.toString(archives.list()));
  }

  @Test
  void aPolicyGoesFromInitToATableAndToDex() throws Exception {
    String eacc = home.resolve("scripts/eacc").toString();
    run(eacc, "init", "--policy", "round-robin");
    assertThat(run(eacc, "run", "round-robin.yaml", "--simulate", "--seeds", "1"))
        .contains("round-robin", "eacc-adaptive");

    Files.writeString(
        folder.resolve("phones.yaml"),
        "devices: {source: {role: source, adb: A}, r1: {role: receiver, adb: B}}");
    run(eacc, "plan", "round-robin.yaml", "--testbed", "phones.yaml");
    try (Stream<Path> cached = Files.walk(folder.resolve("cache"))) {
      assertThat(cached).anyMatch(file -> file.getFileName().toString().startsWith("dex-"));
    }
  }
}
