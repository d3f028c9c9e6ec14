package eacc.cli.device.ssh;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.cli.device.Threads;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What carries a trial's data over SSH must not be what the trial measures. */
@Tag("slow")
class ForwardingTest {
  private static final int PATIENCE_MILLIS = 30_000;

  @TempDir Path folder;

  /** A connection from a port on the machine, on a login that has done nothing else. */
  private record Forward(FaultyLink link, Socket near, Socket far) {
    static Forward open(LoginLab lab, String setting) throws IOException {
      FaultyLink link = lab.keep(new FaultyLink(lab.server.port()));
      lab.know("shelf KEY");
      lab.set("HostKeyAlias shelf", setting);
      HostComputer computer = HostComputer.of(lab.account.environment());
      Logins logins =
          lab.keep(
              new Logins(
                  Destination.of(Account.access("bench:" + link.port(), null, null), computer)));
      try (ServerSocket port = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
        Socket near = lab.keep(logins.forward("127.0.0.1", port.getLocalPort())).socket();
        near.setSoTimeout(PATIENCE_MILLIS);
        assertThat(logins.route()).startsWith(setting.isEmpty() ? "JSch" : "the ssh command");
        return new Forward(link, near, lab.keep(port.accept()));
      }
    }

    void send(byte[] bytes) {
      Threads.start(() -> far.getOutputStream().write(bytes));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", LoginLab.NEEDS_SSH})
  void almostAMegabyteArrivesInOneRoundTrip(String setting) throws IOException {
    try (LoginLab lab = new LoginLab(folder)) {
      Forward forward = Forward.open(lab, setting);
      InputStream near = forward.near().getInputStream();
      // JSch widens its window once data has come, and a byte sent back follows that message.
      forward.far().getOutputStream().write(1);
      assertThat(near.read()).isOne();
      forward.far().getOutputStream().write(2);
      assertThat(near.read()).isEqualTo(2);
      forward.near().getOutputStream().write(3);
      assertThat(forward.far().getInputStream().read()).isEqualTo(3);

      forward.link().holdUpstream();
      forward.send(new byte[900_000]);
      assertThat(near.readNBytes(900_000).length).isEqualTo(900_000);
    }
  }

  /** The server's log tells when it switches Nagle's rule off, without anything being timed. */
  @ParameterizedTest
  @ValueSource(strings = {"", LoginLab.NEEDS_SSH})
  void theServerSendsSmallPacketsAtOnce(String setting) throws IOException {
    try (LoginLab lab = new LoginLab(folder)) {
      lab.server.restartWith("LogLevel DEBUG2");
      Forward.open(lab, setting);

      assertThat(lab.server.log().replace('\r', ' '))
          .as("it sets the option on the login's own socket, before it dials the port")
          .containsSubsequence("setting TCP_NODELAY", "ctype direct-tcpip");
    }
  }

  @Test
  void aStallOfSevenSecondsInMidPacketLosesNothingOnEitherRoute() throws IOException {
    byte[] bytes = new byte[10_000];
    new Random(1).nextBytes(bytes);
    try (LoginLab one = new LoginLab(folder.resolve("1"));
        LoginLab other = new LoginLab(folder.resolve("2"))) {
      Forward[] both = {Forward.open(one, ""), Forward.open(other, LoginLab.NEEDS_SSH)};
      for (Forward forward : both) {
        forward.link().stallInMidPacket(Duration.ofSeconds(7));
        forward.send(bytes);
      }
      for (Forward forward : both) {
        assertThat(forward.near().getInputStream().readNBytes(bytes.length)).isEqualTo(bytes);
      }
    }
  }
}
