package eacc.cli.device.ssh;

import com.jcraft.jsch.Channel;
import com.jcraft.jsch.ChannelDirectTCPIP;
import com.jcraft.jsch.ChannelExec;
import com.jcraft.jsch.JSch;
import com.jcraft.jsch.JSchException;
import com.jcraft.jsch.Session;
import eacc.cli.device.UnavailableException;
import eacc.cli.device.local.Children;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.channels.SocketChannel;
import java.util.ArrayDeque;
import java.util.Deque;

/** A login through JSch. */
final class JschLogin implements Login {
  /** OpenSSH's. JSch's own 128 KiB would cap a stream at 13 Mbps over a round trip of 40 ms. */
  private static final int WINDOW_BYTES = 2 << 20;

  private final Destination destination;
  private final Session session;
  private final Deque<Closeable> underneath = new ArrayDeque<>();
  private volatile boolean ranCommand;
  private boolean closed;

  private JschLogin(Destination destination) throws IOException {
    this.destination = destination;
    try {
      JSch jsch = KnownHosts.load(destination.knownHosts());
      session = jsch.getSession(destination.user(), destination.host(), destination.port());
    } catch (JSchException | RuntimeException e) {
      throw new UnavailableException(
          "mend the known hosts in " + destination.knownHosts() + ": " + e.getMessage(), e);
    }
    session.setConfig("StrictHostKeyChecking", "yes");
    session.setConfig("PreferredAuthentications", "publickey");
    session.setConfig("FingerprintHash", "sha256");
    session.setHostKeyAlias(destination.hostKeyAlias());
    session.setDaemonThread(true);
  }

  static JschLogin open(Destination destination) throws IOException {
    JschLogin login = new JschLogin(destination);
    try {
      return Watchdog.call(
          destination.timeout(), destination.name() + ": the SSH login", login::logIn);
    } catch (IOException e) {
      login.close();
      throw e;
    }
  }

  private JschLogin logIn() throws IOException {
    PatientSocket socket = new PatientSocket(reach());
    session.setSocketFactory(socket);
    session.setIdentityRepository(new Keys(destination));
    try {
      session.connect();
    } catch (JSchException e) {
      throw Refusals.ofJsch(destination, e, session.getHostKey());
    }
    socket.keepAliveWith(this::keepAlive);
    return this;
  }

  private Socket reach() throws IOException {
    JschLogin jump = destination.jump() == null ? null : keep(open(destination.jump()));
    try {
      if (jump != null) {
        return keep(jump.tunnel(destination.host(), destination.port(), () -> {})).socket();
      }
      if (destination.proxyCommand() != null) {
        Process proxy =
            Children.start(
                new ProcessBuilder("sh", "-c", "exec " + destination.proxyCommand())
                    .redirectError(ProcessBuilder.Redirect.DISCARD));
        keep(() -> Children.end(proxy.toHandle()));
        return keep(Splice.to(proxy, () -> {})).socket();
      }
      InetSocketAddress address = new InetSocketAddress(destination.host(), destination.port());
      if (address.isUnresolved()) {
        throw new UnknownHostException("unknown host name");
      }
      Socket socket = keep(new Socket());
      socket.connect(address, (int) destination.timeout().toMillis() * 2 / 3);
      return socket;
    } catch (IOException e) {
      throw Refusals.unreachable(destination, String.valueOf(e.getMessage()));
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

  private void keepAlive() {
    try {
      session.sendKeepAliveMsg();
    } catch (Exception e) {
      close();
    }
  }

  @Override
  public Command start(String command) throws IOException {
    ChannelExec channel = (ChannelExec) channel("exec");
    channel.setCommand(command);
    // JSch's own pipes break when the thread that last used them ends.
    Pipe pipe = Pipe.open();
    try {
      channel.setOutputStream(Channels.newOutputStream(pipe.sink()));
      channel.setErrStream(OutputStream.nullOutputStream());
      OutputStream input = channel.getOutputStream();
      connect(channel);
      ranCommand = true;
      return new Exec(this, channel, Channels.newInputStream(pipe.source()), input);
    } catch (IOException e) {
      pipe.source().close();
      pipe.sink().close();
      throw e;
    }
  }

  @Override
  public SocketChannel forward(String host, int port, Runnable ended) throws IOException {
    if (!ranCommand) {
      // OpenSSH's server holds small packets back, by Nagle's rule, until it has run a command.
      ChannelExec nothing = (ChannelExec) channel("exec");
      nothing.setCommand("exit");
      nothing.setOutputStream(OutputStream.nullOutputStream());
      nothing.setErrStream(OutputStream.nullOutputStream());
      connect(nothing);
      ranCommand = true;
    }
    return tunnel(host, port, ended);
  }

  /** Runs no command, which a jump host may forbid. */
  private SocketChannel tunnel(String host, int port, Runnable ended) throws IOException {
    ChannelDirectTCPIP channel = (ChannelDirectTCPIP) channel("direct-tcpip");
    Splice splice = new Splice();
    try {
      channel.setHost(host);
      channel.setPort(port);
      channel.setOutputStream(splice.towardsCaller());
      OutputStream far = channel.getOutputStream();
      connect(channel);
      return splice.carry(
          far,
          () -> {
            channel.disconnect();
            ended.run();
          });
    } catch (IOException e) {
      splice.close();
      throw e;
    }
  }

  private Channel channel(String type) throws IOException {
    try {
      Channel channel = session.openChannel(type);
      if (channel == null) {
        // JSch's answer when the connection dies during the call.
        throw new JSchException("session is down");
      }
      channel.setLocalWindowSizeMax(WINDOW_BYTES);
      return channel;
    } catch (JSchException e) {
      throw lost(e);
    }
  }

  private void connect(Channel channel) throws IOException {
    try {
      // It gives up after 20 s. Given a time limit, JSch would wait it out on a dead connection.
      channel.connect();
    } catch (JSchException e) {
      // JSch keeps the server's reason for a refusal as the exit status.
      int reason = channel.getExitStatus();
      throw reason > 0 && session.isConnected() ? new Declined(reason == 1) : lost(e);
    }
  }

  private IOException lost(JSchException cause) {
    close();
    IOException lost = Login.lost(destination);
    lost.addSuppressed(cause);
    return lost;
  }

  @Override
  public synchronized boolean alive() {
    return !closed && session.isConnected();
  }

  @Override
  public synchronized void close() {
    closed = true;
    while (!underneath.isEmpty()) {
      Splice.discard(underneath.pop());
    }
    Watchdog.inBackground(session::disconnect);
  }

  private record Exec(JschLogin login, ChannelExec channel, InputStream output, OutputStream input)
      implements Command {
    @Override
    public boolean ended() {
      return channel.isClosed();
    }

    @Override
    public int exitCode() throws IOException, InterruptedException {
      while (!channel.isClosed() && login.alive()) {
        Thread.sleep(1);
      }
      if (channel.getExitStatus() >= 0) {
        return channel.getExitStatus();
      }
      if (channel.getExitSignal() != null) {
        throw new IOException(
            login.destination.name() + ": ended by SIG" + channel.getExitSignal());
      }
      throw Login.lost(login.destination);
    }
  }
}
