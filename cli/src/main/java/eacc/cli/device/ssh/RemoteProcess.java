package eacc.cli.device.ssh;

import eacc.cli.device.DeviceProcess;
import eacc.cli.device.UnavailableException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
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

  private final Logins logins;
  private final Login login;
  private final Login.Command command;
  private final InputStream output;
  private final OutputStream input;
  private final AtomicBoolean closed = new AtomicBoolean();

  private RemoteProcess(Logins logins, Login login) throws IOException {
    this.logins = logins;
    this.login = login;
    command = login.start(LOADER);
    output = new BufferedInputStream(command.output());
    input = command.input();
  }

  static RemoteProcess start(Logins logins, String script) throws IOException {
    RemoteProcess process = logins.lease(login -> new RemoteProcess(logins, login));
    try {
      return Watchdog.call(START, logins.name() + ": starting sh", () -> process.load(script));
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
    if (!login.alive()) {
      throw logins.lost();
    }
    throw new UnavailableException(
        logins.name()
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
    return command.exitCode();
  }

  @Override
  public void close() {
    if (!closed.getAndSet(true)) {
      if (!command.ended()) {
        // The server then closes the script's input, just as when the host dies.
        login.close();
      }
      Splice.discard(output);
      logins.release(login);
    }
  }
}
