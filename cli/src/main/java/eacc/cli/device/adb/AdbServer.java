package eacc.cli.device.adb;

import eacc.cli.device.UnavailableException;
import java.io.Closeable;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.nio.channels.ClosedByInterruptException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An adb server. eacc starts the user's own if it is not running, and never stops one. */
public final class AdbServer implements Closeable {
  /** 1.0.32 came with Android 5. */
  private static final int OLDEST_VERSION = 32;

  private static final Duration PATIENCE = Duration.ofSeconds(15);

  /** Keeps phones that are opened in parallel from starting a server each. */
  private static final Object STARTING = new Object();

  private final Tunnel route;
  private final @Nullable Map<String, String> environment;
  private final Duration patience;

  /** One line of the server's list. */
  record Entry(String serial, String state) {}

  private record Direct(InetSocketAddress target) implements Tunnel {
    @Override
    public InetSocketAddress address() throws UnavailableException {
      InetSocketAddress resolved = new InetSocketAddress(target.getHostString(), target.getPort());
      if (resolved.isUnresolved()) {
        throw new UnavailableException(
            "the adb server's host, " + place() + ", is unknown; check ADB_SERVER_SOCKET");
      }
      return resolved;
    }

    @Override
    public String place() {
      return target.getHostString() + ":" + target.getPort();
    }

    @Override
    public void close() {}
  }

  private AdbServer(Tunnel route, @Nullable Map<String, String> environment, Duration patience) {
    this.route = route;
    this.environment = environment;
    this.patience = patience;
  }

  /** The server that adb itself would use in this environment. Nothing is contacted yet. */
  public static AdbServer of(Map<String, String> environment) {
    return new AdbServer(new Direct(ServerAddress.of(environment)), environment, PATIENCE);
  }

  /** A server that is already running. */
  public static AdbServer at(InetSocketAddress address) {
    return through(new Direct(address));
  }

  static AdbServer through(Tunnel tunnel) {
    return new AdbServer(tunnel, null, PATIENCE);
  }

  AdbServer withPatience(Duration other) {
    return new AdbServer(route, environment, other);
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
  String ask(String request) throws IOException {
    try (AdbSocket socket = connect()) {
      try {
        socket.request(request, patience);
        return socket.text(patience);
      } catch (ClosedByInterruptException e) {
        throw e;
      } catch (IOException e) {
        throw unusable(e);
      }
    }
  }

  AdbSocket connect() throws IOException {
    InetSocketAddress address = route.address();
    try {
      try {
        return AdbSocket.connect(address, patience);
      } catch (ConnectException e) {
        if (environment == null || !address.getAddress().isLoopbackAddress()) {
          throw e;
        }
        return start(address, environment);
      }
    } catch (UnavailableException | ClosedByInterruptException e) {
      throw e;
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  private AdbSocket start(InetSocketAddress address, Map<String, String> variables)
      throws IOException {
    synchronized (STARTING) {
      try {
        return AdbSocket.connect(address, patience);
      } catch (ConnectException e) {
        String missing = "adb is not installed, and no adb server listens at " + place() + ". ";
        AdbProgram.find(variables)
            .orElseThrow(() -> new UnavailableException(missing + AdbProgram.HOW_TO_INSTALL, e))
            .startServer(address.getPort());
        return AdbSocket.connect(address, patience);
      }
    }
  }

  UnavailableException unusable(IOException cause) {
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
