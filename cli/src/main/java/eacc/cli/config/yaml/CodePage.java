package eacc.cli.config.yaml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import eacc.analysis.model.BadInputException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Decodes a file that is not all UTF-8. Nothing marks a Windows code page, so the Western one is
 * taken only where the settings then look Western. Comments may be in any.
 */
final class CodePage {
  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final Pattern COMMENT = Pattern.compile("(^|[\\s\\u00A0])#.*", Pattern.DOTALL);
  private static final Pattern ANOTHER_SCRIPT =
      Pattern.compile(
          "[À-ÿ]{4}|(?<!\\p{L})[À-ÿ]{2,}(?!\\p{L})|[^\\p{ASCII}À-ÿŒœŠšŽž\\u00A0°ºµ€£–—‘’“”„«»…]");

  private CodePage() {}

  /**
   * Goes line by line, since a line pasted from elsewhere may differ from the rest.
   *
   * @param bytes one character for each byte of the file
   */
  static String decode(Path file, String bytes) {
    List<String> lines = new ArrayList<>();
    for (String raw : bytes.replaceFirst("^ï»¿", "").lines().toList()) {
      byte[] line = raw.getBytes(ISO_8859_1);
      try {
        lines.add(UTF_8.newDecoder().decode(ByteBuffer.wrap(line)).toString());
      } catch (CharacterCodingException notUtf8) {
        String western = new String(line, WESTERN);
        if (ANOTHER_SCRIPT.matcher(COMMENT.matcher(western).replaceFirst("")).find()) {
          throw new BadInputException(
              new Place(file, lines.size() + 1)
                  + ": this line is not UTF-8, and its code page cannot be told; save the file as"
                  + " UTF-8",
              notUtf8);
        }
        lines.add(western);
      }
    }
    return String.join("\n", lines) + "\n";
  }
}
