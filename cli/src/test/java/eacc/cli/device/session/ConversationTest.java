package eacc.cli.device.session;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eacc.cli.device.DeviceProcess;
import eacc.runner.control.Message;
import eacc.runner.control.Protocol;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ConversationTest {
  @Example
  void aPeerThatStopsReadingCannotBlockTheHost() throws IOException {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        Socket host = new Socket(server.getInetAddress(), server.getLocalPort());
        Socket device = server.accept();
        Conversation conversation =
            new Conversation(
                "r1",
                RunnerSession.RUNNER,
                DeviceProcess.of(host.getInputStream(), host.getOutputStream(), host),
                notice -> {})) {
      device.getOutputStream().write("eacc: hello\n".getBytes(ISO_8859_1));
      conversation.greeting();
      host.setSendBufferSize(4096);
      Message large = new Message("prepare").with("spec", "x".repeat(4_000_000));

      assertThatThrownBy(() -> conversation.ask(large, Duration.ofMillis(200)))
          .hasMessageContaining("r1: the runner is frozen or cut off: no answer to \"prepare\"");
      assertThatThrownBy(() -> conversation.ask(new Message("clock"), Duration.ofHours(1)))
          .hasMessageContaining("frozen or cut off");
    }
  }

  @Example
  void warningsAndCarriageReturnsAreNoPartOfAMessage() throws IOException {
    RunnerLines lines = lines("WARNING: linker: unused DT entry\r\neacc: ok port=7\r\n");
    assertThat(lines.next().integer("port")).isEqualTo(7);
    assertThat(lines.chatter()).contains("unused DT entry");
  }

  @Example
  void aMessageThatBreaksOffIsNotTakenForWhole() throws IOException {
    assertThat(lines("eacc: ok nanos=12").next()).isNull();
  }

  @Example
  void anEndlessLineIsRefused() {
    assertThatThrownBy(lines("x".repeat(RunnerLines.MAX_LINE + 1))::next)
        .hasMessageContaining("more than 65536 bytes");
  }

  @Property(seed = "1", tries = 300)
  void garbageIsAMessageOrAnErrorThatIsSafeToPrint(@ForAll byte[] garbage) {
    try {
      assertThat(lines("eacc: ok " + new String(garbage, ISO_8859_1) + "\n").next().type())
          .isEqualTo("ok");
    } catch (IOException e) {
      assertThat(e.getMessage()).contains("garbled").doesNotContainPattern("\\p{Cc}");
    }
  }

  private static RunnerLines lines(String text) {
    return new RunnerLines(new ByteArrayInputStream(text.getBytes(ISO_8859_1)), Protocol.PREFIX);
  }
}
