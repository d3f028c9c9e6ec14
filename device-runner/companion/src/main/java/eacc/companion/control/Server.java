package eacc.companion.control;

import eacc.runner.control.Message;
import java.io.IOException;
import java.net.Socket;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** One conversation with the host. However it ends, the phone is left as it was found. */
public final class Server {
  /** The host pings every 20 s, except while it waits for a group. */
  public static final int SILENCE_MILLIS = 120_000;

  private final Handset handset;
  private final int silenceMillis;
  private final ControlPort controlPort;

  /** Opens the control port. */
  public Server(Handset handset, String token, int silenceMillis) throws IOException {
    this.handset = handset;
    this.silenceMillis = silenceMillis;
    controlPort = new ControlPort(token);
  }

  public int port() {
    return controlPort.port();
  }

  /** Serves the host until it says {@code end}, hangs up or falls silent. */
  public void run() throws InterruptedException {
    try (Socket host = controlPort.admit(silenceMillis);
        GaugePort gauge = GaugePort.open(handset)) {
      if (host == null) {
        return;
      }
      try {
        handset.hold();
        Lines.write(host, hello(gauge));
        converse(host);
      } finally {
        handset.undo();
      }
      Lines.write(host, new Message("ok"));
    } catch (IOException e) {
      // The host has gone, and everything is undone.
    }
  }

  private Message hello(GaugePort gauge) throws IOException {
    StringBuilder denied = new StringBuilder();
    for (String permission : handset.deniedPermissions()) {
      denied.append(denied.length() == 0 ? "" : ",").append(permission);
    }
    return new Message("ok")
        .with("build", handset.build())
        .with("api", handset.api())
        .with("gauge", gauge.port())
        .with("denied", denied);
  }

  /** Answers on another thread, so that a host that hangs up cuts a long request short. */
  private void converse(Socket host) throws IOException, InterruptedException {
    host.setSoTimeout(silenceMillis);
    ExecutorService worker = Executors.newSingleThreadExecutor();
    try {
      while (true) {
        Message request = Lines.read(host);
        if (request.type().equals("end")) {
          return;
        }
        worker.execute(() -> reply(host, request));
      }
    } finally {
      worker.shutdownNow();
      worker.awaitTermination(10, TimeUnit.SECONDS);
    }
  }

  private void reply(Socket host, Message request) {
    try {
      Lines.write(host, answer(request));
    } catch (IOException | InterruptedException e) {
      Lines.close(host);
    }
  }

  private static int frequency(Message request) {
    return request.optionalText("frequency") == null ? 0 : request.integer("frequency");
  }

  private Message answer(Message request) throws InterruptedException {
    Message ok = new Message("ok");
    try {
      return switch (request.type()) {
        case "ping" -> ok;
        case "create" -> {
          Handset.Group group =
              handset.create(request.text("name"), request.text("passphrase"), frequency(request));
          yield ok.with("name", group.name())
              .with("passphrase", group.passphrase())
              .with("address", group.ownerAddress());
        }
        case "join" ->
            ok.with("address", handset.join(request.text("name"), request.text("passphrase")));
        default -> throw new IOException("the companion app does not know " + request.type());
      };
    } catch (IOException e) {
      return new Message("error").with("text", e.getMessage());
    } catch (RuntimeException e) {
      return new Message("error").with("text", "the companion app failed with " + e);
    }
  }
}
