package eacc.cli.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/**
 * Hashes eacc's own code by its instructions. A comment, a local variable's name, the order of
 * methods and a new build all leave the hash the same.
 */
public final class CompiledCode {
  private static final String OWN = "eacc/";

  private CompiledCode() {}

  /**
   * Of a new policy or workload: its class, every class but Java's that this leads to, and the
   * simple values of its fields, since one class may serve several names with different arguments.
   */
  public static String of(Object builtIn) {
    Class<?> type = builtIn.getClass();
    NavigableMap<String, byte[]> parts = new TreeMap<>();
    ClassReferences.from(type, ClassReferences.JAVA, CompiledCode::instructions)
        .forEach((file, code) -> parts.put(file.replace(".class", ""), code));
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
