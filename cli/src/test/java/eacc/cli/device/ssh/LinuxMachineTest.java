package eacc.cli.device.ssh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eacc.analysis.model.Access;
import eacc.cli.device.Threads;
import eacc.cli.device.Transport;
import eacc.cli.device.Transport.Output;
import eacc.cli.device.UnavailableException;
import eacc.cli.device.session.RunnerSession;
import eacc.cli.standin.PhoneLab;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Tag("slow")
class LinuxMachineTest {
  private static final Duration AMPLE = Duration.ofMinutes(1);

  private Path folder;
  private Account account;
  private SshServer server;
  private Transport board;

  /** What the user's configuration says for every host. */
  String setting() {
    return "";
  }

  @BeforeAll
  void start(@TempDir Path temporary) throws IOException {
    folder = temporary;
    account = Account.create(folder);
    account.configure(setting());
    server =
        SshServer.start(
            account, "bench", Map.of("JAVA_TOOL_OPTIONS", "-Dhttp.proxyPassword=hunter2"));
    Files.writeString(server.home().resolve(".bashrc"), "printf 'Welcome'; echo noise >&2\n");
    board = account.open("bench");
  }

  @AfterAll
  void stop() {
    if (board != null) {
      board.close();
    }
    if (server != null) {
      server.close();
    }
  }

  @Test
  void passesEachWordOnAsItIs() throws IOException {
    List<String> words =
        new ArrayList<>(
            List.of("", "a b", "it's", "$nl", "`id`", "\\", "*", "-n", "x\n\ny\n", "é"));
    Random random = new Random(1);
    String alphabet = " \t\n'\"\\$`!*?#&|;<>(){}[]~%=a";
    for (int i = 0; i < 200; i++) {
      StringBuilder word = new StringBuilder();
      random.ints(8, 0, alphabet.length()).forEach(at -> word.append(alphabet.charAt(at)));
      words.add(word.toString());
    }
    List<String> command = new ArrayList<>(List.of("printf", "%s\\0"));
    command.addAll(words);

    assertThat(board.run(command, AMPLE)).isEqualTo(new Output(0, String.join("\0", words) + "\0"));
  }

  @Test
  void returnsTheExitCodeAndBothStreams() throws IOException {
    assertThat(board.run(List.of("sh", "-c", "echo out; echo err >&2; cat; exit 7"), AMPLE))
        .isEqualTo(new Output(7, "out\nerr\n"));
    assertThat(board.run(List.of("sh", "-c", "exit 255"), AMPLE).exitCode()).isEqualTo(255);
    assertThat(board.describe().build()).isEqualTo(System.getProperty("os.version"));
  }

  @Test
  void endsACommandAtItsDeadline() throws IOException {
    Path pid = folder.resolve("pid");
    List<String> command = List.of("sh", "-c", "echo $$ >" + pid + "; exec sleep 600");

    assertThatThrownBy(() -> board.run(command, Duration.ofMillis(300)))
        .hasMessage("bench: sh did not finish within 0.3 s");
    PhoneLab.await(
        "the command to end",
        () ->
            !Files.exists(pid)
                || Files.readAllLines(pid).stream()
                    .flatMap(line -> ProcessHandle.of(Long.parseLong(line)).stream())
                    .allMatch(process -> process.info().command().isEmpty()));
  }

  @Test
  void copiesFilesBothWays() throws IOException {
    String remote = board.directory() + "/it's a\nfile";
    Path back = folder.resolve("back");
    for (int size : new int[] {0, 256 * 1024, 3_000_001}) {
      byte[] bytes = new byte[size];
      new Random(size).nextBytes(bytes);
      board.push(Files.write(folder.resolve("forth"), bytes), remote);
      board.pull(remote, back, size);
      assertThat(back).hasBinaryContent(bytes);
    }

    assertThatThrownBy(() -> board.pull(remote, back, 1000)).hasMessageContaining("more than 1000");
    assertThatThrownBy(() -> board.pull(remote + "2", back, 1000)).hasMessageContaining("missing");
    assertThat(back).doesNotExist();
    assertThatThrownBy(() -> board.push(folder.resolve("forth"), remote + "/below"))
        .hasMessageContaining("was not written");
  }

