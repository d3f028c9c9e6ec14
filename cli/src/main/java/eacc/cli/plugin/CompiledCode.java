package eacc.cli.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Queue;
import java.util.TreeMap;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/**
 * Hashes eacc's own code by its instructions. A comment, a local variable's name, the order of
 * methods and a new build all leave the hash the same.
 */
public final class CompiledCode {
  private static final String OWN = "eacc/";

  private CompiledCode() {}

  /**
   * Of a new policy or workload: its class, every class of eacc that this leads to, and the simple
   * values of its fields, since one class may serve several names with different arguments.
   */
  public static String of(Object builtIn) {
    Class<?> type = builtIn.getClass();
    NavigableMap<String, byte[]> parts = new TreeMap<>();
    Queue<String> unread = new ArrayDeque<>(List.of(Type.getInternalName(type)));
    while (!unread.isEmpty()) {
      String name = unread.remove();
      if (name.startsWith(OWN) && !parts.containsKey(name)) {
        byte[] code = instructions(classFile(type, name));
        parts.put(name, code);
        unread.addAll(ClassReferences.in(code));
      }
    }
    for (Field field : type.getDeclaredFields()) {
      Class<?> kind = field.getType();
      if (!Modifier.isStatic(field.getModifiers())
          && (kind.isPrimitive() || kind.isEnum() || kind == String.class)) {
        parts.put("#" + field.getName(), value(field, builtIn).getBytes(UTF_8));
      }
    }
    return Jars.sha256(parts);
  }

  /** Of a jar that eacc ships. A library's classes are not compiled anew, so their bytes serve. */
  public static String ofJar(Path jar) {
    try {
      NavigableMap<String, byte[]> parts = Jars.read(jar);
      parts.replaceAll(
          (name, bytes) ->
              name.startsWith(OWN) && name.endsWith(".class") ? instructions(bytes) : bytes);
      return Jars.sha256(parts);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static byte[] classFile(Class<?> neighbour, String name) {
    try (InputStream in = neighbour.getResourceAsStream("/" + name + ".class")) {
      if (in == null) {
        throw new IOException("the class " + name + " is missing; install eacc again");
      }
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A class file with only the methods, and without the lines and names that a compiler adds. */
  private static byte[] instructions(byte[] classFile) {
    ClassNode parsed = new ClassNode();
    new ClassReader(classFile).accept(parsed, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    ClassWriter methods = new ClassWriter(0);
    String[] interfaces = parsed.interfaces.toArray(String[]::new);
    methods.visit(Opcodes.V17, 0, parsed.name, null, parsed.superName, interfaces);
    parsed.methods.stream()
        .sorted(Comparator.comparing(method -> method.name + method.desc))
        .forEach(method -> method.accept(methods));
    return methods.toByteArray();
  }

  private static String value(Field field, Object owner) {
    try {
      field.setAccessible(true);
      return String.valueOf(field.get(owner));
    } catch (IllegalAccessException e) {
      throw new LinkageError(field.toString(), e);
    }
  }
}
