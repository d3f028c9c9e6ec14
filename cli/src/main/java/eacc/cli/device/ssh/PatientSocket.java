package eacc.cli.device.ssh;

import com.jcraft.jsch.SocketFactory;
import eacc.cli.device.Threads;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.net.SocketTimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Gives JSch a connected socket whose reads outlast a stall. JSch's own keep-alive lets a read time
 * out and then starts on a new packet, which ruins the connection if half of one had arrived.
 */
final class PatientSocket implements SocketFactory {
  private final Socket socket;
  private volatile @Nullable Runnable keepAlive;

  PatientSocket(Socket socket) throws IOException {
    this.socket = socket;
    socket.setSoTimeout((int) Login.KEEP_ALIVE.toMillis());
  }

  /** From now on, silence is met with this, and ends the connection if it lasts. */
  void keepAliveWith(Runnable question) {
    keepAlive = question;
  }

  @Override
  public Socket createSocket(String host, int port) {
    return socket;
  }

  @Override
  public OutputStream getOutputStream(Socket connected) throws IOException {
    return connected.getOutputStream();
  }

  @Override
  public InputStream getInputStream(Socket connected) throws IOException {
    return new FilterInputStream(connected.getInputStream()) {
      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
      }

      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        int unanswered = 0;
        while (true) {
          try {
            return in.read(bytes, offset, length);
          } catch (SocketTimeoutException e) {
            Runnable question = keepAlive;
            if (question != null) {
              if (unanswered++ == Login.KEEP_ALIVES_MISSED) {
                socket.close();
                throw new IOException("the server is silent", e);
              }
              // The write may stall too.
              Threads.start(question::run);
            }
          }
        }
      }
    };
  }
}
