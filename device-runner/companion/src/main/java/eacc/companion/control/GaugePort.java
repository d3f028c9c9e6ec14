package eacc.companion.control;

import java.io.Closeable;
import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;

/** Gives each caller one battery reading. It needs no token: any app may read the battery. */
final class GaugePort implements Closeable {
  private final ServerSocket listener;
  private final Handset handset;

  private GaugePort(Handset handset) throws IOException {
    this.handset = handset;
    listener = Lines.listen();
  }

  static GaugePort open(Handset handset) throws IOException {
    GaugePort gauge = new GaugePort(handset);
    new Thread(gauge::serve, "eacc gauge").start();
    return gauge;
  }

  int port() {
    return listener.getLocalPort();
  }

  @Override
  public void close() {
    Lines.close(listener);
  }

  private void serve() {
    while (!listener.isClosed()) {
      try (Socket caller = listener.accept()) {
        Lines.write(caller, handset.battery());
      } catch (IOException | RuntimeException e) {
        // The runner misses one sample. A crash would cost it the group and the wake lock.
      }
    }
  }
}
