package eacc.analysis.results;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import eacc.analysis.model.Sha256;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The SHA-256 of each file of a trial, kept in the form that {@code sha256sum -c} checks. */
final class Checksums {
  static final String FILE = "SHA256SUMS";

  private static final int MAX_BYTES = 4 << 20;

  /** No part of a path starts with a dot, so none leads out of the trial's folder. */
  private static final Pattern LINE =
      Pattern.compile("([0-9a-f]{64})  (\\w[\\w.-]*+(?:/\\w[\\w.-]*+){0,2})");

  private final Map<String, String> byPath = new TreeMap<>();

  static Checksums read(Path folder) throws IOException {
    return read(folder, FILE);
  }

  static Checksums read(Path folder, String file) throws IOException {
    Checksums checksums = new Checksums();
    try (InputStream in = Files.newInputStream(folder.resolve(file))) {
      for (String line : new String(in.readNBytes(MAX_BYTES), ISO_8859_1).lines().toList()) {
        Matcher parts = LINE.matcher(line);
        if (!parts.matches()) {
          throw new IOException(file + " is malformed");
        }
        checksums.byPath.put(parts.group(2), parts.group(1));
      }
    }
    return checksums;
  }

  Set<String> paths() {
    return byPath.keySet();
  }

  void add(String path, byte[] content) {
    byPath.put(path, Sha256.of(content));
  }

  void add(String path, Path file) throws IOException {
    byPath.put(path, Sha256.of(file));
  }

  /** Throws unless the file is listed, and has the listed content but for its ends of line. */
  void verify(Path folder, String path) throws IOException {
    String expected = byPath.get(path);
    if (expected == null) {
      throw new IOException(FILE + " does not list " + path);
    }
    Path file = folder.resolve(path);
    if (!expected.equals(Sha256.of(file)) && !expected.equals(hashWithUnixLines(file))) {
      throw new IOException(path + " does not match its checksum");
    }
  }

  byte[] bytes() {
    StringBuilder text = new StringBuilder();
    byPath.forEach((path, hash) -> text.append(hash).append("  ").append(path).append('\n'));
    return text.toString().getBytes(ISO_8859_1);
  }

  /** The hash of a file as it was before git, on Windows, turned each LF into CR LF. */
  private static String hashWithUnixLines(Path file) throws IOException {
    MessageDigest digest = Sha256.digest();
    byte[] buffer = new byte[1 << 16];
    boolean heldReturn = false;
    try (InputStream in = Files.newInputStream(file)) {
      for (int count; (count = in.read(buffer)) >= 0; ) {
        for (int i = 0; i < count; i++) {
          if (heldReturn && buffer[i] != '\n') {
            digest.update((byte) '\r');
          }
          heldReturn = buffer[i] == '\r';
          if (!heldReturn) {
            digest.update(buffer[i]);
          }
        }
      }
    }
    if (heldReturn) {
      digest.update((byte) '\r');
    }
    return HexFormat.of().formatHex(digest.digest());
  }
}
