package eacc.cli.plugin;

import eacc.analysis.model.BadInputException;
import eacc.analysis.model.Plugin;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.codehaus.mojo.animal_sniffer.Clazz;
import org.codehaus.mojo.animal_sniffer.SignatureChecker;
import org.objectweb.asm.tree.ClassNode;

/**
 * Finds the calls that Android 5 lacks, by the same list that the runner's build is checked with.
 */
final class AndroidCheck {
  private static final String API = "gummy-bears-api-21.signature";
  private static final int MOST_SHOWN = 20;

  /** D8 rewrites records into plain classes. */
  private static final String RECORD = "java/lang/Record";

  /** Since Java 9 these return their own class. D8 rewrites them as Android has them. */
  private static final String BUFFER_CALL =
      "^((?:clear|flip|limit|mark|position|reset|rewind)\\(I?\\))Ljava/nio/\\w+Buffer;$";

  private final Map<String, Clazz> android;
  private final Set<String> backports = Dexer.backports();
  private final ReachableCode code;

  private AndroidCheck(Map<String, byte[]> entries) throws IOException {
    try (InputStream list = Objects.requireNonNull(AndroidCheck.class.getResourceAsStream(API))) {
      android = SignatureChecker.loadClasses(list);
    }
    code = new ReachableCode(entries);
  }

  static void require(Plugin plugin, Map<String, byte[]> entries) throws IOException {
    AndroidCheck check = new AndroidCheck(entries);
    List<String> lacking =
        check.code.from(plugin.className().replace('.', '/')).stream()
            .filter(use -> !check.backports.contains(use.owner() + "#" + use.member()))
            .filter(use -> !check.has(use.owner(), use.member(), new HashSet<>()))
            .map(use -> use.place() + ": Android 5 lacks " + describe(use))
            .distinct()
            .limit(MOST_SHOWN)
            .toList();
    if (!lacking.isEmpty()) {
      throw new BadInputException(
          String.join("\n", lacking)
              + "\nPlug-in "
              + plugin.name()
              + " cannot run on phones. Use only what Android API 21 has, or add --simulate.");
    }
  }

  private boolean has(String owner, String member, Set<String> seen) {
    if (!seen.add(owner)) {
      return false;
    }
    ClassNode own = code.find(owner);
    Clazz platform = android.get(owner);
    List<String> parents;
    if (own != null) {
      if (own.methods.stream().anyMatch(method -> member.equals(method.name + method.desc))
          || own.fields.stream().anyMatch(field -> member.equals(field.name + "#" + field.desc))) {
        return true;
      }
      parents = ReachableCode.parents(own);
    } else if (platform != null) {
      if (platform
          .getSignatures()
          .contains(member.replaceFirst(BUFFER_CALL, "$1Ljava/nio/Buffer;"))) {
        return true;
      }
      parents =
          Stream.concat(
                  Stream.ofNullable(platform.getSuperClass()),
                  Stream.ofNullable(platform.getSuperInterfaces()).flatMap(Stream::of))
              .toList();
    } else {
      return foreignHas(owner, member);
    }
    return member.isEmpty() || parents.stream().anyMatch(parent -> has(parent, member, seen));
  }

  /** A class that Java lacks too is an array, or belongs to a library that was left out. */
  private boolean foreignHas(String owner, String member) {
    Class<?> type = ClassReferences.outside(owner);
    if (type == null || owner.equals(RECORD)) {
      return true;
    }
    return owner.startsWith("eacc/runner/")
        && (member.isEmpty()
            || member.contains("#")
            || member.startsWith("<init>")
            || Stream.of(type.getMethods()).anyMatch(m -> member.startsWith(m.getName() + "(")));
  }

  private static String describe(ReachableCode.Use use) {
    String type = use.owner().replace('/', '.').replace('$', '.');
    String name = use.member().replaceFirst("[(#].*", "");
    if (name.equals("<init>")) {
      return "this constructor of " + type;
    }
    return name.isEmpty() ? type : type + "." + name;
  }
}
