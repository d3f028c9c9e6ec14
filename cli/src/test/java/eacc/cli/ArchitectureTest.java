package eacc.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import eacc.runner.trial.TrialSpec;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("test-classes"))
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
  void eachRoomOfTheHostUsesOnlyThoseBelowIt() {
    List<String> rooms = List.of("command", "run", "network", "device", "config");
    for (int room = 1; room < rooms.size(); room++) {
      Stream<String> above = rooms.stream().limit(room).map(name -> "eacc.cli." + name + "..");
      noClasses()
          .that()
          .resideInAPackage("eacc.cli." + rooms.get(room) + "..")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(Stream.concat(above, Stream.of("eacc.cli")).toArray(String[]::new))
          .check(PRODUCT);
    }
    assertThat(PRODUCT.getPackage("eacc.cli").getSubpackages())
        .extracting(JavaPackage::getRelativeName)
        .containsExactlyInAnyOrderElementsOf(rooms);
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

  @Test
  void packagesFormNoCycles() {
    slices().matching("eacc.(*).(*)..").should().beFreeOfCycles().check(PRODUCT);
  }
}
