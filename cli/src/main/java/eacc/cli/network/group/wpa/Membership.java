package eacc.cli.network.group.wpa;

import eacc.cli.device.DeviceProcess;
import eacc.cli.device.Threads;
import eacc.cli.device.UnavailableException;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The host's end of a running {@code group.sh}. */
final class Membership implements Closeable {
  private static final String READY = "ready";
  private static final String FAILED = "failed: ";
  private static final long HEARTBEAT_SECONDS = 20;
  private static final Duration LEAVING = Duration.ofSeconds(15);

  private final String device;
  private final DeviceProcess script;
  private final CompletableFuture<String> outcome = new CompletableFuture<>();
  private final CountDownLatch leaving = new CountDownLatch(1);
  private final Thread listener;

  Membership(String device, DeviceProcess script) {
    this.device = device;
    this.script = script;
    listener = Threads.start(this::listen);
    Threads.start(this::beat);
  }

  void awaitReady(Duration limit) throws IOException {
    String silent = "wpa_supplicant stopped answering; restart it";
    String said =
        Threads.await(outcome.completeOnTimeout(silent, limit.toMillis(), TimeUnit.MILLISECONDS));
    if (!said.equals(READY)) {
      throw new UnavailableException(device + ": " + said);
    }
  }

  private void listen() {
    String ending = "the connection was lost while the group formed";
    try (BufferedReader lines =
        new BufferedReader(new InputStreamReader(script.output(), StandardCharsets.UTF_8))) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        if (line.equals(READY)) {
          outcome.complete(line);
        } else if (line.startsWith(FAILED)) {
          ending = line.substring(FAILED.length());
        } else if (!line.equals("waiting")) {
          ending += "; " + line;
        }
      }
    } catch (IOException e) {
      ending += " (" + e + ")";
    }
    outcome.complete(ending);
  }

  /** A host that loses its power closes nothing, so the script also leaves after a silence. */
  private void beat() {
    try {
      while (!leaving.await(HEARTBEAT_SECONDS, TimeUnit.SECONDS)) {
        script.input().write("stay\n".getBytes(StandardCharsets.UTF_8));
        script.input().flush();
      }
      script.input().close();
    } catch (IOException | InterruptedException e) {
      script.close();
    }
  }

  /** Waits briefly for the device to leave, so that the next group finds its radio free. */
  @Override
  public void close() {
    leaving.countDown();
    Threads.join(listener, LEAVING);
    script.close();
  }
}
