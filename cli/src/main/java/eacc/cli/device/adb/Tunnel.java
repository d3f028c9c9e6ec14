package eacc.cli.device.adb;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;

/** A way to an adb server on another computer. */
public interface Tunnel extends Closeable {
  /** Returns the tunnel's local end. It is asked before each connection, and may reconnect. */
  InetSocketAddress address() throws IOException;

  /** Names the other computer in messages. */
  String place();

  /** Which SSH client carries the tunnel, and why; empty if none does. */
  default String route() {
    return "";
  }

  @Override
  void close();
}
