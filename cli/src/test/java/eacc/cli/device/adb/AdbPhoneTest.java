package eacc.cli.device.adb;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eacc.analysis.model.DeviceInfo;
import eacc.cli.device.DeviceProcess;
import eacc.cli.device.Transport.Output;
import eacc.cli.device.UnavailableException;
import eacc.cli.standin.Flavour;
import eacc.cli.standin.PhoneLab;
import eacc.cli.standin.StandInPhone;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The transport, against stand-in phones behind a real adb server. */
@Tag("slow")
class AdbPhoneTest {
  private static final Duration LONG = Duration.ofMinutes(1);

  private static PhoneLab lab;
  private static int attached;

  @TempDir Path folder;
  private StandInPhone standIn;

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

  private AdbPhone attach(Flavour flavour) throws IOException {
    standIn = lab.attach("SN" + ++attached, flavour);
    return open(standIn.serial(), LONG);
  }

  private static AdbPhone open(String serial, Duration patience) {
    return new AdbPhone(new AdbServer(new DirectTunnel(lab.environment()), patience), serial, "r1");
  }

  private DeviceProcess cat(Duration patience) throws IOException {
    AdbServer server = new AdbServer(new DirectTunnel(lab.environment()), patience);
    return new PhoneShell(new Services(server, standIn.serial(), "r1")).start("exec cat");
  }

  private Path randomFile(int bytes) throws IOException {
    byte[] content = new byte[bytes];
    new Random(bytes).nextBytes(content);
    return Files.write(folder.resolve("random"), content);
  }

  @Test
  void describesAPhoneAndRecognisesAnEmulator() throws IOException {
    DeviceInfo found = attach(Flavour.LOLLIPOP).describe();
    assertThat(found.unit().adb()).isEqualTo(standIn.serial());
    assertThat(found)
        .isEqualTo(
            new DeviceInfo(
                "Nexus 5",
                "Android 5.1.1 (API 22)",
                "eacc/stand-in:5.1.1",
                false,
                null,
                found.unit()));
    standIn.property("ro.kernel.qemu", "1");
    assertThat(open(standIn.serial(), LONG).describe().emulated()).isTrue();
  }

  @Test
  void refusesAndroid4() throws IOException {
    AdbPhone phone = attach(Flavour.LOLLIPOP);
    standIn.property("ro.build.version.sdk", "19");
    assertThatThrownBy(phone::describe)
        .hasMessageContaining("r1 " + standIn.serial() + " does not run Android 5 or later");
  }

  @ParameterizedTest
  @EnumSource
  void givesExitCodeAndBothOutputs(Flavour flavour) throws IOException {
    AdbPhone phone = attach(flavour);
    standIn.tool("fail", "echo out; printf 'err 1' >&2; exit 7");
    assertThat(phone.run(List.of("fail"), LONG)).isEqualTo(new Output(7, "out\nerr 1"));
    assertThat(phone.run(List.of("cat"), LONG)).isEqualTo(new Output(0, ""));
    assertThat(phone.run(List.of("sha256sum"), LONG).exitCode())
        .isEqualTo(flavour == Flavour.LOLLIPOP ? 127 : 0);
  }

  @Test
  void everyWordReachesTheProgramAsItIs() throws IOException {
    AdbPhone phone = attach(Flavour.LOLLIPOP);
    List<String> words =
        new ArrayList<>(List.of("", "a b", "it's", "$(id)", "`id`", "; exit 3", "*", "\\", "~"));
    Random random = new Random(1);
    String alphabet = "'\"\\$`;&|<>(){}*?#~!= \t\na";
    for (int i = 0; i < 100; i++) {
      StringBuilder word = new StringBuilder();
      random.ints(6, 0, alphabet.length()).forEach(at -> word.append(alphabet.charAt(at)));
      words.add(word.toString());
    }
    standIn.tool("show", "printf '%s,' \"$@\"");
    List<String> command = new ArrayList<>(words);
    command.add(0, "show");
    assertThat(phone.run(command, LONG).text()).isEqualTo(String.join(",", words) + ",");
  }

  @Test
  void refusesACommandThatWouldAbortTheServer() throws IOException {
    AdbPhone phone = attach(Flavour.LOLLIPOP);
    assertThatThrownBy(() -> phone.run(List.of("echo", "x".repeat(4096)), LONG))
        .hasMessageContaining("longer than the 4000 bytes");
    assertThat(phone.run(List.of("echo", "x".repeat(3900)), LONG).text()).hasSize(3901);
  }

