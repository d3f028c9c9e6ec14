package eacc.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A plug-in that was compiled against an earlier release still compiles and links. */
class ReleasedApiTest {
  /** What {@link #main} printed for the releases' plug-in types. */
  private static final Path RELEASED = Path.of("src/test/resources/eacc/cli/released/api.txt");

  private static final String TO_IMPLEMENT = "to implement ";

  /** Prints the signatures of the classes named. */
  public static void main(String[] classes) {
    signatures(Arrays.stream(classes)).forEach(System.out::println);
  }

  @Test
  void everyReleasedSignatureStands() throws IOException {
    List<String> released = Files.readAllLines(RELEASED);
    List<String> gone = new ArrayList<>(released);
    gone.removeAll(today(released));
    assertThat(gone).filteredOn(line -> !line.contains(TO_IMPLEMENT)).isEmpty();
  }

  @Test
  void noReleasedInterfaceAsksMoreOfItsImplementers() throws IOException {
    List<String> released = Files.readAllLines(RELEASED);
    assertThat(today(released))
        .filteredOn(line -> line.contains(TO_IMPLEMENT))
        // Only the engine implements the views and the context.
        .filteredOn(line -> !line.contains("View: ") && !line.contains("PolicyContext: "))
        .isNotEmpty()
        .isSubsetOf(released);
  }

  @Test
  void theFrozenTypesAreThoseThatTheManualCallsInterface() throws IOException {
    List<String> shown = new ArrayList<>();
    for (String line : Files.readAllLines(Path.of("../docs/architecture.md"))) {
      if (line.matches("\\| `[a-z]+` \\| (`[A-Z]\\w+`,? )+\\|")) {
        String[] words = line.split("\\W+", -1);
        for (int i = 2; i < words.length - 1; i++) {
          shown.add("eacc.runner." + words[1] + "." + words[i]);
        }
      }
    }
    assertThat(Files.readAllLines(RELEASED).stream().map(line -> line.replaceFirst("[$:].*", "")))
        .hasSameElementsAs(shown);
  }

  private static Set<String> today(List<String> released) {
    return signatures(
        released.stream().map(line -> line.substring(0, line.indexOf(':'))).distinct());
  }

  private static Set<String> signatures(Stream<String> classes) {
    Set<String> lines = new TreeSet<>();
    classes.forEach(name -> signatures(name).forEach(line -> lines.add(name + ": " + line)));
    return lines;
  }

  private static List<String> signatures(String name) {
    Class<?> type;
    try {
      type = Class.forName(name, false, ReleasedApiTest.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      return List.of();
    }
    if (!Modifier.isPublic(type.getModifiers())) {
      return List.of();
    }
    List<String> lines = new ArrayList<>(List.of(type.isInterface() ? "interface" : "class"));
    Stream.of(type.getInterfaces()).forEach(parent -> lines.add("is " + parent.getName()));
    Stream.of(type.getConstructors()).forEach(made -> lines.add("new" + parameters(made)));
    Stream.of(type.getFields()).forEach(field -> lines.add(member(field, field.getGenericType())));
    for (Method method : type.getMethods()) {
      if (method.getDeclaringClass().getName().startsWith("eacc.") && !ofEveryObject(method)) {
        lines.add(member(method, method.getGenericReturnType()) + parameters(method));
        if (Modifier.isAbstract(method.getModifiers())) {
          lines.add(TO_IMPLEMENT + method.getName() + parameters(method));
        }
      }
    }
    return lines;
  }

  private static boolean ofEveryObject(Method method) {
    return method.getName().matches("equals|hashCode|toString");
  }

  private static String member(Member member, Type type) {
    String scope = Modifier.isStatic(member.getModifiers()) ? "static " : "";
    return scope + type.getTypeName() + " " + member.getName();
  }

  private static String parameters(Executable executable) {
    String thrown =
        Stream.of(executable.getExceptionTypes())
            .map(Class::getName)
            .sorted()
            .collect(joining(", "));
    return Stream.of(executable.getGenericParameterTypes())
            .map(Type::getTypeName)
            .collect(joining(", ", "(", ")"))
        + (thrown.isEmpty() ? "" : " throws " + thrown);
  }
}
