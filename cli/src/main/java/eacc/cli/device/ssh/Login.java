package eacc.cli.device.ssh;

import eacc.cli.device.DeviceProcess;
import eacc.cli.device.UnavailableException;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;

/** One login to a server whose host key is known. It carries one stream at a time. */
interface Login extends Closeable {
  /** How long the server may be silent before it is asked for a sign of life. */
  Duration KEEP_ALIVE = Duration.ofSeconds(5);

  /** How many such questions may go unanswered. */
  int KEEP_ALIVES_MISSED = 3;

  /** A command that the server runs, whose stderr is dropped, or a connection that it makes. */
  interface Stream extends DeviceProcess {
    boolean ended();

    /** Waits for the exit status, which follows the end of the output. */
    int exitCode() throws IOException, InterruptedException;
  }

  /** The server is there, and would not or could not open a stream. */
  final class Declined extends IOException {
    private static final long serialVersionUID = 1;

    Declined(boolean prohibited) {
      super(
          prohibited
              ? "the SSH server forbids forwarding; set AllowTcpForwarding in its sshd_config"
              : "connection refused");
    }
  }

  /** The connection ended after the login had succeeded. */
  static UnavailableException lost(Destination destination) {
    return new UnavailableException(destination.name() + ": the SSH connection was lost");
  }

  /** Gives a command line to the account's shell. */
  Stream start(String command) throws IOException;

  /** Connects to an address from the server's side. */
  Stream forward(String host, int port) throws IOException;

  boolean alive();

  /** Never blocks, and ends any stalled read or write. */
  @Override
  void close();
}
