package eacc.cli.standin;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * adbd's end of one connection from an adb server. A packet is six little-endian words (command,
 * two arguments, length, checksum, inverted command) and then its data.
 */
final class Wire implements Runnable {
  private final Socket socket;
  private final StandInPhone phone;
  private final Map<Integer, Channel> channels = new ConcurrentHashMap<>();
  private int lastId;

  Wire(Socket socket, StandInPhone phone) {
    this.socket = socket;
    this.phone = phone;
  }

  @Override
  public void run() {
    try {
      socket.setTcpNoDelay(true);
      DataInputStream in = new DataInputStream(socket.getInputStream());
      byte[] head = new byte[24];
      while (true) {
        in.readFully(head);
        ByteBuffer words = ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN);
        int length = words.getInt(12);
        if (length > maxPayload()) {
          throw new IOException("adbd drops a connection that sends too large a packet");
        }
        String command = new String(head, 0, 4, StandardCharsets.US_ASCII);
        handle(command, words.getInt(4), words.getInt(8), in.readNBytes(length));
      }
    } catch (IOException e) {
      close();
    }
  }

  private void handle(String command, int remoteId, int ownId, byte[] data) throws IOException {
    Channel channel = channels.get(ownId);
    switch (command) {
      case "CNXN" -> greet();
      case "AUTH" -> {
        // A signature is met with a new challenge. A public key waits for the user, who never taps.
        if (remoteId == 2) {
          greet();
        }
      }
      case "OPEN" -> {
        Channel opened = new Channel(this, ++lastId, remoteId);
        channels.put(lastId, opened);
        String service = new String(data, StandardCharsets.UTF_8).replace("\0", "");
        StandInPhone.spawn(() -> phone.serve(service, opened));
      }
      default -> {
        if (channel != null) {
          channel.receive(command, data);
        }
      }
    }
  }

  private void greet() throws IOException {
    Flavour flavour = phone.flavour();
    if (phone.authorised()) {
      String banner = "device::ro.product.model=" + flavour.model + ";" + flavour.features;
      send("CNXN", flavour.protocol, maxPayload(), banner.getBytes(StandardCharsets.US_ASCII));
    } else {
      send("AUTH", 1, 0, new byte[20]);
    }
  }

  int maxPayload() {
    return phone.flavour().maxPayload;
  }

  synchronized void send(String command, int first, int second, byte[] data) throws IOException {
    int checksum = 0;
    for (byte value : data) {
      checksum += value & 0xff;
    }
    ByteBuffer packet = ByteBuffer.allocate(24 + data.length).order(ByteOrder.LITTLE_ENDIAN);
    packet.put(command.getBytes(StandardCharsets.US_ASCII)).putInt(first).putInt(second);
    packet.putInt(data.length).putInt(checksum).putInt(~packet.getInt(0)).put(data);
    socket.getOutputStream().write(packet.array());
  }

  void forget(int id) {
    channels.remove(id);
  }

  void close() {
    StandInPhone.closeQuietly(socket);
    channels.values().forEach(Channel::close);
  }
}
