package eacc.cli.device.adb;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eacc.analysis.model.BadInputException;
import eacc.cli.device.UnavailableException;
import eacc.cli.standin.PhoneLab;
import eacc.testing.Programs;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class AdbServerTest {
  @TempDir Path folder;
  private ServerSocket listener;

  @AfterEach
  void stopListening() throws IOException {
    if (listener != null) {
      listener.close();
    }
  }

  /** A server with set answers, for what a real one says only with real hardware or when broken. */
  private AdbServer answering(Map<String, String> answers) throws IOException {
    return new AdbServer(wayTo(answers));
  }

  private Tunnel wayTo(Map<String, String> answers) throws IOException {
    ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    listener = server;
    Thread thread =
        new Thread(
            () -> {
              while (!server.isClosed()) {
                try (Socket socket = server.accept()) {
                  String length = new String(socket.getInputStream().readNBytes(4), UTF_8);
                  byte[] request =
                      socket.getInputStream().readNBytes(HexFormat.fromHexDigits(length));
                  String answer = answers.get(new String(request, UTF_8));
                  socket.getOutputStream().write((answer == null ? "" : answer).getBytes(UTF_8));
                  socket.getInputStream().readAllBytes();
                } catch (IOException ignored) {
                  // The client or the test has ended.
                }
              }
            });
    thread.start();
    return new DirectTunnel(PhoneLab.environment(server.getLocalPort()));
  }

  private static String framed(String status, String text) {
    return status + HexFormat.of().toHexDigits((short) text.length()) + text;
  }

  private static Map<String, String> listing(String text) {
    return new HashMap<>(
        Map.of("host:version", "OKAY00040029", "host:devices", framed("OKAY", text)));
  }

  @Test
  void everyStateIsListedWithARemedyOfItsOwn() throws IOException {
    String text =
        """
        0123456789\tunauthorized
        1e10\toffline
        ????????????\tno permissions (user in plugdev group; are your udev rules wrong?); see [x]
        adb-R5C (2)._adb-tls-connect._tcp\tauthorizing
        b\tbootloader
        c\tdetached
        d\thost
        e\tsome new state
        """;
    List<Attached> phones = Phones.list(answering(listing(text)));
    assertThat(phones)
        .extracting(Attached::serial)
        .startsWith("0123456789", "1e10", "????????????", "adb-R5C (2)._adb-tls-connect._tcp");
    assertThat(phones.get(2).state()).isEqualTo("no permissions");
    assertThat(phones.get(2).problem()).contains("udev");
    assertThat(phones)
        .extracting(phone -> phone.problem().replaceFirst(".*is listed as \"[^\"]*\"\\. ", ""))
        .doesNotHaveDuplicates();
  }

  @Test
  void aPhoneThatIsNotReadyFailsWithItsRemedy() throws IOException {
    Map<String, String> answers = listing("A\tno permissions; see [x]\nB\tdevice\nB\tdevice\n");
    for (String serial : List.of("A", "B", "C")) {
      answers.put("host:transport:" + serial, framed("FAIL", "no"));
    }
    AdbServer server = answering(answers);
    assertThatThrownBy(new AdbPhone(server, "A", "r1")::describe)
        .hasMessageContainingAll("r1", "no permissions", "udev");
    assertThatThrownBy(new AdbPhone(server, "B", "r1")::describe)
        .hasMessageContaining("shares its serial");
    assertThatThrownBy(new AdbPhone(server, "C", "r1")::describe)
        .hasMessageContaining("is not attached; adb lists A, B, B");
  }

  @Test
  void aPhoneWithoutASerialGetsOneRemedyWhetherListedOrUsed() throws IOException {
    Map<String, String> answers = listing("(no serial number)\tdevice\n");
    answers.put("host:transport:(no serial number)", framed("FAIL", "device not found"));
    AdbServer server = answering(answers);

    String listed = Phones.list(server).get(0).problem();

    assertThat(listed).contains("has no serial", "adb -d tcpip 5555");
    assertThatThrownBy(new AdbPhone(server, "(no serial number)", "phone")::describe)
        .hasMessage(listed);
  }

  @ParameterizedTest
  @CsvSource({
    "R5C, true",
    "adb-R5C-xYz123._adb-tls-connect._tcp, true",
    "adb-R5C-xYz123 (2)._adb-tls-connect._tcp., true",
    "adb-R5C7-xYz123._adb-tls-connect._tcp, false",
    "R5C7, false"
  })
  void aPhonesNamesHoldItsWholeSerialNumber(String serial, boolean own) {
    assertThat(Serials.names(serial, "R5C")).isEqualTo(own);
  }

  @Test
  void tooOldAServerIsNamed() throws IOException {
    AdbServer server = answering(Map.of("host:version", "OKAY0004001f"));
    assertThatThrownBy(() -> Phones.list(server))
        .isInstanceOf(UnavailableException.class)
        .hasMessageContaining("has version 1.0.31");
  }

  @Test
  void anotherProgramOnThePortIsNamed() throws IOException {
    AdbServer server = answering(Map.of("host:version", "HTTP/1.1 400 Bad Request\r\n"));
    assertThatThrownBy(() -> Phones.list(server))
        .isInstanceOf(UnavailableException.class)
        .hasMessageContainingAll(server.place(), "not adb's");
  }

  @Test
  void aSilentServerEndsInAMessage() throws IOException {
    AdbServer server = new AdbServer(wayTo(Map.of()), Duration.ofMillis(300));
    assertThatThrownBy(() -> Phones.list(server))
        .isInstanceOf(UnavailableException.class)
        .hasMessageContaining("no answer within 300 ms");
  }

  @Test
  void missingAdbIsNamedWithHowToGetIt() throws IOException {
    Map<String, String> environment =
        Map.of("ADB_SERVER_SOCKET", "tcp:" + PhoneLab.freePort(), "PATH", folder.toString());
    assertThatThrownBy(() -> Phones.list(AdbServer.of(environment)))
        .isInstanceOf(UnavailableException.class)
        .hasMessageContainingAll("adb is not installed", "apt install adb");
  }

  @Test
  void startsTheSdksServerWhereNoneListens() throws IOException {
    Path tools = Files.createDirectories(folder.resolve("platform-tools"));
    String launcher = "#!/bin/sh\nexec '" + Programs.require("adb") + "' \"$@\"\n";
    assertThat(Files.writeString(tools.resolve("adb"), launcher).toFile().setExecutable(true))
        .isTrue();
    int port = PhoneLab.freePort();
    Map<String, String> environment = new HashMap<>(PhoneLab.environment(port));
    for (String name : List.of("PATH", "ANDROID_HOME", "HOME", "TMPDIR")) {
      environment.put(name, folder.toString());
    }
    try {
      assertThat(AdbServer.of(environment).version())
          .isEqualTo(AdbProgram.find(environment).orElseThrow().version().orElseThrow());
    } finally {
      try (Socket started = new Socket(InetAddress.getLoopbackAddress(), port)) {
        started.getOutputStream().write(framed("", "host:kill").getBytes(UTF_8));
        started.getInputStream().readAllBytes();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'', '', '', 127.0.0.1:5037",
    "'', '', 6000, 127.0.0.1:6000",
    "'', bench, 6000, bench:6000",
    "tcp:7000, bench, 6000, 127.0.0.1:7000",
    "tcp:localhost:7000, '', '', 127.0.0.1:7000",
    "tcp:[::1]:7000, '', '', ::1:7000"
  })
  void findsTheServerAsAdbDoes(String socket, String host, String port, String expected) {
    Map<String, String> environment =
        Map.of(
            "ADB_SERVER_SOCKET", socket,
            "ANDROID_ADB_SERVER_ADDRESS", host,
            "ANDROID_ADB_SERVER_PORT", port);
    assertThat(AdbServer.of(environment).place()).isEqualTo(expected);
  }

  @Test
  void aBadAddressNamesItsVariable() {
    for (String name : List.of("ADB_SERVER_SOCKET", "ANDROID_ADB_SERVER_PORT")) {
      assertThatThrownBy(() -> AdbServer.of(Map.of(name, "99999")))
          .isInstanceOf(BadInputException.class)
          .hasMessageContainingAll(name, "99999");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0123456789, false",
    "emulator-5554, false",
    "127.0.0.1:5555, false",
    "192.0.2.7:5555, true",
    "[2001:db8::7]:5555, true",
    "adb-R5C (2)._adb-tls-connect._tcp., true"
  })
  void tellsWifiFromCableByTheSerial(String serial, boolean wireless) {
    assertThat(Serials.wireless(serial)).isEqualTo(wireless);
  }
}
