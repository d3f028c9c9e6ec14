package eacc.cli.device.adb;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.SocketChannel;

/** A way to an adb server, which starts the server if need be. */
public interface Tunnel extends Closeable {
  /** Returns a new blocking connection to the server. */
  SocketChannel connect() throws IOException;

  /** Names the server in messages. */
  String place();

  /** Which SSH client carries the tunnel, and why; empty if none does. */
  default String route() {
    return "";
  }

  @Override
  void close();
}
