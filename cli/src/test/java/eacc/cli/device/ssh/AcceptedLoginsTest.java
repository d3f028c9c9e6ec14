package eacc.cli.device.ssh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.security.auth.module.UnixSystem;
import eacc.cli.device.Transport;
import eacc.cli.standin.PhoneLab;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** If {@code ssh HOST true} works without a prompt, so does eacc. Each case asks ssh first. */
@Tag("slow")
class AcceptedLoginsTest {
  private static final String JSCH = "JSch";
  private static final String SSH = "the ssh command";
  private static final String EITHER = "";

  @TempDir Path folder;

  interface Change {
    void apply(LoginLab lab) throws IOException;
  }

  record SetUp(String name, String route, Change change) {
    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<SetUp> setUps() {
    return Stream.of(
        new SetUp("a plain key", JSCH, lab -> {}),
        new SetUp("a certificate beside the key", SSH, AcceptedLoginsTest::certify),
        new SetUp(
            "CertificateFile",
            SSH,
            lab -> lab.set("CertificateFile " + Files.move(certify(lab), lab.file("badge")))),
        new SetUp("three RSA keys before the right one", SSH, AcceptedLoginsTest::threeOtherKeys),
        new SetUp(
            "only a public key, whose other half the agent holds",
            SSH,
            lab -> {
              Path key = lab.file("id_ed25519");
              Agent agent = lab.keep(Agent.holding(key, lab.file("agent")));
              Files.delete(key);
              lab.set(
                  "IdentityAgent " + agent.socket(), "IdentityFile " + key, "IdentitiesOnly yes");
            }),
        new SetUp(
            "a key that only the agent holds",
            JSCH,
            lab -> {
              Path key = Files.move(lab.file("id_ed25519"), lab.file("elsewhere"));
              lab.set("IdentityAgent " + lab.keep(Agent.holding(key, lab.file("agent"))).socket());
            }),
        new SetUp(
            "tokens in IdentityFile",
            SSH,
            lab -> {
              Files.move(lab.file("id_ed25519"), lab.file(new UnixSystem().getUid() + "-bench"));
              lab.set("IdentityFile " + lab.file("%i-%k"));
            }),
        new SetUp("a wildcard host", SSH, lab -> lab.know("[127.0.0.?]:* KEY")),
        new SetUp("a negated other host", SSH, lab -> lab.know("*,!elsewhere KEY")),
        new SetUp("a host listed without its port", EITHER, lab -> lab.know("127.0.0.1 KEY")),
        new SetUp(
            "an old key, comments and damaged lines before the right one",
            EITHER,
            lab ->
                lab.know(
                    "NAME " + lab.newKey("old"),
                    "  # déjà vu",
                    "rubbish",
                    "NAME ssh-ed25519 AAA*",
                    "|1|x|y ssh-future AAAA",
                    "\tother,NAME\tKEY\r")),
        new SetUp(
            "another machine's revoked key",
            SSH,
            lab -> lab.know("@revoked * " + lab.newKey("old"), "NAME KEY")),
        new SetUp("a host certificate", EITHER, AcceptedLoginsTest::certifyHost),
        new SetUp(
            "HostKeyAlias",
            JSCH,
            lab -> {
              lab.know("shelf KEY");
              lab.set("HostKeyAlias shelf");
            }),
        new SetUp(
            "KnownHostsCommand",
            SSH,
            lab -> {
              Path moved = Files.move(lab.file("known_hosts"), lab.file("elsewhere"));
              lab.set("KnownHostsCommand /bin/cat " + moved);
            }),
        new SetUp(
            "a key exchange and a cipher that JSch lacks",
            SSH,
            lab ->
                lab.server.restartWith(
                    "KexAlgorithms sntrup761x25519-sha512@openssh.com",
                    "Ciphers chacha20-poly1305@openssh.com")),
        new SetUp(
            "an old server's algorithm",
            SSH,
            lab -> {
              lab.server.restartWith("KexAlgorithms diffie-hellman-group14-sha1");
              lab.set("KexAlgorithms +diffie-hellman-group14-sha1");
            }),
        new SetUp(
            "settings for interactive use",
            SSH,
            lab ->
                lab.set(
                    LoginLab.NEEDS_SSH,
                    "RequestTTY force",
                    "StdinNull yes",
                    "LogLevel QUIET",
                    "VisualHostKey yes",
                    "PermitLocalCommand yes",
                    "LocalCommand echo hello",
                    "LocalForward 127.0.0.1:" + PhoneLab.freePort() + " 127.0.0.1:1",
                    "ExitOnForwardFailure yes")),
        new SetUp(
            "a server that allows one session, and shows a banner",
            SSH,
            lab -> {
              lab.server.restartWith("MaxSessions 1", "Banner " + lab.file("id_ed25519.pub"));
              lab.set(LoginLab.NEEDS_SSH);
            }),
        new SetUp(
            "ControlMaster auto, with nothing open",
            SSH,
            lab -> {
              lab.know("* KEY");
              lab.set("ControlMaster auto", "ControlPath " + lab.file("%p"));
            }),
        new SetUp(
            "Match exec, and an address family",
            SSH,
            lab -> lab.account.configure("Match exec true\n AddressFamily inet")),
        new SetUp("a variable for the machine", SSH, lab -> lab.set("SetEnv LAB=1")),
        new SetUp("a connection that the user holds open", SSH, AcceptedLoginsTest::holdOpen));
  }

