package eacc.cli.device.ssh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import eacc.analysis.model.Access;
import eacc.cli.device.Transport;
import eacc.cli.device.UnavailableException;
import eacc.cli.standin.PhoneLab;
import eacc.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Logins that must fail, and that work once the commands in the message have been typed. */
@Tag("slow")
class RefusedLoginsTest {
  private static final Pattern COMMAND = Pattern.compile("`([^`]+)`");

  @TempDir Path folder;
  private LoginLab lab;
  private Access access = Account.access("bench", null, null);

  @BeforeEach
  void start() throws IOException {
    lab = new LoginLab(folder);
    // The typed commands would otherwise try the keys of whoever runs the test.
    lab.account.configure("Host *\nIdentityFile " + lab.file("id_ed25519"));
  }

  @AfterEach
  void stop() {
    if (lab != null) {
      lab.close();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "StrictHostKeyChecking no\nUserKnownHostsFile /dev/null",
        "StrictHostKeyChecking yes\nBatchMode yes\nHashKnownHosts yes",
        "StrictHostKeyChecking accept-new\nHostKeyAlias shelf\n" + LoginLab.NEEDS_SSH,
        "NoHostAuthenticationForLocalhost yes"
      })
  void anUnknownHostKeyIsRefusedWhateverTheConfigurationSays(String settings) throws IOException {
    Files.delete(lab.file("known_hosts"));
    lab.set(settings);
    String fingerprint =
        Account.run("ssh-keygen", "-lf", lab.server.home() + "/host-key.pub").split(" ", -1)[1];

    String message = refusal();
    assertThat(message).contains("bench: the host key is unknown", fingerprint);
    assertThat(lab.file("known_hosts")).doesNotExist();
    assertThat(lab.server.log()).doesNotContain("Accepted");
    carryOut(message);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aChangedHostKeyIsRefusedInWhicheverFileItIs(boolean withoutSsh) throws IOException {
    lab.know("NAME " + lab.newKey("old"));
    Path second = Files.move(lab.file("known_hosts"), lab.file("second"));
    lab.set("StrictHostKeyChecking no", "UserKnownHostsFile " + lab.file("first") + " " + second);
    HostComputer computer =
        HostComputer.of(
            withoutSsh ? Map.of("HOME", lab.account.home().toString()) : lab.account.environment());

    String message = refusal(computer);
    assertThat(message).contains("the host key has changed");
    assertThat(lab.server.log()).doesNotContain("Accepted");
    // The commands need OpenSSH's client, so they are named once it is installed.
    carryOut(refusal());
  }

  @Test
  void aConnectionThatTheUserHoldsOpenDoesNotExcuseAChangedKey() throws IOException {
    lab.set("ControlPath " + lab.file("shared"));
    Process master = new ProcessBuilder(lab.ssh("-MN", "bench")).start();
    lab.keep(master::destroy);
    PhoneLab.await("the user's ssh to log in", () -> Files.exists(lab.file("shared")));
    lab.know("NAME " + lab.newKey("old"));

    assertThat(refusal()).contains("the host key has changed");
    carryOut(refusal());
  }

  @Test
  void aJumpHostsUnknownKeyIsRefusedByItsOwnName() throws IOException {
    lab.keep(SshServer.start(lab.account, "outer", Map.of()));
    String before = Files.readString(lab.file("known_hosts"));
    SshServer inner = lab.keep(SshServer.start(lab.account, "inner", Map.of()));
    Files.writeString(lab.file("known_hosts"), before);
    lab.set("ProxyJump outer,inner");
    lab.account.configure(
        "Host *\nStrictHostKeyChecking no\nUserKnownHostsFile " + lab.file("known_hosts"));

    String message = refusal();
    assertThat(message).startsWith("inner: the host key is unknown").contains("ProxyJump=outer");
    assertThat(inner.log()).doesNotContain("Accepted");
    carryOut(message);
  }

  @Test
  void theDevicesOwnKnownHostsAreTheOnlyOnes() throws IOException {
    access = Account.access("bench", null, folder.resolve("lab hosts"));

    assertThat(refusal()).contains("the host key is unknown");
    carryOut(refusal());
    assertThat(folder.resolve("lab hosts")).isNotEmptyFile();
  }

  @Test
  void aKeyThatIsRevokedOrExcludedInAnyWayIsRefused() throws IOException {
    lab.know("NAME KEY", "@revoked * KEY");
    assertThat(refusal()).contains("marked as revoked");

    lab.know("NAME,![127.*]:* KEY");
    assertThat(refusal()).contains("the host key is unknown");

    lab.know("NAME KEY");
    lab.set("RevokedHostKeys " + lab.server.home().resolve("host-key.pub"));
    assertThat(refusal()).contains("marked as revoked");
    assertThat(lab.server.log()).doesNotContain("Accepted");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aKeyIsMadeIfNeedBeAndInstalled(boolean hasOne) throws IOException {
    Programs.require("ssh-copy-id");
    // An agent that only the typed commands know of stands in for the user's password.
    Path password = Files.move(lab.file("id_ed25519"), lab.file("password"));
    lab.keep(Agent.holding(password, lab.file("agent")));
    Files.delete(lab.file("id_ed25519.pub"));
    if (hasOne) {
      lab.newKey("new");
      access = Account.access("bench", lab.file("new"), null);
    }

    String message = refusal();
    assertThat(message).contains("accepted no key", "ssh-copy-id");
    carryOut(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", LoginLab.NEEDS_SSH})
  void aServerThatForbidsForwardingIsToldApartFromAClosedPort(String setting) throws IOException {
    lab.set(setting);
    lab.server.restartWith("AllowTcpForwarding no");
    try (Transport board = lab.account.open("bench")) {
      assertThatThrownBy(() -> board.connect(lab.server.port()))
          .hasMessageContaining("set AllowTcpForwarding");
    }
  }

  private String refusal() {
    return refusal(HostComputer.of(lab.account.environment()));
  }

  private String refusal(HostComputer computer) {
    UnavailableException refusal =
        catchThrowableOfType(
            UnavailableException.class,
            () -> Machines.open(Account.device("board", access), computer).close());
    assertThat(refusal).as("the refusal").isNotNull();
    return refusal.getMessage();
  }

  /** Types each command of a message, answers "yes" and chooses no passphrase, and logs in. */
  private void carryOut(String message) throws IOException {
    Path yes =
        Files.writeString(
            folder.resolve("yes"),
            "#!/bin/sh\ncase $1 in *passphrase*) echo ;; *) echo yes ;; esac\n");
    assertThat(yes.toFile().setExecutable(true)).isTrue();
    List<String> commands = COMMAND.matcher(message).results().map(it -> it.group(1)).toList();
    assertThat(commands).isNotEmpty();
    for (String command : commands) {
      Account.run(
          "env",
          "HOME=" + lab.account.home(),
          "SSH_AUTH_SOCK=" + lab.file("agent"),
          "SSH_ASKPASS=" + yes,
          "SSH_ASKPASS_REQUIRE=force",
          "sh",
          "-c",
          command);
    }
    try (Transport board = lab.account.open("board", access)) {
      assertThat(board.identity()).endsWith("/board");
    }
  }
}
