package eacc.cli.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import eacc.analysis.model.Sha256;
import eacc.analysis.simulator.Simulator;
import eacc.runner.policy.Policy;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps between runs what took long to make. Nothing relies on it: what is missing, damaged or from
 * another build of eacc is made again. Several runs can share it.
 */
public final class Cache {
  /** Makes what the cache lacks. */
  public interface Maker {
    byte[] make() throws IOException;
  }

  private static @Nullable String build;

  private Cache() {}

  /** It may not exist, and may be deleted at any time. The launcher finds it by the same rule. */
  public static Path folder() {
    String own = System.getenv().getOrDefault("EACC_CACHE", "");
    String general = System.getenv().getOrDefault("XDG_CACHE_HOME", "");
    if (!own.isEmpty()) {
      return Path.of(own);
    }
    // Java takes its own "user.home" from the list of accounts, which a container may lack.
    String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
    return general.isEmpty() ? Path.of(home, ".cache", "eacc") : Path.of(general, "eacc");
  }

  /**
   * What the maker makes, or made before.
   *
   * @param inputs all that it depends on, besides eacc's own code
   */
  public static byte[] get(String kind, String inputs, Maker maker) throws IOException {
    Path file = folder().resolve(kind + "-" + Sha256.of((build() + inputs).getBytes(UTF_8)));
    // Gzip's checksum and length show any damage.
    try (InputStream raw = Files.newInputStream(file);
        InputStream in = new GZIPInputStream(raw)) {
      return in.readAllBytes();
    } catch (IOException missingOrDamaged) {
      byte[] made = maker.make();
      store(file, made);
      return made;
    }
  }

  private static void store(Path file, byte[] content) {
    Path part = folder().resolve(UUID.randomUUID() + ".part");
    try {
      Files.createDirectories(folder());
      try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(part))) {
        out.write(content);
      }
      Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException readOnlyOrFull) {
      part.toFile().delete();
    }
  }

  private static synchronized String build() throws IOException {
    if (build == null) {
      CRC32 checksum = new CRC32();
      for (Class<?> module : List.of(Policy.class, Simulator.class, Cache.class)) {
        try (Stream<Path> files = Files.walk(Jars.origin(module))) {
          for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
            checksum.update(Files.readAllBytes(file));
          }
        }
      }
      build = checksum.getValue() + " ";
    }
    return build;
  }
}