  @ParameterizedTest
  @MethodSource("setUps")
  void logsIn(SetUp setUp) throws IOException {
    try (LoginLab lab = new LoginLab(folder)) {
      setUp.change().apply(lab);
      Account.run(lab.ssh("bench", "true").toArray(String[]::new));

      assertThat(lab.reach("bench")).isNotEmpty().startsWith(setUp.route());
    }
  }

  @Test
  void followsJumpHostsThroughSshFromAHomeWithAnAwkwardName() throws IOException {
    try (LoginLab lab = new LoginLab(folder)) {
      SshServer outer = lab.keep(SshServer.start(lab.account, "outer", Map.of()));
      SshServer inner = lab.keep(SshServer.start(lab.account, "inner", Map.of()));
      lab.set(LoginLab.NEEDS_SSH, "ProxyJump outer,inner");
      Path home = Files.createDirectory(folder.resolve("it's 100 $x"));
      Files.createSymbolicLink(home.resolve(".ssh"), lab.file(""));

      try (Transport board = new Account(home).open("bench")) {
        assertThat(board.run(List.of("echo", "far"), Duration.ofMinutes(1)).text())
            .isEqualTo("far\n");
      }
      assertThat(List.of(outer.log(), inner.log())).allMatch(log -> log.contains("Accepted"));
    }
  }

  @Test
  void leavesAProxyCommandOnWindowsToSsh() throws IOException {
    try (LoginLab lab = new LoginLab(folder)) {
      lab.set(
          "ProxyCommand "
              + String.join(
                  " ", lab.ssh("-W %h:%p", lab.server.address().replaceFirst("^", "ssh://"))));
      var device = Account.device("board", Account.access("bench", null, null));

      try (Transport board =
          Machines.open(device, new HostComputer(lab.account.environment(), true))) {
        assertThat(board.route()).isEqualTo(SSH + ", because the configuration sets ProxyCommand");
        assertThatThrownBy(() -> board.connect(PhoneLab.freePort()))
            .hasMessageContaining("refused");
      }
      HostComputer bare = new HostComputer(Map.of("HOME", lab.account.home().toString()), true);
      assertThatThrownBy(() -> Machines.open(device, bare))
          .hasMessageContainingAll("ProxyCommand", "Install OpenSSH's client");
    }
  }

  @Test
  void readsTheDrivesOfGitBashAsWindowsDoes() throws IOException {
    Account account = Account.create(folder);
    account.configure("UserKnownHostsFile \"/c/Users/A B/.ssh/known_hosts\" /cygdrive/d/hosts");
    HostComputer computer = new HostComputer(account.environment(), true);

    assertThat(Destination.of(Account.access("127.0.0.1", null, null), computer).knownHosts())
        .startsWith("c:/Users/A B/.ssh/known_hosts", "d:/hosts");
  }

  /** Leaves the key good only with the certificate that this returns. */
  private static Path certify(LoginLab lab) throws IOException {
    Files.writeString(lab.account.authorizedKeys(), "cert-authority " + lab.newKey("ca"));
    sign(lab, lab.file("id_ed25519.pub"), "-n" + Account.USER);
    return lab.file("id_ed25519-cert.pub");
  }

  private static void certifyHost(LoginLab lab) throws IOException {
    lab.know("@cert-authority * " + lab.newKey("ca"));
    sign(lab, lab.server.home().resolve("host-key.pub"), "-hn127.0.0.1");
    lab.server.restartWith("HostCertificate " + lab.server.home().resolve("host-key-cert.pub"));
  }

  private static void sign(LoginLab lab, Path key, String holder) throws IOException {
    Account.run("ssh-keygen", "-s", lab.file("ca").toString(), "-Ilab", holder, key.toString());
  }

  private static void threeOtherKeys(LoginLab lab) throws IOException {
    for (String name : List.of("a", "b", "c")) {
      Account.run("ssh-keygen", "-q", "-trsa", "-b1024", "-N", "", "-f", lab.file(name).toString());
      lab.set("IdentityFile " + lab.file(name));
    }
    lab.set("IdentityFile " + lab.file("id_ed25519"));
  }

  /** As after a login with a second factor: the open connection is the only way in. */
  private static void holdOpen(LoginLab lab) throws IOException {
    lab.set("ControlPath " + lab.file("shared"));
    Process master = new ProcessBuilder(lab.ssh("-MN", "bench")).start();
    lab.keep(master::destroy);
    PhoneLab.await("the user's ssh to log in", () -> Files.exists(lab.file("shared")));
    Files.writeString(lab.account.authorizedKeys(), "", StandardOpenOption.TRUNCATE_EXISTING);
  }
}
