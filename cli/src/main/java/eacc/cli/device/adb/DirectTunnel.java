package eacc.cli.device.adb;

import eacc.analysis.model.BadInputException;
import eacc.cli.device.UnavailableException;
import eacc.cli.device.local.LocalTransport;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.nio.channels.SocketChannel;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The way to the adb server that the environment names, by the rules of adb itself. */
final class DirectTunnel implements Tunnel {
  private static final String SOCKET = "ADB_SERVER_SOCKET";
  private static final String HOST = "ANDROID_ADB_SERVER_ADDRESS";
  private static final String PORT = "ANDROID_ADB_SERVER_PORT";
  static final List<String> VARIABLES = List.of(SOCKET, HOST, PORT);

  private static final Pattern TCP = Pattern.compile("tcp:(?:\\[?(.*?)]?:)?([^:]*)");

  /** Keeps phones that are opened in parallel from starting a server each. */
  private static final Object STARTING = new Object();

  private final Map<String, String> environment;
  private final InetSocketAddress unresolved;

  DirectTunnel(Map<String, String> environment) {
    this.environment = environment;
    unresolved = address(environment);
  }

  @Override
  public SocketChannel connect() throws IOException {
    InetSocketAddress address =
        new InetSocketAddress(unresolved.getHostString(), unresolved.getPort());
    if (address.isUnresolved()) {
      throw new UnavailableException(
          "the adb server's host, " + place() + ", is unknown; check ADB_SERVER_SOCKET");
    }
    try {
      return LocalTransport.dial(address);
    } catch (ConnectException e) {
      if (!address.getAddress().isLoopbackAddress()) {
        throw e;
      }
      return start(address);
    }
  }

  @Override
  public String place() {
    return unresolved.getHostString() + ":" + unresolved.getPort();
  }

  @Override
  public void close() {}

  private SocketChannel start(InetSocketAddress address) throws IOException {
    synchronized (STARTING) {
      try {
        return LocalTransport.dial(address);
      } catch (ConnectException e) {
        String missing = "adb is not installed, and no adb server listens at " + place() + ". ";
        AdbProgram.find(environment)
            .orElseThrow(() -> new UnavailableException(missing + AdbProgram.HOW_TO_INSTALL, e))
            .startServer(address.getPort());
        return LocalTransport.dial(address);
      }
    }
  }

  private static InetSocketAddress address(Map<String, String> environment) {
    String socket = environment.getOrDefault(SOCKET, "");
    if (socket.isEmpty()) {
      String port = environment.getOrDefault(PORT, "");
      return address(environment.getOrDefault(HOST, ""), port.isEmpty() ? "5037" : port, PORT);
    }
    Matcher tcp = TCP.matcher(socket);
    if (!tcp.matches()) {
      throw new BadInputException(
          SOCKET + " is \"" + socket + "\"; eacc needs tcp:PORT or tcp:HOST:PORT there");
    }
    return address(tcp.group(1) == null ? "" : tcp.group(1), tcp.group(2), SOCKET);
  }

  private static InetSocketAddress address(String host, String port, String variable) {
    int number = port.matches("\\d{1,5}") ? Integer.parseInt(port) : 0;
    if (number < 1 || number > 65_535) {
      throw new BadInputException(
          variable + " has the port \"" + port + "\"; give a number from 1 to 65535, or unset it");
    }
    // A server listens on IPv4, while "localhost" may resolve to ::1.
    boolean local = host.isEmpty() || host.equals("localhost");
    return InetSocketAddress.createUnresolved(local ? "127.0.0.1" : host, number);
  }
}