  @ParameterizedTest
  @EnumSource
  void copiesFilesByteForByte(Flavour flavour) throws IOException {
    AdbPhone phone = attach(flavour);
    for (int size : new int[] {300_001, 65_536, 0}) {
      Path original = randomFile(size);
      phone.push(original, phone.directory() + "/file,1");
      phone.pull(phone.directory() + "/file,1", folder.resolve("back"), size);
      assertThat(folder.resolve("back")).hasSameBinaryContentAs(original);
    }
  }

  @Test
  void aFailedCopyNamesPhoneFileAndCause() throws IOException {
    AdbPhone phone = attach(Flavour.CURRENT);
    Path back = folder.resolve("back");
    String remote = phone.directory() + "/file";
    assertThatThrownBy(() -> phone.pull(remote, back, 10))
        .hasMessageContainingAll("r1", remote, "No such file");
    assertThatThrownBy(() -> phone.push(randomFile(9), "/system/file"))
        .hasMessageContainingAll("r1", "/system/file", "Read-only");
    phone.push(randomFile(200_000), remote);
    assertThatThrownBy(() -> phone.pull(remote, back, 199_999))
        .hasMessageContaining("more than 199999 bytes");
    assertThat(back).doesNotExist();
  }

  @Test
  void everyCallToAPhoneThatHangsEndsAtItsDeadline() throws IOException {
    attach(Flavour.LOLLIPOP);
    standIn.stall(true);
    Duration brief = Duration.ofMillis(400);
    AdbPhone phone = open(standIn.serial(), brief);
    Path large = randomFile(24 << 20);
    String late = "no answer within 400 ms";
    assertThatThrownBy(() -> phone.run(List.of("id"), brief)).hasMessageContaining(late);
    assertThatThrownBy(() -> phone.push(large, "/data/local/tmp/a")).hasMessageContaining(late);
    assertThatThrownBy(() -> phone.pull("/data/local/tmp/a", folder.resolve("a"), 1))
        .hasMessageContaining(late);
    assertThatThrownBy(() -> cat(brief).input().write(Files.readAllBytes(large)))
        .hasMessageContaining(late);
  }

  @ParameterizedTest
  @EnumSource
  void aStartedProgramIsBinaryCleanAndEndsWithItsConnection(Flavour flavour) throws IOException {
    attach(flavour);
    try (DeviceProcess cat = cat(LONG)) {
      byte[] bytes = "a\nb\r\n\0\3\4".getBytes(UTF_8);
      cat.input().write(bytes);
      assertThat(cat.output().readNBytes(bytes.length)).isEqualTo(bytes);
      assertThat(standIn.busy()).isTrue();
    }
    PhoneLab.await("cat to end", () -> !standIn.busy());
  }

  @Test
  void reachesAPortOnThePhoneWithoutAForward() throws IOException {
    AdbPhone phone = attach(Flavour.LOLLIPOP);
    try (ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        SocketChannel channel = phone.connect(listener.getLocalPort());
        Socket accepted = listener.accept()) {
      channel.write(ByteBuffer.wrap(new byte[] {42}));
      assertThat(accepted.getInputStream().read()).isEqualTo(42);
      assertThat(lab.ask("host:list-forward")).doesNotContain("tcp:");
    }
  }

  @Test
  void anUnpluggedPhoneIsNamedAndServesAgainWhenItReturns() throws IOException {
    AdbPhone phone = attach(Flavour.CURRENT);
    standIn.unplug();
    assertThatThrownBy(phone::directory)
        .isInstanceOf(UnavailableException.class)
        .hasMessageContaining("r1 " + standIn.serial() + " is not attached");
    standIn.plug();
    assertThat(standIn.file(phone.directory())).isDirectory();
  }

  @Test
  void dialsAPhoneOnWifiThatTheServerHasForgotten() throws IOException {
    AdbPhone phone = attach(Flavour.CURRENT);
    lab.disconnect(standIn.serial());
    assertThat(phone.describe().model()).isEqualTo("Pixel 8");
  }