  @Test
  void connectsAgainAfterALoss() throws IOException {
    assertThatThrownBy(() -> board.run(List.of("sh", "-c", killsItsLogin()), AMPLE))
        .hasMessage("bench: the SSH connection was lost");
    assertThat(board.run(List.of("echo", "back"), AMPLE).text()).isEqualTo("back\n");

    server.dropConnections();
    assertThat(board.run(List.of("echo", "again"), AMPLE).text()).isEqualTo("again\n");
  }

  /** The command's parent is the script that runs it, whose parent serves the connection. */
  private static String killsItsLogin() {
    return "kill -9 $(cut -d ' ' -f 4 /proc/$PPID/stat)";
  }

  @Test
  void carriesAConnectionWhileAnotherIsHeldBack() throws IOException {
    try (ServerSocket port = new ServerSocket(0, 2, InetAddress.getLoopbackAddress());
        SocketChannel unread = board.connect(port.getLocalPort());
        Socket flooding = port.accept();
        SocketChannel near = board.connect(port.getLocalPort());
        Socket far = port.accept()) {
      Threads.start(() -> flooding.getOutputStream().write(new byte[32 << 20]));
      assertThat(unread.read(ByteBuffer.allocate(1))).isOne();

      near.write(ByteBuffer.wrap(new byte[] {1, 2}));
      near.shutdownOutput();
      assertThat(far.getInputStream().readAllBytes()).containsExactly(1, 2);
      far.getOutputStream().write(3);
      far.shutdownOutput();
      assertThat(near.socket().getInputStream().readAllBytes()).containsExactly(3);
    }
    assertThatThrownBy(() -> board.connect(PhoneLab.freePort())).hasMessageContaining("refused");
  }

  @Test
  void sharesAMachineBetweenDevicesButNotADeviceBetweenRuns() throws IOException {
    try (Transport other = open("../other", null);
        Transport same = open("board", null);
        RunnerSession first = RunnerSession.open("board", board, "the first run");
        RunnerSession beside = RunnerSession.open("other", other, "the first run")) {
      assertThat(first.output()).doesNotContain("hunter2");
      assertThat(beside.javaVersion()).isEqualTo(first.javaVersion());
      assertThat(same.identity()).isEqualTo(board.identity()).isNotEqualTo(other.identity());
      assertThatThrownBy(() -> RunnerSession.open("board", same, "the second run"))
          .isInstanceOf(UnavailableException.class)
          .hasMessageContaining("in use by the first run");

      Path otherFolder = Path.of(other.directory());
      assertThat(otherFolder).hasParent(server.devices());
      other.remove();
      other.remove();
      assertThat(otherFolder).doesNotExist();
      assertThat(server.devices().resolve("board/runner.jar")).exists();
    }
  }

  @Test
  void namesAMissingOrOldJava() throws IOException {
    Path old = folder.resolve("old java");
    Files.writeString(old, "#!/bin/sh\necho 'openjdk version \"1.8.0_392\"' >&2\n");
    Files.setPosixFilePermissions(old, PosixFilePermissions.fromString("rwx------"));
    for (Map.Entry<String, String> fault :
        Map.of(old.toString(), "Java 8 is too old", "no-java", "Java is missing").entrySet()) {
      try (Transport bare = open("bare", fault.getKey())) {
        assertThatThrownBy(() -> RunnerSession.open("bare", bare, "a test"))
            .isInstanceOf(UnavailableException.class)
            .hasMessageContainingAll(fault.getValue(), "Install Java 17");
      }
    }
    assertThat(server.devices().resolve("bare")).doesNotExist();
  }

  @Test
  void findsJavaInTheDevicesOwnHome() throws IOException {
    Files.createSymbolicLink(
        server.home().resolve("jdk"), Path.of(System.getProperty("java.home")));
    try (Transport own = open("own", "~/jdk/bin/java")) {
      assertThat(Path.of(own.directory())).isDirectory();
    } finally {
      Files.delete(server.home().resolve("jdk"));
    }
  }

  private Transport open(String name, String java) throws IOException {
    return account.open(
        name, Access.VIRTUAL.with(Access::ssh, server.address()).with(Access::java, java));
  }
}
