package eacc.runner.wire;

import static eacc.testing.Trials.HELPER;
import static eacc.testing.Trials.RECEIVER;
import static eacc.testing.Trials.SOURCE;
import static eacc.testing.Trials.trial;
import static org.assertj.core.api.Assertions.assertThat;

import eacc.runner.engine.Feedback;
import eacc.runner.engine.Node;
import eacc.runner.engine.Outlet;
import eacc.runner.engine.Piece;
import eacc.runner.payload.Application;
import eacc.runner.payload.Inputs;
import eacc.runner.payload.PacketBuffers;
import eacc.runner.plugin.Instances;
import eacc.runner.trial.TrialSpec;
import eacc.runner.workload.RunningSums;
import eacc.runner.workload.Shape;
import eacc.runner.workload.Workload;
import eacc.testing.Fuzz;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Damaged frames reach a real node through a real socket. */
class FramesFuzzTest {
  private static final int CASES = 200;
  private static final int LONGEST_INPUT = 8000;

  @TempDir File folder;

  private interface End {
    Connection on(SocketChannel channel, Selector selector) throws IOException;
  }

  @ParameterizedTest
  @CsvSource({"eacc,linear,0", "eacc-adaptive,linear,2", "eacc-adaptive,inflate,2"})
  void aReceiverTakesPacketsOrNamesItsPeer(String policy, String name, int from)
      throws IOException {
    TrialSpec spec = trial(policy, name);
    Workload workload = Instances.workload(spec);
    Shape shape = workload.shape();
    String packet = "x".repeat(from == SOURCE ? shape.inputBytes() : shape.outputBytes());
    // The size is a number of one byte or two.
    String size = shape.variable() ? "\24" : "\364\3";
    String body = shape.variable() ? "\0".repeat(20) : packet;
    // Lane, count, number, time and size; and from the source, a policy's message of two bytes.
    String frames =
        "\1\3\0\2" + size + body + "\1\2\2\2" + body + (from == SOURCE ? "\0\0\2hi" : "");
    fuzzReceiver(spec, workload, from, List.of(frames, "\1\3\0\2\24"));
  }

  @Test
  void aReceiverTakesAHelpersPicturesOrSaysWhatIsWrong() {
    ByteBuffer header = ByteBuffer.allocate(Piece.HEADER_BYTES);
    header.put((byte) 1).putInt(9).putInt(0).putLong(0).putInt(4);
    header.putInt(2).putLong(2).putLong(8).putDouble(30);
    String result = new String(header.array(), StandardCharsets.ISO_8859_1) + "luma";
    // A packet without a result, and one that ends a piece.
    String frames = "\1\2\0\2\1\3\0\2" + (char) result.length() + result;
    fuzzReceiver(
        trial("eacc-adaptive", "video"), new RunningSums(500, 500), HELPER, List.of(frames));
  }

  private void fuzzReceiver(TrialSpec spec, Workload workload, int from, List<String> valid) {
    Shape shape = workload.shape();
    Fuzz.check(
        CASES,
        valid,
        List.of(),
        input -> {
          try (Application application = new Application(spec, 0, shape, List.of(), folder)) {
            PacketBuffers buffers =
                new PacketBuffers(spec, 0, workload, List.of(), application, folder, () -> {});
            Node node =
                new Node(
                    spec, RECEIVER, shape, List.of(), buffers, deaf(Outlet.class), entry -> {});
            node.reportTo(deaf(Feedback.class));
            TrialSpec.Link link = new TrialSpec.Link(from, RECEIVER);
            deliver(
                input,
                (channel, selector) ->
                    new IncomingLink(
                        spec, shape, link, node, channel, selector, buffers, application));
            buffers.workFor(1_000_000);
            node.step(100_000);
          }
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"eacc", "eacc-adaptive"})
  void theSourceTakesAnswersOrNamesItsPeer(String policy) throws IOException {
    TrialSpec spec = trial(policy, "linear");
    Workload workload = Instances.workload(spec);
    Shape shape = workload.shape();
    try (Inputs inputs = new Inputs(spec, workload, List.of(), folder)) {
      Fuzz.check(
          CASES,
          // A report; acknowledgements; a message; a receipt, a broken link and completion.
          List.of("\241\6\0\5", "\10\0\40\1", "\5\2hi", "\2\23\4"),
          List.of(),
          input -> {
            Node node =
                new Node(
                    spec, SOURCE, shape, inputs.layouts(), null, deaf(Outlet.class), entry -> {});
            node.step(0);
            deliver(
                input,
                (channel, selector) ->
                    new OutgoingLink(spec, RECEIVER, node, channel, selector, inputs, () -> {}));
            node.step(100_000);
          });
    }
  }

  /** Sends the bytes, and lets the link read them in turn until they end or it refuses one. */
  private static void deliver(String input, End end) throws IOException {
    try (ServerSocketChannel port =
            ServerSocketChannel.open()
                .bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        Socket peer = SocketChannel.open(port.getLocalAddress()).socket();
        SocketChannel channel = port.accept();
        Selector selector = Selector.open()) {
      Connection link = end.on(channel, selector);
      byte[] bytes = Fuzz.bytes(input);
      int length = Math.min(bytes.length, LONGEST_INPUT);
      peer.setTcpNoDelay(true);
      // The first piece ends inside a header.
      for (int sent = 0, piece = 3; sent < length; sent += piece, piece = length) {
        peer.getOutputStream().write(bytes, sent, Math.min(piece, length - sent));
        selector.select();
        selector.selectedKeys().clear();
        link.receive(1000);
      }
    } catch (IllegalArgumentException e) {
      assertThat(e).hasMessageMatching("a peer sent .+|.+ that were never sent");
    } catch (IOException e) {
      assertThat(e).hasMessageMatching("(packet|a piece|a result) .+");
    }
  }

  /** Takes whatever a node sends, and holds none of it. */
  private static <T> T deaf(Class<T> type) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> 0L));
  }
}
