package eacc.cli.device.ssh;

import eacc.cli.standin.PhoneLab;
import eacc.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** OpenSSH's server, with its own configuration, keys and folders. */
final class SshServer implements AutoCloseable {
  private final Path folder;
  private final String host;
  private final int port;
  private final List<String> command;
  private volatile Process process;
  private final Thread exitHook = new Thread(this::stop);

  /** Starts one on loopback. */
  static SshServer start(Account account, String name, Map<String, String> environment)
      throws IOException {
    return new SshServer(account, name, List.of(), "127.0.0.1", environment);
  }

  /**
   * Starts one that lets the account in, which then knows it as {@code name}.
   *
   * @param launcher the words before the server's command
   */
  SshServer(
      Account account,
      String name,
      List<String> launcher,
      String host,
      Map<String, String> environment)
      throws IOException {
    Path sshd = Programs.require("sshd");
    if (Account.USER.equals("root")) {
      // Started by root, the server needs this empty folder, which its service would create.
      Files.createDirectories(Path.of("/run/sshd"));
    }
    this.host = host;
    port = PhoneLab.freePort();
    folder = Files.createDirectories(account.home().resolveSibling(name));
    Account.generateKey(folder.resolve("host-key"), "");
    Map<String, String> variables = new HashMap<>(environment);
    variables.put("HOME", folder.toString());
    variables.put("EACC_HOME", devices().toString());
    variables.putIfAbsent("PATH", System.getProperty("java.home") + "/bin:/usr/bin:/bin");
    Files.write(
        folder.resolve("config"),
        List.of(
            "ListenAddress " + host + ":" + port,
            "HostKey " + folder.resolve("host-key"),
            "AuthorizedKeysFile "
                + account.authorizedKeys()
                + " "
                + folder
                + "/.ssh/authorized_keys",
            "AuthenticationMethods publickey",
            "StrictModes no",
            "PermitUserRC no",
            "PidFile none",
            variables.entrySet().stream()
                .map(entry -> "\"" + entry.getKey() + "=" + entry.getValue() + "\"")
                .collect(Collectors.joining(" ", "SetEnv ", ""))));
    command = new ArrayList<>(launcher);
    command.addAll(List.of(sshd.toString(), "-D", "-e", "-f", folder.resolve("config").toString()));
    Runtime.getRuntime().addShutdownHook(exitHook);
    launch();
    account.trust(knownHostsLine());
    account.configure("Host " + name + "\n  HostName " + host + "\n  Port " + port);
  }

  /** Starts it again with more lines in its configuration. */
  void restartWith(String... settings) throws IOException {
    stop();
    Files.write(folder.resolve("config"), List.of(settings), StandardOpenOption.APPEND);
    launch();
  }

  private void launch() throws IOException {
    process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    PhoneLab.await(
        "sshd to listen",
        () -> {
          if (!process.isAlive()) {
            throw new IOException("sshd ended: " + log());
          }
          return log().contains("Server listening");
        });
  }

  int port() {
    return port;
  }

  String address() {
    return Account.USER + "@" + host + ":" + port;
  }

  /** The home of whoever logs in. */
  Path home() {
    return folder;
  }

  /** Where the devices' folders are made. */
  Path devices() {
    return folder.resolve("devices");
  }

  String knownHostsLine() throws IOException {
    return "[" + host + "]:" + port + " " + Files.readString(folder.resolve("host-key.pub"));
  }

  String log() throws IOException {
    return Files.readString(folder.resolve("log"));
  }

  /** Every process that runs for a login. */
  List<ProcessHandle> processes() {
    return process.descendants().toList();
  }

  /** Ends the server's side of every connection, and leaves what they started to its fate. */
  void dropConnections() {
    for (ProcessHandle login : processes()) {
      if (login.info().command().orElse("sshd").contains("sshd")) {
        login.destroyForcibly();
      }
    }
  }

  void stop() {
    processes().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    stop();
    Runtime.getRuntime().removeShutdownHook(exitHook);
  }
}
