package eacc.cli.device.ssh;

import eacc.cli.device.Threads;
import eacc.cli.device.local.Scratch;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A login through the installed {@code ssh}. One process, the master, holds the connection, and
 * each stream is another that uses it. Where ssh cannot share a connection, as on Windows, each
 * stream's process logs in for itself.
 */
final class OpenSshLogin implements Login {
  /** It waits for its input to end. Having run a command, the server also drops Nagle's rule. */
  private static final String WAIT = "exec sh -c 'read -r eacc'";

  /** A socket's path has room for 103 bytes on macOS, and ssh adds 17 while it creates one. */
  private static final int MAX_SOCKET_PATH = 86;

  private final OpenSsh ssh;
  private final Destination destination;
  private final boolean shared;
  private final Path socket;
  private final List<String> control;
  private volatile @Nullable SshProcess master;
  private @Nullable SshProcess stream;
  private boolean closed;

  private OpenSshLogin(OpenSsh ssh, Destination destination, boolean shared) throws IOException {
    this.ssh = ssh;
    this.destination = destination;
    this.shared = shared;
    socket = Scratch.unusedPath();
    // After Ctrl-C the folder has gone, and cleaning up may still need a login.
    boolean usable =
        !destination.computer().windows()
            && Files.isDirectory(Objects.requireNonNull(socket.getParent()))
            && !(shared && destination.controlPath() != null)
            && socket.toString().getBytes(StandardCharsets.UTF_8).length <= MAX_SOCKET_PATH;
    control =
        usable ? List.of("-oControlPath=" + OpenSsh.files(List.of(socket.toString()))) : List.of();
  }

  /**
   * Logs in.
   *
   * @param shared whether to use connections that the user's own {@code ControlMaster} holds open
   */
  static OpenSshLogin open(OpenSsh ssh, Destination destination, boolean shared)
      throws IOException {
    OpenSshLogin login = new OpenSshLogin(ssh, destination, shared);
    try {
      login.logIn();
      return login;
    } catch (IOException e) {
      login.close();
      throw e;
    }
  }

  private void logIn() throws IOException {
    List<String> options = control.isEmpty() ? List.of() : List.of("-oControlMaster=yes");
    // A jump host's key is named in its client's log. A shared one would report its own stream.
    SshProcess first = launch(options, shared ? "ERROR" : "DEBUG1", List.of(WAIT));
    if (!first.opens()) {
      throw Refusals.explain(destination, first.log());
    }
    if (control.isEmpty()) {
      first.close();
      return;
    }
    Threads.start(() -> first.output().transferTo(OutputStream.nullOutputStream()));
    master = first;
  }

  @Override
  public Stream start(String command) throws IOException {
    return open(List.of(), List.of(command));
  }

  @Override
  public Stream forward(String host, int port) throws IOException {
    return open(List.of("-W", OpenSsh.target(host, port)), List.of());
  }

  private SshProcess open(List<String> options, List<String> command) throws IOException {
    SshProcess process = launch(options, "ERROR", command);
    try {
      if (process.opens()) {
        return process;
      }
      if (process.log().stream().noneMatch(line -> line.matches(".*open (failed|refused).*"))) {
        throw Login.lost(destination);
      }
    } catch (IOException e) {
      close();
      throw e;
    }
    // The process that holds the connection is the one that hears the server's reason.
    throw new Declined(Objects.requireNonNullElse(master, process).prohibited());
  }

  private synchronized SshProcess launch(
      List<String> options, String jumpLogLevel, List<String> command) throws IOException {
    if (closed) {
      throw Login.lost(destination);
    }
    // Of two values for an option, ssh takes the first.
    List<String> arguments = new ArrayList<>(options);
    arguments.addAll(control);
    arguments.addAll(ssh.arguments(destination, shared, jumpLogLevel));
    arguments.addAll(command);
    stream = new SshProcess(ssh, destination, arguments);
    return stream;
  }

  @Override
  public synchronized boolean alive() {
    return !closed && (master == null || !master.ended());
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (master != null) {
      master.close();
    }
    if (stream != null) {
      stream.close();
    }
    Threads.quietly(() -> Files.deleteIfExists(socket));
  }
}
