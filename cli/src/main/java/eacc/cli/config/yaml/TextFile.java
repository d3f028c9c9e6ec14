package eacc.cli.config.yaml;

import static java.nio.charset.StandardCharsets.UTF_8;

import eacc.analysis.keys.Words;
import eacc.analysis.model.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.reader.UnicodeReader;

/** Reads text in UTF-8, or in UTF-16 if a byte-order mark says so. */
public final class TextFile {
  public static final int MOST_BYTES = 1 << 20;
  public static final String NOT_UTF_8 = "this is not text in UTF-8; save this file as UTF-8";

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

  private static String decode(Path file, byte[] bytes) {
    StringWriter text = new StringWriter();
    try (Reader in = new UnicodeReader(new ByteArrayInputStream(bytes))) {
      in.transferTo(text);
    } catch (IOException e) {
      throw notUtf8(file, new String(bytes, UTF_8), '\uFFFD');
    }
    if (text.toString().indexOf(0) >= 0) {
      throw notUtf8(file, text.toString(), '\0');
    }
    return text.toString();
  }

  private static BadInputException notUtf8(Path file, String text, char sign) {
    int line = (int) text.substring(0, text.indexOf(sign) + 1).lines().count();
    return new BadInputException(new Place(file, line) + ": " + NOT_UTF_8);
  }
}
