package eacc.cli.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.jar.JarFile;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Joins files into one jar that behaves as they would under {@code java -cp}. */
final class ClassPath {
  static final String SERVICES = "META-INF/services/";

  private static final String MULTI_RELEASE = "Manifest-Version: 1.0\nMulti-Release: true\n";
  private static final String LOADER = "()Ljava/lang/ClassLoader;";
  private static final String LOAD = "(Ljava/lang/Class;)Ljava/util/ServiceLoader;";

  private ClassPath() {}

  /** Of two entries with one name the first wins, except that lists of providers add up. */
  static NavigableMap<String, byte[]> join(List<PluginFile> files) {
    NavigableMap<String, byte[]> joined = new TreeMap<>();
    for (PluginFile file : files) {
      Map<String, byte[]> added = new TreeMap<>();
      file.entries.forEach(
          (name, content) -> {
            byte[] earlier = joined.get(name.replaceFirst(Jars.VERSIONED, ""));
            if (earlier == null) {
              added.put(name, name.endsWith(".class") ? withOwnLoader(content) : content);
            } else if (name.startsWith(SERVICES)) {
              String both = new String(earlier, UTF_8) + "\n" + new String(content, UTF_8);
              added.put(name, both.getBytes(UTF_8));
            }
          });
      joined.putAll(added);
    }
    joined.put(JarFile.MANIFEST_NAME, MULTI_RELEASE.getBytes(UTF_8));
    return joined;
  }

  /**
   * Under {@code java -cp}, a thread's context loader is the loader of the program's own classes.
   * Here one thread runs several plug-ins and simulated devices, each with a loader of its own. So
   * code that asks the thread is made to ask its own class.
   */
  private static byte[] withOwnLoader(byte[] classFile) {
    ClassNode type = new ClassNode();
    new ClassReader(classFile).accept(type, 0);
    if ((type.version & 0xFFFF) < Opcodes.V1_5) {
      // Such code cannot name its own class.
      return classFile;
    }
    boolean changed = false;
    for (MethodNode method : type.methods) {
      for (AbstractInsnNode step : method.instructions.toArray()) {
        if (step instanceof MethodInsnNode call) {
          changed |= redirect(type, method.instructions, call);
        }
      }
    }
    if (!changed) {
      return classFile;
    }
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.accept(writer);
    return writer.toByteArray();
  }

  private static boolean redirect(ClassNode type, InsnList code, MethodInsnNode call) {
    switch (call.owner + "." + call.name + call.desc) {
      case "java/util/ServiceLoader.load" + LOAD -> {
        code.insertBefore(call, ownLoader(type));
        call.desc = LOAD.replace(")", "Ljava/lang/ClassLoader;)");
        return true;
      }
      case "java/lang/Thread.getContextClassLoader" + LOADER -> {
        code.insert(call, ownLoader(type));
        code.set(call, new InsnNode(Opcodes.POP));
        return true;
      }
      default -> {
        return false;
      }
    }
  }

  private static InsnList ownLoader(ClassNode type) {
    InsnList code = new InsnList();
    code.add(new LdcInsnNode(Type.getObjectType(type.name)));
    code.add(
        new MethodInsnNode(Opcodes.INVOKEVIRTUAL, "java/lang/Class", "getClassLoader", LOADER));
    return code;
  }
}
