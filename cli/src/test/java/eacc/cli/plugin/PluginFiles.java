package eacc.cli.plugin;

import eacc.runner.policy.Policy;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Writes plug-ins as a user would. */
public final class PluginFiles {
  /** The line of a {@link #policy} on which its statement stands. */
  public static final int STATEMENT_LINE = 6;

  private static final String POLICY =
      """
      import eacc.runner.policy.*;
      import java.util.*;
      public class %s implements Policy {
        static final List<long[]> kept = new ArrayList<>();
        public void schedule(SourceView source, long now) {
          %s
          for (int path = 0; path < source.paths(); path++) {
            if (source.ready(path) && source.outstanding(path) < 50) {
              source.feed(path, 50 - source.outstanding(path));
            }
          }
        }
      }
      """;

  private static final String LIBRARY =
      """
      package org.example.masks;
      public class Masks {
        public static byte load() {
          try (java.io.InputStream in = Masks.class.getResourceAsStream("mask.txt")) {
            return (byte) in.read();
          } catch (java.io.IOException e) {
            throw new IllegalStateException(e);
          }
        }
        public static byte load(String file) throws java.io.IOException {
          return java.nio.file.Files.readAllBytes(new java.io.File(file).toPath())[0];
        }
      }
      """;

  private static final String WORKLOAD =
      """
      package org.example;
      import eacc.runner.workload.*;
      import java.io.*;
      public class Unmask implements Workload.Encoded {
        private final byte mask = org.example.masks.Masks.load();
        public Shape shape() {
          return Shape.fixed(1, 500);
        }
        public void prepare(InputStream original, OutputStream prepared) throws IOException {
          byte[] packet = new byte[500];
          while (Blocks.read(original, packet, 0) > 0) {
            prepared.write(packet, 0, process(0, packet, 0, packet, 0));
          }
        }
        public int process(long index, byte[] in, int inAt, byte[] out, int outAt) {
          for (int i = 0; i < 500; i++) {
            out[outAt + i] = (byte) (in[inAt + i] ^ mask);
          }
          return 500;
        }
      }
      """;

  private PluginFiles() {}

  /** A working policy that first runs a statement each time that it schedules. */
  public static Path policy(Path folder, String className, String statement) throws IOException {
    return source(folder, className, POLICY.formatted(className, statement));
  }

  public static Path source(Path folder, String className, String text) throws IOException {
    return Files.writeString(Files.createDirectories(folder).resolve(className + ".java"), text);
  }

  /**
   * The workload {@code unmask} in one jar with a library, which has a resource, and a method that
   * Android 5 cannot run and the workload does not call.
   */
  public static Path workloadJar(Path folder) throws IOException {
    Path sources = folder.resolve("sources");
    return jar(
        folder.resolve("unmask.jar"),
        List.of(source(sources, "Masks", LIBRARY), source(sources, "Unmask", WORKLOAD)));
  }

  static Path libraryJar(Path folder) throws IOException {
    Path source = source(folder.resolve("sources"), "Masks", LIBRARY);
    return jar(folder.resolve("masks.jar"), List.of(source));
  }

  private static Path jar(Path jar, List<Path> sources) throws IOException {
    List<PluginFile> files = sources.stream().map(PluginFile::new).toList();
    SourceCompiler.compile(files, List.of(Jars.origin(Policy.class)));
    NavigableMap<String, byte[]> entries =
        new TreeMap<>(Map.of("org/example/masks/mask.txt", "Z".getBytes(StandardCharsets.UTF_8)));
    files.forEach(file -> entries.putAll(file.entries));
    return Files.write(jar, Jars.write(entries));
  }
}
