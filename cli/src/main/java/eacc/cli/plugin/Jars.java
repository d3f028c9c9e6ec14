package eacc.cli.plugin;

import eacc.analysis.model.Sha256;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.HexFormat;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Jars, held as the bytes of each entry by its name. */
public final class Jars {
  static final int MOST_BYTES = 256 << 20;

  /** Starts the name of an entry that a multi-release jar has for later versions of Java. */
  static final String VERSIONED = "^META-INF/versions/\\d+/";

  /** What describes or signs a jar, its dex, and the notes that macOS adds beside each file. */
  private static final Pattern IGNORED =
      Pattern.compile(
          "META-INF/(MANIFEST\\.MF|INDEX\\.LIST|[^/]*\\.(SF|RSA|DSA|EC))"
              + "|[^/]*\\.dex|(.*/)?(module-info\\.class|\\._[^/]*)");

  /** Equal entries give equal jars, so a device's copy is replaced only when it has changed. */
  private static final LocalDateTime TIME = LocalDateTime.of(2026, 1, 1, 0, 0);

  private Jars() {}

  /** The jar or folder that a class was loaded from. */
  public static Path origin(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Reads the classes and resources of a jar or folder, without what describes the jar itself. */
  public static NavigableMap<String, byte[]> read(Path jar) throws IOException {
    NavigableMap<String, byte[]> entries = Files.isDirectory(jar) ? readFolder(jar) : readZip(jar);
    entries.keySet().removeIf(IGNORED.asMatchPredicate());
    return entries;
  }

  static byte[] write(NavigableMap<String, byte[]> entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        ZipEntry header = new ZipEntry(entry.getKey());
        header.setTimeLocal(TIME);
        zip.putNextEntry(header);
        zip.write(entry.getValue());
      }
    }
    return bytes.toByteArray();
  }

  static String sha256(Map<String, byte[]> entries) {
    MessageDigest digest = Sha256.digest();
    new TreeMap<>(entries)
        .forEach(
            (name, content) -> {
              digest.update((name + "\0").getBytes(StandardCharsets.UTF_8));
              digest.update(ByteBuffer.allocate(Integer.BYTES).putInt(content.length).array());
              digest.update(content);
            });
    return HexFormat.of().formatHex(digest.digest());
  }

  private static NavigableMap<String, byte[]> readZip(Path jar) throws IOException {
    NavigableMap<String, byte[]> entries = new TreeMap<>();
    int room = MOST_BYTES;
    try (JarFile zip = new JarFile(jar.toFile(), false)) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          byte[] content = in.readNBytes(room);
          room -= content.length;
          if (room == 0) {
            throw new IOException("it holds more than " + (MOST_BYTES >> 20) + " MB");
          } else if (!entry.isDirectory()
              && (zip.isMultiRelease() || !entry.getName().matches(VERSIONED + ".*"))) {
            entries.put(entry.getName(), content);
          }
        }
      }
    }
    return entries;
  }

  private static NavigableMap<String, byte[]> readFolder(Path folder) throws IOException {
    NavigableMap<String, byte[]> entries = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String name = folder.relativize(file).toString().replace('\\', '/');
        entries.put(name, Files.readAllBytes(file));
      }
    }
    return entries;
  }
}
