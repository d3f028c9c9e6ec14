package eacc.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import eacc.runner.trial.TrialSpec;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** Stands for a package's own classes. */
  private static final String OWN = "*";

  /** What each package holds. A part may use only the parts to its right. */
  private static final String ORDER =
      """
      eacc:                    cli analysis runner
      eacc.cli:                * command run network device config plugin
      eacc.cli.command:        packaging * calibrate doctor plan reproduce starter
      eacc.cli.run:            * live simulated trial
      eacc.cli.network:        lab relay * group
      eacc.cli.network.group:  companion wpa *
      eacc.cli.device:         session ssh adb local *
      eacc.cli.config:         * sweep keys yaml
      eacc.analysis:           report results simulator columns keys model
      eacc.analysis.report:    * pages compare figures chart tables judging reading energy statistics
      eacc.analysis.results:   * facts
      eacc.analysis.simulator: * optimum channel
      eacc.runner:             * host live battery wire payload process engine log plugin calibration workload policy trial control
      eacc.runner.policy:      adaptive builtin placing *
      """;

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(
              location ->
                  !location.matches(Pattern.compile(".*[/-]test(-classes/|s\\.jar!/|/eacc/).*")))
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("eacc.runner", "eacc.analysis", "eacc.cli");

  @Test
  void theRunnerNeedsNothingButJava() {
    classes()
        .that()
        .resideInAPackage("eacc.runner..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("eacc.runner..", "java..", "javax.crypto..", "org.jspecify..")
        .check(PRODUCT);
  }

  /** From Android 5.1 to 7.1 these read byte by byte through checked calls. */
  @Test
  void theRunnerComparesNoByteBuffers() {
    noClasses()
        .that()
        .resideInAPackage("eacc.runner..")
        .should()
        .callMethod(ByteBuffer.class, "equals", Object.class)
        .orShould()
        .callMethod(ByteBuffer.class, "compareTo", ByteBuffer.class)
        .check(PRODUCT);
  }

  @Test
  void analysisKnowsNeitherTheHostNorTheRunnersSockets() {
    noClasses()
        .that()
        .resideInAPackage("eacc.analysis..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("eacc.cli..", "eacc.runner.live..", "eacc.runner.wire..")
        .check(PRODUCT);
  }

  @Test
  void policiesAndTheEngineHaveNoSocketsThreadsOrClock() {
    noClasses()
        .that()
        .resideInAnyPackage("eacc.runner.policy..", "eacc.runner.engine..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.net..", "java.nio..", "java.time..", "java.util.concurrent..")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(Thread.class, Random.class)
        .orShould()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .check(PRODUCT);
  }

  @Test
  void policiesCannotSeeTheDeclaredRates() {
    noClasses()
        .that()
        .resideInAPackage("eacc.runner.policy..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(TrialSpec.class)
        .check(PRODUCT);
  }

  @Test
  void aTrialDoesNotKnowWhichTransportItHas() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "eacc.cli.network.relay", "eacc.cli.device", "eacc.cli.run..", "eacc.cli.network")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("eacc.cli.device.adb..", "eacc.cli.device.ssh..")
        .check(PRODUCT);
  }

  @Test
  void theDataModelAsksNoPolicy() {
    noClasses()
        .that()
        .resideInAPackage("eacc.analysis.model..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("eacc.runner.plugin..", "eacc.runner.policy..")
        .check(PRODUCT);
  }

  /** So no packages form a cycle, at any depth. */
  @Test
  void eachPackageUsesOnlyThoseAfterIt() {
    assertThat(
            PRODUCT.stream()
                .flatMap(user -> user.getDirectDependenciesFromSelf().stream())
                .filter(ArchitectureTest::goesBackwards)
                .map(Dependency::getDescription))
        .isEmpty();
  }

  @Test
  void everyPackageHasItsPlaceInTheOrder() {
    JavaPackage root = PRODUCT.getPackage("eacc");
    Stream.concat(Stream.of(root), root.getSubpackagesInTree().stream())
        .forEach(
            parent ->
                assertThat(parent.getSubpackages().stream().map(JavaPackage::getRelativeName))
                    .as("the packages in " + parent.getName())
                    .containsExactlyInAnyOrderElementsOf(
                        order(parent.getName()).stream().filter(n -> !n.equals(OWN)).toList()));
  }

  @Test
  void oneNameMeansOneClass() {
    assertThat(
            PRODUCT.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("Main") && !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  /** Compares the two ends where their packages' names part. */
  private static boolean goesBackwards(Dependency use) {
    String[] from = (use.getOriginClass().getPackageName() + "." + OWN).split("\\.", -1);
    String[] to = (use.getTargetClass().getPackageName() + "." + OWN).split("\\.", -1);
    int depth = Arrays.mismatch(from, to);
    if (depth <= 0) {
      return false;
    }
    List<String> order = order(String.join(".", Arrays.copyOf(from, depth)));
    return order.indexOf(from[depth]) > order.indexOf(to[depth]);
  }

  private static List<String> order(String parent) {
    return ORDER
        .lines()
        .filter(line -> line.startsWith(parent + ":"))
        .flatMap(line -> Stream.of(line.split(" +")).skip(1))
        .toList();
  }
}
