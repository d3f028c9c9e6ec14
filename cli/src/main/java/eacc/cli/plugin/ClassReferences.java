package eacc.cli.plugin;

import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.objectweb.asm.ClassReader;

/** The classes that a class file names. */
public final class ClassReferences {
  private static final int CONSTANT_CLASS = 7;
  private static final Pattern TYPE_IN_DESCRIPTOR = Pattern.compile("(?=L([\\w/$]{1,1000});)");

  private ClassReferences() {}

  /** Names such as {@code java/util/List}, among which may be some of no class. */
  public static Set<String> in(byte[] classFile) {
    Set<String> names = new HashSet<>();
    ClassReader reader = new ClassReader(classFile);
    char[] buffer = new char[reader.getMaxStringLength()];
    for (int item = 1; item < reader.getItemCount(); item++) {
      int at = reader.getItem(item);
      if (at > 0 && reader.readByte(at - 1) == CONSTANT_CLASS) {
        names.add(reader.readUTF8(at, buffer));
      }
    }
    TYPE_IN_DESCRIPTOR
        .matcher(new String(classFile, 0, reader.header, StandardCharsets.ISO_8859_1))
        .results()
        .forEach(match -> names.add(match.group(1)));
    return names;
  }
}
