package eacc.cli.device.ssh;

import eacc.cli.device.DeviceProcess;
import eacc.cli.device.Scriptable;
import eacc.cli.device.Threads;
import eacc.cli.device.Transport;
import eacc.cli.device.UnavailableException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** A shell script that runs on a machine. */
final class RemoteProcess implements DeviceProcess {
  // The login shell, which may be csh or fish, sees only these words. The script follows on stdin.
  private static final String LOADER = "exec sh -c 'IFS= read -r eacc && eval \"$eacc\"'";
  // Whatever precedes this line comes from the user's start-up files.
  private static final String BEGIN = "eacc-output-begins";
  private static final String PREAMBLE =
      "nl=$(printf '\\n.'); nl=${nl%.}; exec 2>&1; echo " + BEGIN + "; eval ";
  private static final Duration START = Duration.ofSeconds(30);
  private static final int MAX_OUTPUT = 16 << 20;

  private final Logins logins;
  private final Login login;
  private final Login.Stream command;
  private final InputStream output;
  private final AtomicBoolean closed = new AtomicBoolean();

  private RemoteProcess(Logins logins, Login login) throws IOException {
    this.logins = logins;
    this.login = login;
    command = login.start(LOADER);
    output = new BufferedInputStream(command.output());
  }

  /** Values reach a script only as its arguments. */
  static RemoteProcess start(Logins logins, String script, List<String> arguments)
      throws IOException {
    String whole = "set -- " + Scriptable.quote(arguments) + "\n" + script;
    String line = PREAMBLE + Scriptable.quote(List.of(whole)).replace("\n", "'\"$nl\"'") + "\n";
    RemoteProcess process = logins.lease(login -> new RemoteProcess(logins, login));
    try {
      return Threads.within(START, logins.name() + ": starting sh", () -> process.load(line));
    } catch (IOException e) {
      process.close();
      throw e;
    }
  }

  private RemoteProcess load(String line) throws IOException {
    input().write(line.getBytes(StandardCharsets.UTF_8));
    input().flush();
    StringBuilder greeting = new StringBuilder();
    if (skipPast(BEGIN + "\n", greeting)) {
      return this;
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
    return command.input();
  }

  /** Reads the rest of its output, and waits for its end. */
  Transport.Output finish() throws IOException, InterruptedException {
    byte[] text = output.readNBytes(MAX_OUTPUT + 1);
    if (text.length > MAX_OUTPUT) {
      throw new IOException(
          logins.name() + ": a command printed more than " + MAX_OUTPUT + " bytes");
    }
    return Transport.Output.of(command.exitCode(), text);
  }

  @Override
  public void close() {
    if (!closed.getAndSet(true)) {
      if (!command.ended()) {
        // The server then closes the script's input, just as when the host dies.
        login.close();
      }
      command.close();
      logins.release(login);
    }
  }
}
