package eacc.cli.device.ssh;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.cli.device.Transport;
import eacc.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/** An account, a server that it knows as {@code bench}, and whatever else a test starts. */
final class LoginLab implements AutoCloseable {
  /** A setting that only the ssh command honours, and that changes nothing on loopback. */
  static final String NEEDS_SSH = "BindAddress 127.0.0.1";

  final Account account;
  final SshServer server;
  private final Deque<AutoCloseable> started = new ArrayDeque<>();

  LoginLab(Path folder) throws IOException {
    Programs.require("ssh");
    account = Account.create(folder);
    server = keep(SshServer.start(account, "bench", Map.of()));
  }

  <T extends AutoCloseable> T keep(T part) {
    started.push(part);
    return part;
  }

  Path file(String name) {
    return account.file(name);
  }

  /** Adds settings for bench. */
  void set(String... lines) throws IOException {
    account.configure("Host bench\n" + String.join("\n", lines));
  }

  /** Replaces the known hosts. In a line, NAME is the server's name and KEY its key. */
  void know(String... lines) throws IOException {
    String key = Files.readString(server.home().resolve("host-key.pub")).strip();
    Files.writeString(
        file("known_hosts"),
        String.join("\n", lines).replace("NAME", "[127.0.0.1]:" + server.port()).replace("KEY", key)
            + "\n");
  }

  /** The public half of a new key. */
  String newKey(String name) throws IOException {
    Account.generateKey(file(name), "");
    return Files.readString(file(name + ".pub")).strip();
  }

  /** OpenSSH's client on the account's files. By itself it would not look in this home. */
  List<String> ssh(String... arguments) {
    List<String> command = new ArrayList<>(List.of("env", "SSH_AUTH_SOCK=", "ssh"));
    command.addAll(List.of("-F", file("config").toString(), "-oBatchMode=yes"));
    command.add("-oUserKnownHostsFile=" + file("known_hosts"));
    command.add("-oIdentityFile=" + file("id_ed25519"));
    command.addAll(List.of(arguments));
    return command;
  }

  /** Logs in to bench, and returns the route that took. */
  String reach(String name) throws IOException {
    try (Transport board = account.open(name)) {
      assertThat(board.identity()).endsWith(server.devices() + "/board");
      return board.route();
    }
  }

  @Override
  public void close() {
    for (AutoCloseable part : started) {
      try {
        part.close();
      } catch (Exception e) {
        throw new AssertionError(e);
      }
    }
  }
}
