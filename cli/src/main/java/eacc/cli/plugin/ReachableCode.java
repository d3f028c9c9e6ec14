package eacc.cli.plugin;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * What a plug-in can come to use, by following calls from its class. A library is thus judged only
 * by the parts that are called. Calls by reflection are not seen.
 */
final class ReachableCode {
  /**
   * One use of a class or of its member.
   *
   * @param member a method's name and descriptor, a field's joined by "#", or empty for the class
   */
  record Use(String place, String owner, String member) {}

  private record Body(ClassNode type, MethodNode method) {}

  private final Map<String, byte[]> entries;
  private final Map<String, ClassNode> classes = new HashMap<>();

  private final List<Body> bodies = new ArrayList<>();
  private final Set<Body> reached = new HashSet<>();
  private final Set<String> initialised = new HashSet<>();
  private final Set<String> instantiated = new LinkedHashSet<>();
  private final Set<String> calledVirtually = new HashSet<>();
  private final Set<Use> uses = new LinkedHashSet<>();

  ReachableCode(Map<String, byte[]> entries) {
    this.entries = entries;
  }

  Set<Use> from(String className) {
    ClassNode root = find(className);
    if (root != null) {
      root.methods.stream()
          .filter(method -> method.name.equals("<init>"))
          .forEach(method -> use("", className, method.name + method.desc, false));
    }
    for (int next = 0; next < bodies.size(); ) {
      while (next < bodies.size()) {
        follow(bodies.get(next++));
      }
      for (String name : instantiated) {
        reach(name, calledVirtually, new HashSet<>());
      }
    }
    return uses;
  }

  /** Null if the class is not the plug-in's. */
  @Nullable ClassNode find(String name) {
    byte[] bytes = entries.get(name + ".class");
    return bytes == null
        ? null
        : classes.computeIfAbsent(
            name,
            unused -> {
              ClassNode type = new ClassNode();
              new ClassReader(bytes).accept(type, ClassReader.SKIP_FRAMES);
              return type;
            });
  }

  static List<String> parents(ClassNode type) {
    return Stream.concat(Stream.ofNullable(type.superName), type.interfaces.stream()).toList();
  }

  private void follow(Body body) {
    String place = file(body.type());
    for (AbstractInsnNode step : body.method().instructions) {
      if (step instanceof LineNumberNode number) {
        place = file(body.type()) + ":" + number.line;
      } else if (step instanceof MethodInsnNode call) {
        int kind = call.getOpcode();
        boolean virtual = kind == Opcodes.INVOKEVIRTUAL || kind == Opcodes.INVOKEINTERFACE;
        use(place, call.owner, call.name + call.desc, virtual);
      } else if (step instanceof FieldInsnNode field) {
        use(place, field.owner, field.name + "#" + field.desc, false);
      } else if (step instanceof TypeInsnNode type) {
        uses.add(new Use(place, type.desc, ""));
      } else if (step instanceof InvokeDynamicInsnNode lambda
          && lambda.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")) {
        String contract = Type.getReturnType(lambda.desc).getInternalName();
        uses.add(new Use(place, contract, ""));
        instantiated.add(contract);
        Handle target = (Handle) lambda.bsmArgs[1];
        use(place, target.getOwner(), target.getName() + target.getDesc(), true);
      }
    }
  }

  private void use(String place, String owner, String member, boolean virtual) {
    uses.add(new Use(place, owner, member));
    initialise(owner);
    ClassNode type = find(owner);
    if (!member.startsWith("<init>")) {
      reach(owner, Set.of(member), new HashSet<>());
      if (virtual) {
        calledVirtually.add(member);
      }
    } else if (type != null) {
      instantiated.add(owner);
      reach(type, Set.of(member));
    }
  }

  /** Code outside the plug-in may call any method that the plug-in inherits from it. */
  private void initialise(String name) {
    ClassNode type = find(name);
    if (type == null || !initialised.add(name)) {
      return;
    }
    reach(type, Set.of("<clinit>()V"));
    for (String parent : parents(type)) {
      uses.add(new Use(file(type), parent, ""));
      initialise(parent);
      Class<?> foreign = find(parent) == null ? ClassReferences.outside(parent) : null;
      if (foreign != null) {
        Stream.concat(Stream.of(foreign.getMethods()), Stream.of(foreign.getDeclaredMethods()))
            .forEach((Method m) -> calledVirtually.add(m.getName() + Type.getMethodDescriptor(m)));
      }
    }
  }

  private void reach(String name, Set<String> members, Set<String> seen) {
    ClassNode type = find(name);
    if (type != null && seen.add(name)) {
      reach(type, members);
      parents(type).forEach(parent -> reach(parent, members, seen));
    }
  }

  private void reach(ClassNode type, Set<String> members) {
    for (MethodNode method : type.methods) {
      Body body = new Body(type, method);
      if (members.contains(method.name + method.desc) && reached.add(body)) {
        bodies.add(body);
      }
    }
  }

  private static String file(ClassNode type) {
    return type.sourceFile == null ? type.name.replace('/', '.') : type.sourceFile;
  }
}
