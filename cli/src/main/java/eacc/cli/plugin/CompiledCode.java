package eacc.cli.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import eacc.analysis.model.Plugin;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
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

  private CompiledCode() {}

  /**
   * Of a new policy or workload: its class, every class but Java's that this leads to, and the
   * simple values of its fields, since one class may serve several names with different arguments.
   */
  public static String of(Object builtIn) {
    Class<?> type = builtIn.getClass();
    NavigableMap<String, byte[]> parts = reached(type.getClassLoader(), type.getName());
    for (Field field : type.getDeclaredFields()) {
      Class<?> kind = field.getType();
      if (!Modifier.isStatic(field.getModifiers())
          && (kind.isPrimitive() || kind.isEnum() || kind == String.class)) {
        parts.put("#" + field.getName(), value(field, builtIn).getBytes(UTF_8));
      }
    }
    return Jars.sha256(parts);
  }

  /** Of a plug-in that eacc ships, whose classes the host has too. */
  public static String ofShipped(Plugin plugin) {
    return Jars.sha256(reached(CompiledCode.class.getClassLoader(), plugin.className()));
  }

  private static NavigableMap<String, byte[]> reached(ClassLoader loader, String className) {
    NavigableMap<String, byte[]> parts = new TreeMap<>();
    ClassReferences.from(loader, className, ClassReferences.PLATFORM, CompiledCode::instructions)
        .forEach((file, code) -> parts.put(file.replace(".class", ""), code));
    return parts;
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
