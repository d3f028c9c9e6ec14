package eacc.cli.device.adb;

import eacc.analysis.model.BadInputException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where the environment says the adb server is, by the rules of adb itself. */
final class ServerAddress {
  private static final String SOCKET = "ADB_SERVER_SOCKET";
  private static final String HOST = "ANDROID_ADB_SERVER_ADDRESS";
  private static final String PORT = "ANDROID_ADB_SERVER_PORT";
  static final List<String> VARIABLES = List.of(SOCKET, HOST, PORT);

  private static final Pattern TCP = Pattern.compile("tcp:(?:\\[?(.*?)]?:)?([^:]*)");

  private ServerAddress() {}

  /** Returns the address, not yet resolved. */
  static InetSocketAddress of(Map<String, String> environment) {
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
