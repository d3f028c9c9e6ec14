package eacc.cli.network.group.companion;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.testing.Programs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Android's own tools judge the APK that this build carries. */
@Tag("slow")
class ApkTest {
  private Path apk;

  @BeforeEach
  void unpack(@TempDir Path folder) throws IOException {
    Programs.requireThat(Companion.available(), "this build has no companion APK");
    apk = folder.resolve("companion.apk");
    Files.write(apk, Installer.bundledApk().orElseThrow());
  }

  @Test
  void itsSignatureHoldsOnOldAndNewAndroid() throws IOException {
    assertThat(run("apksigner", "verify", "--verbose", apk.toString()))
        .contains("(JAR signing): true", "(APK Signature Scheme v2): true");
  }

  @Test
  void itsManifestNamesWhatTheHostStarts() throws IOException {
    assertThat(run("aapt", "dump", "badging", apk.toString()))
        .contains("name='" + Installer.PACKAGE + "'", "sdkVersion:'21'", "targetSdkVersion:'35'");
    assertThat(run("aapt", "dump", "xmltree", apk.toString(), "AndroidManifest.xml"))
        .containsPattern("E: instrumentation.*\\R.*\"eacc.companion.Main\"")
        .containsPattern("NEARBY_WIFI_DEVICES.*\\R.*usesPermissionFlags.*0x10000");
  }

  @Test
  void itsDexIsSoundHoldsEveryClassThatItUsesAndNeedsNoNewJava() throws IOException {
    assertThat(run("dexdump", "-c", apk.toString())).contains("Checksum verified");
    String code = run("dexdump", "-d", apk.toString());
    Set<String> defined = matches("(?<=Class descriptor  : ')Leacc/[^;]+;", code);
    assertThat(defined).contains("Leacc/companion/Main;");
    assertThat(defined).containsAll(matches("Leacc/[\\w/$]+;", code));
    assertThat(code)
        .contains("DEX version '035'")
        .doesNotContain("Ljava/lang/Record;", "Ljava/lang/invoke/", "Ljava/util/function/");
  }

  @Test
  void itsResourcesAreStoredAndAlignedAsAndroid11Demands() throws IOException {
    try (ZipFile zip = new ZipFile(apk.toFile())) {
      ZipEntry table = zip.getEntry("resources.arsc");
      String content =
          new String(zip.getInputStream(table).readAllBytes(), StandardCharsets.ISO_8859_1);
      int offset = Files.readString(apk, StandardCharsets.ISO_8859_1).indexOf(content);
      assertThat(offset).isPositive();
      assertThat(offset % 4).isZero();
    }
  }

  private static Set<String> matches(String pattern, String text) {
    return Pattern.compile(pattern)
        .matcher(text)
        .results()
        .map(MatchResult::group)
        .collect(Collectors.toSet());
  }

  private static String run(String program, String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(Programs.require(program).toString()));
    command.addAll(List.of(arguments));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.onExit().join().exitValue()).as(output).isZero();
    return output;
  }
}
