package eacc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.cli.Eacc;
import eacc.cli.Main;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Really edits a built-in policy, compiles it, and runs eacc with the result. */
@Tag("slow")
class EditedPolicyTest {
  private static final Path SOURCES =
      Path.of("../device-runner/runner/src/main/java/eacc/runner/policy/builtin");
  private static final String SCHEDULE = "public void schedule(SourceView source, long now) {";
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  @TempDir private Path folder;
  private Path file;
  private Path out;
  private Map<Path, String> before;

  @BeforeEach
  void runUnedited() throws IOException {
    file =
        Files.writeString(
            folder.resolve("study.yaml"),
            "policy: [work-stealing, eacc]\nduration: 10s\nseeds: 2\n"
                + Samples.trio("1.5 Mbps", "80%"));
    out = folder.resolve("out");
    Samples.complete(file, out, null);
    before = Samples.contents(out.resolve("trials"));
  }

  @Test
  void anEditIsNamedAndItsTrialsNeverMeetTheOldOnes() throws Exception {
    Path edited = edit("if (now % 1000000 > 200000) { return; }");

    Eacc.Result refused = run(edited, "--seeds", "3");
    assertThat(refused.exitCode()).isEqualTo(2);
    assertThat(refused.err())
        .contains("the code of the policy work-stealing has changed", "--fresh");
    assertThat(refused.out()).isEmpty();
    assertThat(Samples.contents(out.resolve("trials"))).isEqualTo(before);

    assertThat(run(edited, "--fresh").exitCode()).isZero();
    assertThat(Samples.contents(out.resolve("set-aside/1/trials"))).isEqualTo(before);
    Eacc.Result merged =
        Samples.eacc("report", out, out.resolve("set-aside/1"), "--out", folder.resolve("both"));
    assertThat(merged.exitCode()).isEqualTo(2);
    assertThat(merged.err()).contains("the policy work-stealing");
  }

  @Test
  void aCommentCostsNothing() throws Exception {
    Eacc.Result result = run(edit("\n// A remark, which moves the lines below.\n"));

    assertThat(result.err()).contains("nothing left of 4");
    assertThat(Samples.contents(out.resolve("trials"))).isEqualTo(before);
  }

  @Test
  void aPolicyThatThrowsIsNamedWithItsTrialAndLineAndFailsNoOtherTrial() throws Exception {
    Eacc.Result result =
        run(edit("if (now > 0) { throw new IllegalStateException(\"oops\"); }"), "--rerun-changed");

    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(result.err())
        .contains("resuming after 2 of 4")
        .containsPattern(
            "work-stealing, linear, 1 helper, seed \\d: .*oops.*WorkStealing.java:\\d+")
        .doesNotContain("fault of its own");
    assertThat(Samples.complete(file, out, null))
        .as("once the edit is undone, the first trials return")
        .contains("nothing left of 4");
  }

  /** The interface is compiled too, since eacc finds the runner's classes by where that is. */
  private Path edit(String statement) throws IOException {
    String source = Files.readString(SOURCES.resolve("WorkStealing.java"));
    assertThat(source).contains(SCHEDULE);
    Path classes = Files.createDirectories(folder.resolve("classes"));
    Path edited =
        Files.writeString(
            folder.resolve("WorkStealing.java"), source.replace(SCHEDULE, SCHEDULE + statement));
    String[] arguments = {
      "-proc:none", "-cp", CLASS_PATH, "-d", "" + classes, "" + edited, SOURCES + "/../Policy.java"
    };
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
    return classes;
  }

  private Eacc.Result run(Path classes, String... options) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.addAll(List.of("-cp", classes + File.pathSeparator + CLASS_PATH, Main.class.getName()));
    command.addAll(List.of("run", "" + file, "--simulate", "--out", "" + out));
    command.addAll(List.of(options));
    Path stdout = folder.resolve("stdout");
    Path stderr = folder.resolve("stderr");
    int exitCode =
        new ProcessBuilder(command)
            .redirectOutput(stdout.toFile())
            .redirectError(stderr.toFile())
            .start()
            .waitFor();
    return new Eacc.Result(exitCode, Files.readString(stdout), Files.readString(stderr));
  }
}
