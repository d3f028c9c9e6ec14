package eacc.companion.control;

import eacc.runner.control.Message;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;

/** Messages over loopback sockets, one to a line. */
final class Lines {
  private static final int MAX_LENGTH = 1024;

  private Lines() {}

  /** Listens on 127.0.0.1, which is what adb dials. Android's default loopback address is ::1. */
  static ServerSocket listen() throws IOException {
    return new ServerSocket(0, 16, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
  }

  static Message read(Socket socket) throws IOException {
    InputStream in = socket.getInputStream();
    StringBuilder line = new StringBuilder();
    for (int next = in.read(); next != '\n'; next = in.read()) {
      if (next < 0) {
        throw new EOFException();
      }
      if (line.append((char) next).length() > MAX_LENGTH) {
        throw new IOException("the line is too long");
      }
    }
    try {
      return Message.parse(line.toString());
    } catch (IllegalArgumentException e) {
      throw new IOException(e);
    }
  }

  static void write(Socket socket, Message message) throws IOException {
    socket.getOutputStream().write((message + "\n").getBytes(StandardCharsets.US_ASCII));
  }

  static void close(Closeable socket) {
    try {
      socket.close();
    } catch (IOException e) {
      // Nothing more is read from it or written to it.
    }
  }
}
