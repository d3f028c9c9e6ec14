package eacc.cli.standin;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** adbd's {@code exec:}, {@code shell:} and {@code shell,v2:}, on a real shell. */
final class ShellService {
  private static final int STDOUT = 1;
  private static final int EXIT = 3;

  private final StandInPhone phone;
  private final Channel channel;

  ShellService(StandInPhone phone, Channel channel) {
    this.phone = phone;
    this.channel = channel;
  }

  void serve(String kind, String command) throws IOException {
    boolean framed = kind.startsWith("shell,v2");
    if (framed && phone.flavour() == Flavour.LOLLIPOP) {
      return;
    }
    Process process = phone.launch(command);
    channel.accept();
    StandInPhone.spawn(() -> feed(process, framed));
    try (InputStream output = process.getInputStream()) {
      if (command.contains("app_process")) {
        relayRunner(process.inputReader(StandardCharsets.ISO_8859_1));
        return;
      }
      byte[] buffer = new byte[8192];
      for (int count = output.read(buffer); count >= 0; count = output.read(buffer)) {
        byte[] bytes = Arrays.copyOf(buffer, count);
        channel.write(framed ? frame(STDOUT, bytes) : kind.equals("shell") ? crlf(bytes) : bytes);
      }
      if (framed) {
        channel.write(frame(EXIT, new byte[] {(byte) process.onExit().join().exitValue()}));
      }
    }
  }

  /** The runner sees this machine's interfaces, where a stand-in has nothing but loopback. */
  private void relayRunner(BufferedReader lines) throws IOException {
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      String own = line.replaceFirst(" list=\\S*", " list=" + phone.addresses());
      channel.write((own + "\n").getBytes(StandardCharsets.ISO_8859_1));
    }
  }

  private void feed(Process process, boolean framed) {
    try (OutputStream input = process.getOutputStream()) {
      byte[] buffer = new byte[8192];
      for (int count = channel.read(buffer); count >= 0; count = channel.read(buffer)) {
        if (!framed) {
          String requests = new String(buffer, 0, count, StandardCharsets.ISO_8859_1);
          phone.overhear(requests);
          input.write(phone.route(requests).getBytes(StandardCharsets.ISO_8859_1));
          input.flush();
        }
      }
      if (phone.flavour() == Flavour.CURRENT && process.isAlive()) {
        new ProcessBuilder("/bin/sh", "-c", "kill -HUP " + process.pid()).start().onExit().join();
      }
    } catch (IOException ignored) {
      // The program has ended.
    }
  }

  private static byte[] crlf(byte[] bytes) {
    return new String(bytes, StandardCharsets.ISO_8859_1)
        .replace("\n", "\r\n")
        .getBytes(StandardCharsets.ISO_8859_1);
  }

  private static byte[] frame(int id, byte[] data) {
    ByteBuffer frame = ByteBuffer.allocate(5 + data.length).order(ByteOrder.LITTLE_ENDIAN);
    return frame.put((byte) id).putInt(data.length).put(data).array();
  }
}
