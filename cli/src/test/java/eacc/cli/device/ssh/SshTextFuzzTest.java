package eacc.cli.device.ssh;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.model.BadInputException;
import eacc.cli.device.UnavailableException;
import eacc.testing.Fuzz;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Damage to the text that eacc reads about SSH. Nothing here connects or looks a name up. */
class SshTextFuzzTest {
  private Path files;
  private HostComputer withoutSsh;

  @BeforeEach
  void makeAHome(@TempDir Path home) throws IOException {
    files = Files.createDirectory(home.resolve(".ssh"));
    withoutSsh = HostComputer.of(Map.of("HOME", home.toString()));
  }

  @Test
  void aConfigurationGivesADestinationOrAnError() {
    Fuzz.check(
        600,
        List.of(
            """
            Host bench lab-* !lab-0
              HostName=127.0.0.1
              Port 2222
              ProxyJump pi@gate:22
              UserKnownHostsFile ~/.ssh/%h "${HOME}/a b"
            Host *
              IdentityAgent $AGENT
              IdentityFile ~/.ssh/%r
              ConnectTimeout 5
            """),
        List.of(UnavailableException.class, BadInputException.class),
        text -> {
          Files.write(files.resolve("config"), Fuzz.bytes(text));
          Destination destination = Destination.of(Account.access("bench", null, null), withoutSsh);
          assertThat(destination.port()).isBetween(1, 65_535);
          assertThat(destination.knownHosts()).isNotEmpty();
        });
  }

  @Test
  void anAddressNeverBecomesAnOptionOfSsh() {
    Fuzz.check(
        2000,
        List.of("pi@board-1.lab:2222", "ssh://[::1]:22"),
        List.of(BadInputException.class),
        text ->
            assertThat(Address.parse(text).arguments()).last().asString().doesNotStartWith("-"));
  }

  @Test
  void knownHostsAndTheLogOfSshGiveARefusalOnOneLine() throws IOException {
    Destination destination = Destination.of(Account.access("127.0.0.1", null, null), withoutSsh);
    Fuzz.check(
        1000,
        List.of(
            """
            debug1: Server host key: ssh-ed25519 SHA256:abc
            @    WARNING: REMOTE HOST IDENTIFICATION HAS CHANGED!     @
            Offending ED25519 key in /a/known_hosts:1
            """,
            "@revoked a,!b ssh-ed25519 AAAAC3NzaC1lZDI1NTE5\n|1|YQ==|Yg== ssh-rsa AAAAB3NzaC1yc2E=\n"),
        List.of(),
        text -> {
          Files.write(files.resolve("known_hosts"), Fuzz.bytes(text));
          assertThat(PlainLogin.obstacle(destination)).isEmpty();
          assertThat(Refusals.explain(destination, text.lines().toList()).getMessage())
              .startsWith("127.0.0.1: ")
              .hasLineCount(1);
        });
  }
}
