package eacc.cli.device.ssh;

import com.jcraft.jsch.Channel;
import com.jcraft.jsch.ChannelDirectTCPIP;
import com.jcraft.jsch.ChannelExec;
import com.jcraft.jsch.JSch;
import com.jcraft.jsch.JSchChangedHostKeyException;
import com.jcraft.jsch.JSchException;
import com.jcraft.jsch.JSchHostKeyException;
import com.jcraft.jsch.JSchRevokedHostKeyException;
import com.jcraft.jsch.Session;
import eacc.cli.device.Threads;
import eacc.cli.device.UnavailableException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.stream.Stream;

/** A login through JSch. */
final class JschLogin implements Login {
  /** OpenSSH's. JSch's own 128 KiB would cap a stream at 13 Mbps over a round trip of 40 ms. */
  private static final int WINDOW_BYTES = 2 << 20;

  private final Destination destination;
  private final Session session;
  private final Socket socket = new Socket();
  private volatile boolean ranCommand;

  private JschLogin(Destination destination) throws IOException {
    this.destination = destination;
    try {
      session = PlainLogin.session(destination);
    } catch (JSchException | RuntimeException e) {
      throw new UnavailableException(
          destination.name() + ": JSch cannot read the known hosts in " + destination.knownHosts(),
          e);
    }
  }

  static JschLogin open(Destination destination) throws IOException {
    JschLogin login = new JschLogin(destination);
    try {
      return Threads.within(
          destination.timeout(), destination.name() + ": JSch's login", login::logIn);
    } catch (IOException e) {
      login.close();
      throw e;
    }
  }

  private JschLogin logIn() throws IOException {
    try {
      socket.connect(
          new InetSocketAddress(destination.host(), destination.port()),
          (int) destination.timeout().toMillis() * 2 / 3);
      PatientSocket patient = new PatientSocket(socket);
      session.setSocketFactory(patient);
      session.connect();
      patient.keepAliveWith(this::keepAlive);
      return this;
    } catch (JSchException | IOException e) {
      throw new UnavailableException(destination.name() + ": JSch " + fault(e), e);
    }
  }

  private String fault(Exception e) {
    if (e instanceof JSchHostKeyException) {
      String state = "is unknown";
      if (e instanceof JSchChangedHostKeyException) {
        state = "has changed";
      } else if (e instanceof JSchRevokedHostKeyException) {
        state = "is marked as revoked";
      }
      return "finds that the host key %s (%s)"
          .formatted(state, session.getHostKey().getFingerPrint(new JSch()));
    }
    if (String.valueOf(e.getMessage()).startsWith("Auth ")) {
      return "has no key that the server accepts for user " + destination.user();
    }
    String said = e instanceof UnknownHostException ? "unknown host name" : e.getMessage();
    return "cannot connect to %s port %s (%s)"
        .formatted(destination.host(), destination.port(), said);
  }

  private void keepAlive() {
    try {
      session.sendKeepAliveMsg();
    } catch (Exception e) {
      close();
    }
  }

  @Override
  public Stream start(String command) throws IOException {
    ChannelExec channel = (ChannelExec) channel("exec");
    channel.setCommand(command);
    channel.setErrStream(OutputStream.nullOutputStream());
    Stream stream = connect(channel);
    ranCommand = true;
    return stream;
  }

  @Override
  public Stream forward(String host, int port) throws IOException {
    if (!ranCommand) {
      // OpenSSH's server holds small packets back, by Nagle's rule, until it has run a command.
      start("exit").close();
    }
    ChannelDirectTCPIP channel = (ChannelDirectTCPIP) channel("direct-tcpip");
    channel.setHost(host);
    channel.setPort(port);
    return connect(channel);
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

  private Stream connect(Channel channel) throws IOException {
    OutputStream input = channel.getOutputStream();
    // JSch's own pipes break when the thread that last used them ends.
    Pipe pipe = Pipe.open();
    channel.setOutputStream(Channels.newOutputStream(pipe.sink()));
    try {
      // It gives up after 20 s. Given a time limit, JSch would wait it out on a dead connection.
      channel.connect();
      return new Opened(this, channel, Channels.newInputStream(pipe.source()), input);
    } catch (JSchException e) {
      pipe.source().close();
      pipe.sink().close();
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
  public boolean alive() {
    return !socket.isClosed() && session.isConnected();
  }

  @Override
  public void close() {
    Threads.quietly(socket::close);
    Threads.start(session::disconnect);
  }

  private record Opened(JschLogin login, Channel channel, InputStream output, OutputStream input)
      implements Stream {
    @Override
    public void close() {
      Threads.quietly(output::close);
      // Telling the server may stall.
      Threads.start(channel::disconnect);
    }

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