  @Test
  void oneIdentityForAPhoneListedTwiceButNotForTwinEmulators() throws IOException {
    AdbPhone phone = attach(Flavour.CURRENT);
    String identity = phone.identity();
    String second = standIn.attachAgain();
    assertThat(open(second, LONG).identity()).isEqualTo(identity);
    standIn.property("ro.hardware", "ranchu");
    assertThat(open(second, LONG).identity()).isNotEqualTo(open(standIn.serial(), LONG).identity());
    assertThat(attach(Flavour.CURRENT).identity()).isNotEqualTo(identity);
  }

  @Test
  void phonesThatShareASerialNumberDifferByTheirBoot() throws IOException {
    List<String> identities = new ArrayList<>();
    for (String boot : List.of("a", "b")) {
      AdbPhone phone = attach(Flavour.LOLLIPOP);
      standIn.property("ro.serialno", "0123456789ABCDEF");
      standIn.tool("settings", "echo null");
      standIn.tool("cat", "case $1 in */boot_id) echo " + boot + ";; *) /bin/cat \"$@\";; esac");
      identities.add(phone.identity());
    }
    assertThat(identities).doesNotHaveDuplicates();
  }

  @Test
  void aPhoneIsFoundOnItsNewPortAndNeverMistakenForItsTwin() throws IOException {
    attach(Flavour.CURRENT);
    StandInPhone twin = standIn;
    twin.property("ro.serialno", "TWINS");
    AdbPhone phone = attach(Flavour.CURRENT);
    standIn.property("ro.serialno", "TWINS");
    DeviceInfo known = phone.describe();

    standIn.unplug();
    assertThat(phone.seek(known)).isEmpty();
    twin.unplug();
    twin.swapPorts(standIn);
    twin.plug();
    assertThat(phone.seek(known)).isEmpty();
    assertThat(phone.describe().otherUnitThan(known)).isTrue();
    twin.property("ro.serialno", "");
    twin.tool("settings", "echo null");
    assertThat(phone.describe().otherUnitThan(known)).as("a phone that shows no marks").isTrue();

    standIn.plug();
    assertThat(phone.seek(known)).contains(standIn.serial());
    assertThat(phone.describe()).isEqualTo(known);
  }

  @Test
  void aPhoneThatLeftItsCableIsFoundByItsSerialNumberUnlessAnotherSharesThat() throws IOException {
    attach(Flavour.CURRENT);
    standIn.property("ro.serialno", "CABLE");
    assertThat(open("CABLE", LONG).seek(null)).contains(standIn.serial());
    assertThat(open("adb-CABLE-a1B2c3._adb-tls-connect._tcp", LONG).seek(null))
        .contains(standIn.serial());

    attach(Flavour.CURRENT);
    standIn.property("ro.serialno", "CABLE");
    assertThat(open("CABLE", LONG).seek(null)).isEmpty();
  }

  @Test
  void aSerialThatTheUserHasRewrittenIsTakenAtItsWord() throws IOException {
    DeviceInfo earlier = attach(Flavour.CURRENT).describe();
    AdbPhone other = attach(Flavour.CURRENT);

    assertThat(other.seek(earlier)).isEmpty();
    assertThat(other.describe().otherUnitThan(earlier)).isTrue();
  }

  @Test
  void theSystemLogKeepsNoPassphrase() throws IOException {
    AdbPhone phone = attach(Flavour.LOLLIPOP);
    Files.writeString(
        standIn.file("/logcat"), "P2P-GROUP-STARTED passphrase=\"a b\" psk=00ff freq=2437\n");
    assertThat(phone.systemLog())
        .isEqualTo("P2P-GROUP-STARTED passphrase=(removed) psk=(removed) freq=2437\n");
  }

  @ParameterizedTest
  @EnumSource
  void removingSucceedsAgainWhenAllHasGone(Flavour flavour) throws IOException {
    AdbPhone phone = attach(flavour);
    phone.push(randomFile(1), phone.directory() + "/file");
    phone.remove();
    phone.remove();
    assertThat(standIn.file("/data/local/tmp")).isEmptyDirectory();
  }

  @Test
  void aCompanionThatWillNotGoIsReportedThoughPmEndsWithZero() throws IOException {
    AdbPhone phone = attach(Flavour.LOLLIPOP);
    standIn.tool("pm", "[ $1 = path ] && echo package:/data/app/base.apk || echo Failure");
    assertThatThrownBy(phone::remove).hasMessageContaining("could not uninstall eacc.companion");
  }
}
