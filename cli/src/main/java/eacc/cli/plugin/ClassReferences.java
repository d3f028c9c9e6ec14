package eacc.cli.plugin;

import eacc.runner.plugin.Loaders;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;

/** The classes that a class file names. */
public final class ClassReferences {
  /** Matches the names of Java's own classes, and of annotations, which do nothing. */
  static final String PLATFORM = "(javax?|sun|jdk|org/jspecify)/";

  private static final int CONSTANT_CLASS = 7;
  private static final Pattern TYPE_IN_DESCRIPTOR = Pattern.compile("(?=L([\\w/$]{1,1000});)");

  private ClassReferences() {}

  /**
   * The class files that a class leads to, in whichever jars they lie, by their names in a jar.
   *
   * @param skipped matches the names at which the walk stops
   * @param form applied to each file before its references are read
   */
  static NavigableMap<String, byte[]> from(
      ClassLoader loader, String root, String skipped, UnaryOperator<byte[]> form) {
    Pattern stop = Pattern.compile(skipped);
    NavigableMap<String, byte[]> found = new TreeMap<>();
    Queue<String> unread = new ArrayDeque<>(List.of(root.replace('.', '/')));
    while (!unread.isEmpty()) {
      String file = unread.remove() + ".class";
      if (found.containsKey(file) || stop.matcher(file).lookingAt()) {
        continue;
      }
      try (InputStream in = loader.getResourceAsStream(file)) {
        if (in != null) {
          byte[] code = form.apply(in.readAllBytes());
          found.put(file, code);
          unread.addAll(in(code));
        } else if (found.isEmpty()) {
          throw new IOException("the class " + root + " is missing; install eacc again");
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return found;
  }

  /** The class of Java or of the runner; null if they have none of that name. */
  static @Nullable Class<?> outside(String name) {
    try {
      return Loaders.runner().loadClass(name.replace('/', '.'));
    } catch (ClassNotFoundException e) {
      return null;
    }
  }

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
