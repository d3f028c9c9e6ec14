package eacc.cli.device.ssh;

import eacc.cli.device.Transport.Output;
import eacc.cli.device.UnavailableException;
import eacc.cli.device.adb.Tunnel;
import java.io.IOException;
import java.nio.channels.SocketChannel;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The way to a machine's adb server, which it starts if need be and never stops. */
record AdbTunnel(Logins logins, String host, int port) implements Tunnel {
  private static final String FIND =
      """
      host=${ANDROID_ADB_SERVER_ADDRESS:-127.0.0.1}
      printf %s "${ADB_SERVER_SOCKET:-tcp:$host:${ANDROID_ADB_SERVER_PORT:-5037}}"
      """;
  private static final String START =
      """
      PATH=$PATH${ANDROID_HOME:+:$ANDROID_HOME/platform-tools}
      adb start-server </dev/null >/dev/null 2>&1
      """;
  private static final Pattern SOCKET = Pattern.compile("tcp:(?:\\[?(.+?)]?:)?(\\d{1,5})");

  static AdbTunnel open(Logins logins) throws IOException {
    String socket = new RemoteShell(logins).ask("finding the adb server", FIND);
    Matcher parts = SOCKET.matcher(socket);
    if (!parts.matches()) {
      throw new UnavailableException(
          logins.name() + ": adb listens at " + socket + "; have it listen at tcp:PORT");
    }
    String host = parts.group(1) == null ? "127.0.0.1" : parts.group(1);
    return new AdbTunnel(logins, host, Integer.parseInt(parts.group(2)));
  }

  @Override
  public String place() {
    return logins.name();
  }

  @Override
  public String route() {
    return logins.route();
  }

  @Override
  public SocketChannel connect() throws IOException {
    try {
      return logins.forward(host, port);
    } catch (Login.Declined refused) {
      Output started =
          new RemoteShell(logins).run("adb start-server", START, List.of(), RemoteShell.BRIEF);
      try {
        return logins.forward(host, port);
      } catch (Login.Declined e) {
        throw new UnavailableException(
            logins.name()
                + ": no adb server at port "
                + port
                + " ("
                + e.getMessage()
                + "). "
                + (started.exitCode() == 127 ? "Install adb there" : "Try `adb devices` there"),
            e);
      }
    }
  }

  @Override
  public void close() {
    logins.close();
  }
}
