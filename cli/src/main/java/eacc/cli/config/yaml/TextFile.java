package eacc.cli.config.yaml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import eacc.analysis.keys.Words;
import eacc.analysis.model.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads text however an editor saved it. */
public final class TextFile {
  public static final int MOST_BYTES = 1 << 20;
  private static final int LONGEST_LINE = 1 << 16;
  private static final Pattern INVISIBLE = Pattern.compile("[\\uFEFF\\u200B\\u2060\\u00AD\\x1A]");
  private static final Pattern ODD_SPACE = Pattern.compile("[\\p{Zs}&&[^ ]]");
  private static final Pattern LINE_END = Pattern.compile("\\r\\n?");

  private TextFile() {}

  static String read(Path file) {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + ": this is a folder; name a YAML file in it");
    }
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MOST_BYTES + 1);
    } catch (NoSuchFileException e) {
      throw new BadInputException(file + ": no such file; " + InputPaths.advice(file), e);
    } catch (AccessDeniedException e) {
      throw new BadInputException(file + ": you may not read this file; check its permissions", e);
    } catch (IOException e) {
      throw new BadInputException(file + ": cannot be read: " + e.getMessage(), e);
    }
    if (bytes.length > MOST_BYTES) {
      throw new BadInputException(
          file + ": larger than the limit of 1 MiB; check that this is the YAML file you meant");
    }
    String text = plain(decode(file, bytes));
    if (text.indexOf(0) >= 0) {
      throw new BadInputException(file + ": this is not text; save it as plain text in UTF-8");
    }
    List<String> lines = text.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).length() > LONGEST_LINE) {
        throw new BadInputException(
            new Place(file, i + 1)
                + ": this line passes the limit of "
                + Words.grouped(LONGEST_LINE)
                + " characters; break it");
      }
    }
    return text;
  }

  /** The same text without the differences that a reader cannot see. */
  public static String plain(String text) {
    String visible = INVISIBLE.matcher(text).replaceAll("");
    String spaced = ODD_SPACE.matcher(visible).replaceAll(" ");
    return Normalizer.normalize(LINE_END.matcher(spaced).replaceAll("\n"), Normalizer.Form.NFC);
  }

  /** UTF-16 or UTF-32, if a file's first bytes show it. */
  public static Optional<Charset> wideCharset(byte[] bytes) {
    // A file starts with a byte-order mark or with ASCII, whose zero bytes show the encoding.
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    if (start.matches("fffe0000|..000000")) {
      return Optional.of(Charset.forName("UTF-32LE"));
    }
    if (start.matches("0000feff|000000..")) {
      return Optional.of(Charset.forName("UTF-32BE"));
    }
    if (start.matches("(fffe|..00).*")) {
      return Optional.of(UTF_16LE);
    }
    return start.matches("(feff|00).*") ? Optional.of(UTF_16BE) : Optional.empty();
  }

  private static String decode(Path file, byte[] bytes) {
    Optional<Charset> wide = wideCharset(bytes);
    if (wide.isPresent()) {
      return new String(bytes, wide.get());
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      String raw = new String(bytes, ISO_8859_1);
      return raw.indexOf(0) >= 0 ? raw : CodePage.decode(file, raw);
    }
  }
}
