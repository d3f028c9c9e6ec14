package eacc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import eacc.analysis.model.Device;
import eacc.analysis.model.Device.Role;
import eacc.analysis.model.Testbed;
import eacc.cli.Eacc.Result;
import eacc.cli.config.TestbedFile;
import eacc.cli.standin.Flavour;
import eacc.cli.standin.PhoneLab;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlanAndInitTest {
  @TempDir private Path folder;

  private static Result eacc(String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exitCode =
        Main.commandLine()
            .setOut(new PrintWriter(out))
            .setErr(new PrintWriter(err))
            .execute(arguments);
    return new Result(exitCode, out.toString(), err.toString());
  }

  private String path(String name) {
    return folder.resolve(name).toString();
  }

  @Test
  void planPrintsConditionsOptimumAndTime() {
    Result plan =
        eacc("plan", "../testbeds/quickstart.yaml", "--seeds", "10", "--duration", "9 sec");
    assertThat(plan.exitCode()).isZero();
    assertThat(plan.out())
        .containsPattern("Kind +emulated")
        .containsPattern("no-cooperation +quadratic +1 +r1 +3.000")
        .contains("3 conditions x 10 seeds = 30 trials. Time needed: about 5 min.");
  }

  @Test
  void planSaysWhereThePapersConstantsLimitEacc() {
    assertThat(eacc("plan", "../testbeds/quickstart.yaml").out()).doesNotContain("hold back");
    assertThat(eacc("plan", "../testbeds/paper/rate-vs-helpers.yaml").out())
        .containsOnlyOnce("M is too small for the rates, and may hold back eacc");
  }

  @Test
  void planSaysThatAnExperimentCanOnlyBeSimulated() {
    assertThat(eacc("plan", "../testbeds/theory/stability.yaml").out())
        .contains("runs only with --simulate");
  }

  @Test
  void planSaysWhyPhonesHaveNoOptimum() {
    Result plan =
        eacc("plan", "../testbeds/quickstart.yaml", "--testbed=../testbeds/templates/phones.yaml");
    assertThat(plan.out()).containsPattern("Kind +real").contains("No optimum", "calibrate");
  }

  @Test
  void aBadOptionIsBadInput() {
    Result plan = eacc("plan", "../testbeds/quickstart.yaml", "--duration", "10");
    assertThat(plan.exitCode()).isEqualTo(2);
    assertThat(plan.err()).startsWith("--duration: \"10\" has no unit");
  }

  @Test
  void withoutAdbInitWritesAVirtualTestbedThatPlans() throws IOException {
    Map<String, String> noAdb = new HashMap<>(PhoneLab.environment(PhoneLab.freePort()));
    List.of("PATH", "ANDROID_HOME", "ANDROID_SDK_ROOT").forEach(v -> noAdb.put(v, path("none")));
    Result init = Eacc.run(folder, noAdb, "init");
    assertThat(init.exitCode()).as(init.err()).isZero();
    assertThat(init.err()).contains("The testbed is virtual");
    assertThat(eacc("plan", path("experiment.yaml")).out()).contains("all virtual");
    assertThat(folder.resolve(".schemas/testbed.schema.json")).isNotEmptyFile();
  }

  @Test
  @Tag("slow")
  void initGivesEachReadyPhoneARoleAndNamesTheOthers() throws IOException {
    try (PhoneLab lab = PhoneLab.start()) {
      String locked = lab.attachUnauthorised("LOCKED").serial();
      Result refused = Eacc.run(folder, lab.environment(), "init");
      assertThat(refused.exitCode()).isEqualTo(3);
      assertThat(folder).isEmptyDirectory();

      List<String> serials =
          List.of(
              lab.attach("A", Flavour.CURRENT).serial(),
              lab.attach("B", Flavour.CURRENT).serial(),
              lab.attach("C", Flavour.LOLLIPOP).serial());
      assertThat(Eacc.run(folder, lab.environment(), "init", "my lab").err()).contains(locked);
      Testbed testbed = TestbedFile.read(folder.resolve("my lab/experiment.yaml"));
      assertThat(testbed.devices()).map(d -> d.access().adb()).hasSameElementsAs(serials);
      assertThat(testbed.devices())
          .extracting(Device::name, Device::role)
          .containsExactly(
              tuple("source", Role.SOURCE), tuple("r1", Role.RECEIVER), tuple("h1", Role.HELPER));
    }
  }

  @Test
  void initWritesNothingWhereAUsersFileIsInTheWay() throws IOException {
    Files.writeString(folder.resolve("experiment.yaml"), "mine");
    Result init = eacc("init", "--virtual", folder.toString());
    assertThat(init.exitCode()).isEqualTo(2);
    assertThat(init.err()).contains("experiment.yaml: exists already");
    assertThat(folder.resolve("experiment.yaml")).hasContent("mine");
    assertThat(folder.toFile().list()).containsExactly("experiment.yaml");
  }

  @Test
  void initPaperWritesEightExperimentsThatPlanAnywhere() {
    assertThat(eacc("init", "--paper", folder.toString()).exitCode()).isZero();
    assertThat(folder.toFile().list((unused, name) -> name.endsWith(".yaml")))
        .hasSize(8)
        .allMatch(name -> eacc("plan", path(name)).exitCode() == 0);
    assertThat(eacc("init", "--paper", folder.toString()).out()).doesNotContain("Wrote");
  }
}
