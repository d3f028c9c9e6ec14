package eacc.cli.device.ssh;

import com.jcraft.jsch.ChannelExec;
import eacc.cli.device.DeviceProcess;
import eacc.cli.device.UnavailableException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;

/** A shell script that runs on a machine. */
final class RemoteProcess implements DeviceProcess {
  // The login shell, which may be csh or fish, sees only these words. The script follows on stdin.
  private static final String LOADER = "exec sh -c 'IFS= read -r eacc && eval \"$eacc\"'";
  // Whatever precedes this line comes from the user's start-up files.
  private static final String BEGIN = "eacc-output-begins";
  private static final String PREAMBLE =
      "nl=$(printf '\\n.'); nl=${nl%.}; exec 2>&1; echo " + BEGIN + "; eval ";
  private static final int MAX_GREETING = 64 * 1024;
  private static final Duration START = Duration.ofSeconds(30);

  private final SshConnections connections;
  private final SshConnection connection;
  private final ChannelExec channel;
  private final InputStream output;
  private final OutputStream input;
  private final AtomicBoolean closed = new AtomicBoolean();

  private RemoteProcess(SshConnections connections, SshConnection connection) throws IOException {
    this.connections = connections;
    this.connection = connection;
    channel = (ChannelExec) connection.channel("exec");
    channel.setCommand(LOADER);
    // JSch's own pipes break when the thread that last used them ends.
    Pipe pipe = Pipe.open();
    output = new BufferedInputStream(Channels.newInputStream(pipe.source()));
    channel.setOutputStream(Channels.newOutputStream(pipe.sink()));
    channel.setErrStream(OutputStream.nullOutputStream());
    input = channel.getOutputStream();
    try {
      connection.start(channel);
    } catch (IOException e) {
      output.close();
      pipe.sink().close();
      throw e;
    }
  }

  static RemoteProcess start(SshConnections connections, String script) throws IOException {
    RemoteProcess process =
        connections.lease(connection -> new RemoteProcess(connections, connection));
    try {
      return Watchdog.call(START, connections.name() + ": starting sh", () -> process.load(script));
    } catch (IOException e) {
      process.close();
      throw e;
    }
  }

  private RemoteProcess load(String script) throws IOException {
    String line = PREAMBLE + RemoteShell.quote(script).replace("\n", "'\"$nl\"'") + "\n";
    input.write(line.getBytes(StandardCharsets.UTF_8));
    input.flush();
    StringBuilder greeting = new StringBuilder();
    for (int next = output.read(); next >= 0; next = output.read()) {
      if (next == '\n' && greeting.toString().endsWith(BEGIN)) {
        return this;
      }
      if (greeting.append((char) next).length() > MAX_GREETING) {
        break;
      }
    }
    if (!connection.alive()) {
      throw lost();
    }
    throw new UnavailableException(
        connections.name()
            + ": cannot run sh there; the account needs a shell and no forced command. "
            + greeting.substring(0, Math.min(greeting.length(), 200)).strip());
  }

  @Override
  public InputStream output() {
    return output;
  }

  @Override
  public OutputStream input() {
    return input;
  }

  /** Waits for the exit status, which follows the end of the output. */
  int exitCode() throws IOException, InterruptedException {
    while (!channel.isClosed() && connection.alive()) {
      Thread.sleep(1);
    }
    if (channel.getExitStatus() >= 0) {
      return channel.getExitStatus();
    }
    if (channel.getExitSignal() != null) {
      throw new IOException(connections.name() + ": ended by SIG" + channel.getExitSignal());
    }
    throw lost();
  }

  private UnavailableException lost() {
    return new UnavailableException(connections.name() + ": the SSH connection was lost");
  }

  @Override
  public void close() {
    if (!closed.getAndSet(true)) {
      if (!channel.isClosed()) {
        // The server then closes the script's input, just as when the host dies.
        connection.close();
      }
      Splice.discard(output);
      connections.release(connection);
    }
  }
}
