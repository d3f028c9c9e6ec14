package eacc.cli.device.adb;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.cli.device.local.LocalTransport;
import eacc.testing.Fuzz;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Damage to what an adb server and a phone answer. */
class AdbRepliesFuzzTest {
  private static final Duration AMPLE = Duration.ofSeconds(30);

  @Test
  void aServersAnswerGivesAListOfPhonesOrAnError() throws IOException {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      InetSocketAddress address = (InetSocketAddress) server.getLocalSocketAddress();
      Fuzz.check(
          500,
          List.of("OKAY0017A1\tdevice\nB:5\toffline\n\n", "OKAY0000"),
          List.of(IOException.class),
          answer -> {
            try (AdbSocket client = new AdbSocket(LocalTransport.dial(address));
                Socket served = server.accept()) {
              served
                  .getOutputStream()
                  .write(Fuzz.bytes(answer), 0, Math.min(answer.length(), 8000));
              served.shutdownOutput();
              client.request("host:devices", AMPLE);
              assertThat(AdbServer.parse(client.text(AMPLE)))
                  .noneMatch(entry -> entry.serial().isEmpty());
            }
          });
    }
  }

  @Test
  void aPulledFileNeverExceedsItsLimit() {
    Fuzz.check(
        3000,
        List.of("DATA\5\0\0\0helloDATA\1\0\0\0!DONE\0\0\0\0", "DONE\0\0\0\0FAIL\2\0\0\0no"),
        List.of(IOException.class),
        answer -> {
          ByteArrayOutputStream file = new ByteArrayOutputStream();
          try {
            Sync.receive(new ByteArrayInputStream(Fuzz.bytes(answer)), file, 10);
          } finally {
            assertThat(file.size()).isLessThanOrEqualTo(10);
          }
        });
  }

  @Test
  void aPhonesPropertiesGiveADescriptionWithoutControlCharacters() {
    Fuzz.check(
        2000,
        List.of("[ro.product.model]: [Nexus 5]\n[ro.build.version.sdk]: [22]\n[a]: [b\nc]\n"),
        List.of(),
        listing ->
            assertThat(new Build(listing).info(null).toString())
                .doesNotContainPattern("\\p{Cntrl}"));
  }
}
