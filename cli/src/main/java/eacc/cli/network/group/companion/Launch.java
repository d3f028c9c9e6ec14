package eacc.cli.network.group.companion;

import eacc.cli.device.Transport;
import eacc.cli.device.UnavailableException;
import eacc.cli.device.session.Parallel;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A companion that has started and waits for its host.
 *
 * @param token what the host must present; good for one connection
 * @param port on the phone's loopback address
 */
record Launch(String token, int port) {
  private static final Duration START = Duration.ofSeconds(60);
  private static final Duration LONGEST_RUN = Duration.ofDays(24);
  private static final Duration QUICK = Duration.ofSeconds(30);
  private static final long POLL_MILLIS = 200;
  private static final Pattern PORT =
      Pattern.compile("INSTRUMENTATION_STATUS: port=([0-9]{1,5})\\R");

  /** The phone answers, but has no companion that starts. Installing one may help. */
  static final class NotStartedException extends IOException {
    private static final long serialVersionUID = 1;

    NotStartedException(String message) {
      super(message);
    }
  }

  /**
   * Starts the installed companion, which ends any earlier one. {@code am} stays for as long as the
   * companion does, so its output goes to a file, where the port is looked for.
   */
  static Launch start(Transport transport, String device) throws IOException {
    byte[] secret = new byte[16];
    new SecureRandom().nextBytes(secret);
    String token = HexFormat.of().formatHex(secret);
    String file = transport.directory() + "/companion.out";
    transport.run(List.of("rm", file), QUICK);
    String script =
        "am instrument -w -r -e token %s %s/.Main >'%s' 2>&1"
            .formatted(token, Apk.PACKAGE, file.replace("'", "'\\''"));
    FutureTask<Transport.Output> am =
        new FutureTask<>(() -> transport.run(List.of("sh", "-c", script), LONGEST_RUN));
    Parallel.DAEMONS.newThread(am).start();

    long deadline = System.nanoTime() + START.toNanos();
    while (true) {
      boolean ended = hasEnded(am);
      String output = transport.run(List.of("cat", file), QUICK).text();
      if (ended) {
        throw new NotStartedException(
            device
                + ": the companion app does not start. Unlock the phone, and in its settings allow"
                + " \"eacc companion\" to start and to run in the background"
                + Installer.said(output));
      }
      Matcher port = PORT.matcher(output);
      if (port.find()) {
        return new Launch(token, Integer.parseInt(port.group(1)));
      }
      if (System.nanoTime() - deadline > 0) {
        am.cancel(true);
        throw new UnavailableException(
            device
                + ": the companion app did not start within "
                + START.toSeconds()
                + " s. Unlock the phone and run again"
                + Installer.said(output));
      }
    }
  }

  private static boolean hasEnded(FutureTask<Transport.Output> am) throws IOException {
    try {
      am.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      return true;
    } catch (TimeoutException e) {
      return false;
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while the companion app was starting");
    }
  }
}
