package eacc.cli.device.adb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eacc.cli.device.DeviceProcess;
import eacc.cli.device.session.RunnerJar;
import eacc.cli.device.session.RunnerSession;
import eacc.cli.standin.Flavour;
import eacc.cli.standin.PhoneLab;
import eacc.cli.standin.StandInPhone;
import eacc.cli.standin.StandInPhone.PushFault;
import eacc.testing.Programs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Getting the runner's dex onto a stand-in phone, and starting it there. */
@Tag("slow")
class DeploymentTest {
  private static final String JAR = "/data/local/tmp/eacc/runner.jar";
  private static final String COMPILED = "/data/local/tmp/eacc/dalvik-cache/compiled";

  private static PhoneLab lab;
  private static int attached;

  private StandInPhone standIn;
  private AdbPhone phone;

  @BeforeAll
  static void startServer() throws IOException {
    lab = PhoneLab.start();
  }

  @AfterAll
  static void stopServer() throws IOException {
    if (lab != null) {
      lab.close();
    }
  }

  private void attach(Flavour flavour) throws IOException {
    standIn = lab.attach("SN" + ++attached, flavour);
    phone = new AdbPhone(AdbServer.of(lab.environment()), standIn.serial(), "r1");
  }

  /** Returns whether the runner had to be pushed. */
  private boolean deploy() throws IOException {
    try (RunnerSession session = RunnerSession.open("r1", phone, "a test")) {
      return session.pushed();
    } finally {
      PhoneLab.await("the runner to end with its connection", () -> !standIn.busy());
    }
  }

  @Test
  void anOldRunnerIsReplacedAndACurrentOneKept() throws IOException {
    attach(Flavour.CURRENT);
    assertThat(deploy()).isTrue();
    assertThat(deploy()).isFalse();
    try (FileSystem jar = FileSystems.newFileSystem(standIn.file(JAR))) {
      Files.writeString(jar.getPath("older"), "the same dex in another build");
    }
    assertThat(deploy()).isTrue();
    assertThat(standIn.pushes()).containsExactly(JAR, JAR);
    assertThat(standIn.file(JAR)).hasSameBinaryContentAs(RunnerJar.bundled().path());
  }

  @Test
  void aPushThatBreaksOffIsRepeated() throws IOException {
    attach(Flavour.LOLLIPOP);
    standIn.spoilNextPush(PushFault.DROPPED);
    standIn.spoilNextPush(PushFault.REPORTED_AS_DONE);
    assertThat(deploy()).isTrue();
    assertThat(standIn.pushes()).hasSize(3);
    assertThat(standIn.file(JAR)).hasSameBinaryContentAs(RunnerJar.bundled().path());
  }

  @Test
  void android5CompilesTheRunnerInACacheOfItsOwnOrElseInterpretsIt() throws IOException {
    attach(Flavour.LOLLIPOP);
    deploy();
    assertThat(standIn.file(COMPILED)).exists();
    Files.delete(standIn.file(COMPILED));
    Files.createFile(standIn.file("/aborts-with-own-cache"));
    assertThat(deploy()).isFalse();
    assertThat(standIn.file(COMPILED).getParent()).doesNotExist();
  }

  @Test
  void aRunnerCleansUpThoughAdbdHangsUp() throws IOException {
    attach(Flavour.CURRENT);
    deploy();
    Path received = standIn.file("/data/local/tmp/eacc/received.bin");
    try (DeviceProcess runner = phone.startRunner(JAR, List.of(phone.directory()))) {
      assertThat(runner.output().read()).isNotNegative();
      Files.createFile(received);
    }
    PhoneLab.await("the runner to end", () -> !standIn.busy());
    assertThat(received).doesNotExist();
  }

  @Test
  void aSecondUserOfAPhoneIsToldOfTheFirst() throws IOException {
    attach(Flavour.CURRENT);
    try (RunnerSession first = RunnerSession.open("r1", phone, "the first run")) {
      assertThatThrownBy(() -> RunnerSession.open("r1", phone, "the second run"))
          .hasMessageContaining("in use by the first run");
      assertThat(first.loss()).isNull();
    }
  }

  @Test
  void theStandInRunsTheDexAndNotTheClassesBesideIt(@TempDir Path folder) throws IOException {
    attach(Flavour.CURRENT);
    assertThat(greetsWithout("eacc/runner/Main.class", folder.resolve("a.jar"))).isTrue();
    assertThat(greetsWithout("classes.dex", folder.resolve("b.jar"))).isFalse();
  }

  private boolean greetsWithout(String entry, Path copy) throws IOException {
    try (FileSystem jar = FileSystems.newFileSystem(Files.copy(RunnerJar.bundled().path(), copy))) {
      Files.delete(jar.getPath(entry));
    }
    phone.push(copy, JAR);
    try (DeviceProcess runner = phone.startRunner(JAR, List.of(phone.directory()))) {
      return new String(runner.output().readNBytes(11), StandardCharsets.UTF_8)
          .equals("eacc: hello");
    } finally {
      PhoneLab.await("the runner to end", () -> !standIn.busy());
    }
  }

  @Test
  void androidsVerifierAcceptsTheDex() throws IOException {
    String dexdump = Programs.require("dexdump").toString();
    Process check =
        new ProcessBuilder(dexdump, "-c", RunnerJar.bundled().path().toString())
            .redirectErrorStream(true)
            .start();
    assertThat(check.getInputStream())
        .asString(StandardCharsets.UTF_8)
        .contains("Checksum verified");
  }
}
