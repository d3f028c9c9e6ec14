package eacc.cli.device.adb;

import eacc.cli.device.UnavailableException;
import java.io.Closeable;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.channels.ClosedByInterruptException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/** An adb server. eacc starts the user's own if it is not running, and never stops one. */
public final class AdbServer implements Closeable {
  /** 1.0.32 came with Android 5. */
  private static final int OLDEST_VERSION = 32;

  private static final Duration PATIENCE = Duration.ofSeconds(15);

  private final Tunnel route;

  private final Duration patience;

  /** One line of the server's list. */
  record Entry(String serial, String state) {}

  /** Closing it closes the tunnel. */
  public AdbServer(Tunnel route) {
    this(route, PATIENCE);
  }

  AdbServer(Tunnel route, Duration patience) {
    this.route = route;
    this.patience = patience;
  }

  /** The server that adb itself would use in this environment. Nothing is contacted yet. */
  public static AdbServer of(Map<String, String> environment) {
    return new AdbServer(new DirectTunnel(environment));
  }

  /** How long one exchange may make no progress. */
  Duration patience() {
    return patience;
  }

  public String place() {
    return route.place();
  }

  String sshRoute() {
    return route.route();
  }

  /** Returns the last number of a version such as 1.0.41, or fails if that is too old. */
  public int version() throws IOException {
    String text = ask("host:version");
    if (!text.matches("\\p{XDigit}{4}")) {
      throw unusable(new ProtocolException("its answer is not adb's"));
    }
    int version = HexFormat.fromHexDigits(text);
    if (version < OLDEST_VERSION) {
      throw new UnavailableException(
          "the adb server at "
              + place()
              + " has version 1.0."
              + version
              + ", and eacc needs 1.0."
              + OLDEST_VERSION
              + " or later. Update Android's platform tools, then run `adb kill-server`");
    }
    return version;
  }

  List<Entry> entries() throws IOException {
    version();
    return parse(ask("host:devices"));
  }

  /** A serial may hold spaces and colons, and advice may follow the state: only the tab is sure. */
  static List<Entry> parse(String listing) {
    List<Entry> entries = new ArrayList<>();
    for (String line : listing.lines().toList()) {
      int tab = line.indexOf('\t');
      if (tab > 0) {
        String state = line.substring(tab + 1).strip();
        entries.add(
            new Entry(
                line.substring(0, tab),
                state.startsWith("no permissions") ? "no permissions" : state));
      }
    }
    return entries;
  }

  /** Puts a question to the server itself. */
  String ask(String question) throws IOException {
    try (AdbSocket socket = request(question)) {
      return socket.text(patience);
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  /**
   * Returns a new connection on which the server has granted a request.
   *
   * @throws AdbSocket.RefusedException if it has not
   */
  AdbSocket request(String service) throws IOException {
    try {
      return new AdbSocket(route.connect()).request(service, patience);
    } catch (AdbSocket.RefusedException e) {
      throw e;
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  /** Blames the server for a failure that has no better explanation. */
  private IOException unusable(IOException cause) {
    if (cause instanceof UnavailableException || cause instanceof ClosedByInterruptException) {
      return cause;
    }
    return new UnavailableException(
        "no working adb server at "
            + place()
            + " ("
            + cause.getMessage()
            + "). Run `adb kill-server` and `adb start-server` there, and check that no other"
            + " program has its port",
        cause);
  }

  @Override
  public void close() {
    route.close();
  }
}
