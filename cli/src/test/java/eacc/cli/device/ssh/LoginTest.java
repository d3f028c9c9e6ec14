package eacc.cli.device.ssh;

import static eacc.cli.device.ssh.Account.access;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eacc.analysis.model.BadInputException;
import eacc.cli.device.Transport;
import eacc.cli.device.UnavailableException;
import eacc.cli.standin.PhoneLab;
import eacc.testing.Programs;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class LoginTest {
  @TempDir Path folder;
  private Account account;
  private SshServer server;

  @BeforeEach
  void start() throws IOException {
    Programs.require("ssh");
    account = Account.create(folder);
    server = SshServer.start(account, "bench", Map.of());
  }

  @AfterEach
  void stop() {
    if (server != null) {
      server.close();
    }
  }

  @Test
  void followsAnIncludedAliasThroughTwoJumpHosts() throws IOException {
    try (SshServer outer = SshServer.start(account, "outer", Map.of());
        SshServer inner = SshServer.start(account, "inner", Map.of())) {
      Files.writeString(
          account.file("lab"),
          "Host far\n HostName 127.0.0.1\n Port " + server.port() + "\n ProxyJump outer,inner\n");
      account.configure("Match all\nInclude " + account.file("lab"));
      Account.run("ssh-keygen", "-H", "-f", account.file("known_hosts").toString());

      assertReaches(account.open("far"));
      assertThat(outer.log()).contains("Accepted publickey");
      assertThat(inner.log()).contains("Accepted publickey");
    }
  }

  @Test
  void followsAProxyCommand() throws IOException {
    Path config = account.file("config");
    account.configure(
        """
        Host piped
          HostName 127.0.0.1
          Port %d
          ProxyCommand ssh -F %s -o IdentityAgent=none -i %s -o UserKnownHostsFile=%s -W %%h:%%p bench
        """
            .formatted(
                server.port(), config, account.file("id_ed25519"), account.file("known_hosts")));

    assertReaches(account.open("piped"));
    assertThat(server.log().lines().filter(line -> line.startsWith("Accepted"))).hasSize(2);
  }

  @Test
  void readsAliasesWithoutTheSshCommand() throws IOException {
    HostComputer computer = HostComputer.of(Map.of("HOME", account.home().toString()));
    assertReaches(Machines.open(Account.device("board", access("bench", null, null)), computer));

    account.configure("Match user nobody\n  Port 1");
    assertThatThrownBy(() -> Destination.of(access("bench", null, null), computer))
        .hasMessageContaining("install OpenSSH's client");
  }

  @Test
  void theAddressOutranksTheConfigurationWithoutTheSshCommand() throws IOException {
    HostComputer computer = HostComputer.of(Map.of("HOME", account.home().toString()));
    Files.writeString(account.file("config"), "Port 1\nHost *\n  User nobody\n  Port 2\n");

    assertReaches(
        Machines.open(Account.device("board", access(server.address(), null, null)), computer));
  }

  @Test
  void usesTheKeyAndKnownHostsThatTheDeviceNames() throws IOException {
    Path key = Files.move(account.file("id_ed25519"), folder.resolve("lab key"));
    Path known = Files.move(account.file("known_hosts"), folder.resolve("lab hosts"));

    assertReaches(account.open("board", access(server.address(), key, known)));
  }

  @Test
  void usesALockedKeyOnceTheAgentHoldsIt() throws IOException {
    Path unlocked = Files.move(account.file("id_ed25519"), folder.resolve("unlocked"));
    Path key = Files.copy(unlocked, account.file("id_ed25519"));
    Account.run("ssh-keygen", "-p", "-a", "1", "-N", "open sesame", "-f", key.toString());
    assertThatThrownBy(() -> account.open("bench"))
        .isInstanceOf(UnavailableException.class)
        .hasMessageContainingAll("accepted no key", "passphrase", "ssh-add");

    try (Agent agent = Agent.holding(unlocked, folder.resolve("agent"))) {
      HostComputer computer =
          HostComputer.of(
              Map.of(
                  "HOME", account.home().toString(), "SSH_AUTH_SOCK", agent.socket().toString()));
      assertReaches(Machines.open(Account.device("board", access("bench", key, null)), computer));
      Files.delete(key);
      assertReaches(Machines.open(Account.device("board", access("bench", null, null)), computer));
    }
  }

  @Test
  void offersNoKeyOfTheAgentButTheOneThatTheDeviceNames() throws IOException {
    Path accepted = Files.move(account.file("id_ed25519"), folder.resolve("accepted"));
    Path named = Account.generateKey(folder.resolve("named"), "");
    try (Agent agent = Agent.holding(accepted, folder.resolve("agent"))) {
      account.configure("IdentityAgent " + agent.socket());

      assertThatThrownBy(() -> account.open("board", access("bench", named, null)))
          .hasMessageContaining("accepted no key");
    }
  }

  @Test
  void refusesAnUnknownOrRevokedHostKeyWithoutTheSshCommand() throws IOException {
    HostComputer computer = HostComputer.of(Map.of("HOME", account.home().toString()));
    var board = Account.device("board", access("bench", null, null));
    account.trust("@revoked " + server.knownHostsLine());
    assertThatThrownBy(() -> Machines.open(board, computer)).hasMessageContaining("revoked");

    account.configure("  StrictHostKeyChecking no");
    Files.delete(account.file("known_hosts"));
    assertThatThrownBy(() -> Machines.open(board, computer))
        .hasMessageContainingAll("host key is unknown", "install OpenSSH's client");
    assertThat(server.log()).doesNotContain("Accepted");
  }

  @Test
  void quotesNeitherADamagedKeyNorAPassword() throws IOException {
    Files.writeString(account.file("id_ed25519"), "-----BEGIN hunter2");
    assertThatThrownBy(() -> account.open("bench"))
        .hasMessageContaining("Load key \"" + account.file("id_ed25519"))
        .hasMessageNotContaining("hunter2");
    assertThatThrownBy(() -> account.open("pi:hunter2@127.0.0.1"))
        .isInstanceOf(BadInputException.class)
        .hasMessageNotContaining("hunter2");
  }

  @Test
  void givesUpOnAClosedPortAndOnASilentOne() throws IOException {
    assertThatThrownBy(() -> account.open("127.0.0.1:" + PhoneLab.freePort()))
        .isInstanceOf(UnavailableException.class)
        .hasMessageContainingAll("Connection refused", "Check that the machine is on");

    account.configure("Host *\n  ConnectTimeout 1");
    try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertThatThrownBy(() -> account.open("127.0.0.1:" + silent.getLocalPort()))
          .isInstanceOf(UnavailableException.class)
          .hasMessageMatching(".*(did not finish within 1.0 s|timed out).*");
    }
  }

  @Test
  void namesAFaultInTheConfiguration() throws IOException {
    account.configure("Host round\n  ProxyJump about\nHost about\n  ProxyJump round");
    HostComputer computer = HostComputer.of(account.environment());
    assertThatThrownBy(() -> Destination.of(access("round", null, null), computer))
        .hasMessageContaining("loop");

    account.configure("Prot 22");
    assertThatThrownBy(() -> Destination.of(access("bench", null, null), computer))
        .hasMessageContainingAll(account.file("config").toString(), "prot");
  }

  private void assertReaches(Transport transport) throws IOException {
    try (transport) {
      assertThat(transport.identity()).endsWith(server.devices() + "/board");
    }
  }
}
