package eacc.cli.device.ssh;

import com.jcraft.jsch.Channel;
import com.jcraft.jsch.JSch;
import com.jcraft.jsch.JSchException;
import com.jcraft.jsch.Session;
import com.jcraft.jsch.SocketFactory;
import eacc.cli.device.UnavailableException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;

/** One login to a server whose host key is known. */
final class SshConnection implements Closeable {
  private static final int KEEP_ALIVE_MILLIS = 5000;
  private static final int KEEP_ALIVES_MISSED = 3;

  private final Destination destination;
  private final Session session;
  private final Deque<Closeable> underneath = new ArrayDeque<>();
  private boolean closed;

  private SshConnection(Destination destination) throws IOException {
    this.destination = destination;
    ByteArrayOutputStream known = new ByteArrayOutputStream();
    for (Path file : destination.knownHosts()) {
      if (Files.isRegularFile(file)) {
        Files.copy(file, known);
        known.write('\n');
      }
    }
    try {
      JSch jsch = new JSch();
      jsch.setKnownHosts(new ByteArrayInputStream(known.toByteArray()));
      session = jsch.getSession(destination.user(), destination.host(), destination.port());
    } catch (JSchException e) {
      throw new UnavailableException(
          "mend the known hosts in " + destination.knownHosts() + ": " + e.getMessage(), e);
    }
    session.setConfig("StrictHostKeyChecking", "yes");
    session.setConfig("PreferredAuthentications", "publickey");
    session.setConfig("FingerprintHash", "sha256");
    session.setHostKeyAlias(destination.hostKeyAlias());
    session.setDaemonThread(true);
  }

  static SshConnection open(Destination destination) throws IOException {
    SshConnection connection = new SshConnection(destination);
    try {
      return Watchdog.call(
          destination.timeout(), destination.name() + ": the SSH login", connection::logIn);
    } catch (IOException e) {
      connection.close();
      throw e;
    }
  }

  private SshConnection logIn() throws IOException {
    session.setSocketFactory(new Connected(reach()));
    Keys keys = new Keys(destination);
    session.setIdentityRepository(keys);
    try {
      session.connect();
      session.setServerAliveInterval(KEEP_ALIVE_MILLIS);
      session.setServerAliveCountMax(KEEP_ALIVES_MISSED);
    } catch (JSchException e) {
      throw Refusals.explain(destination, e, session.getHostKey(), keys);
    }
    return this;
  }

  private Socket reach() throws IOException {
    SshConnection jump = destination.jump() == null ? null : keep(open(destination.jump()));
    try {
      if (jump != null) {
        return keep(Splice.forward(jump, destination.host(), destination.port(), () -> {}))
            .socket();
      }
      if (destination.proxyCommand() != null) {
        Process proxy =
            new ProcessBuilder("sh", "-c", "exec " + destination.proxyCommand())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        keep(proxy::destroy);
        return keep(Splice.to(proxy)).socket();
      }
      InetSocketAddress address = new InetSocketAddress(destination.host(), destination.port());
      if (address.isUnresolved()) {
        throw new UnknownHostException("unknown host name");
      }
      Socket socket = keep(new Socket());
      socket.connect(address, (int) destination.timeout().toMillis() * 2 / 3);
      return socket;
    } catch (IOException e) {
      throw Refusals.unreachable(destination, e);
    }
  }

  private synchronized <T extends Closeable> T keep(T part) throws IOException {
    if (closed) {
      part.close();
      throw new IOException("closed");
    }
    underneath.push(part);
    return part;
  }

  /** Returns a channel that is yet to be started. */
  Channel channel(String type) throws IOException {
    try {
      Channel channel = session.openChannel(type);
      if (channel == null) {
        // JSch's answer when the connection dies during the call.
        throw new JSchException("session is down");
      }
      return channel;
    } catch (JSchException e) {
      throw lost(e);
    }
  }

  void start(Channel channel) throws IOException {
    try {
      channel.connect((int) destination.timeout().toMillis());
    } catch (JSchException e) {
      // JSch keeps the server's reason for a refusal as the exit status.
      int reason = channel.getExitStatus();
      throw reason > 0 && session.isConnected() ? new Declined(reason == 1, e) : lost(e);
    }
  }

  private IOException lost(JSchException cause) {
    close();
    return new UnavailableException(destination.name() + ": the SSH connection was lost", cause);
  }

  synchronized boolean alive() {
    return !closed && session.isConnected();
  }

  /** Never blocks: the socket goes first, which ends any stalled read or write. */
  @Override
  public synchronized void close() {
    closed = true;
    while (!underneath.isEmpty()) {
      Splice.discard(underneath.pop());
    }
    Watchdog.inBackground(session::disconnect);
  }

  /** The server is there, and would not or could not open a channel. */
  static final class Declined extends IOException {
    private static final long serialVersionUID = 1;

    Declined(boolean prohibited, Throwable cause) {
      super(
          prohibited
              ? "the SSH server forbids forwarding; set AllowTcpForwarding in its sshd_config"
              : "connection refused",
          cause);
    }
  }

  private record Connected(Socket socket) implements SocketFactory {
    @Override
    public Socket createSocket(String host, int port) {
      return socket;
    }

    @Override
    public InputStream getInputStream(Socket connected) throws IOException {
      return connected.getInputStream();
    }

    @Override
    public OutputStream getOutputStream(Socket connected) throws IOException {
      return connected.getOutputStream();
    }
  }
}
