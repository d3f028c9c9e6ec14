package eacc.analysis.simulator;

import eacc.analysis.simulator.channel.Channel;
import java.util.ArrayList;
import java.util.List;

/** Gathers what a node sends on a link in one step into one write, as the runner does. */
final class Writes {
  /** One direction of a link. */
  final class Socket {
    private final int link;
    private final boolean back;
    private long bytes;
    private long messageBytes;

    private Socket(int link, boolean back) {
      this.link = link;
      this.back = back;
    }

    /** Takes bytes, of which some may be the content of a policy's message. */
    void write(long more, long ofMessage) {
      if (bytes == 0 && more > 0) {
        unflushed.add(this);
      }
      bytes += more;
      messageBytes += ofMessage;
    }
  }

  private final Channel channel;
  private final List<Socket> unflushed = new ArrayList<>();

  Writes(Channel channel) {
    this.channel = channel;
  }

  Socket socket(int link, boolean back) {
    return new Socket(link, back);
  }

  void flush() {
    for (int i = 0; i < unflushed.size(); i++) {
      Socket socket = unflushed.get(i);
      if (socket.back) {
        channel.offerBack(socket.link, socket.bytes, socket.messageBytes);
      } else {
        channel.offer(socket.link, socket.bytes);
      }
      socket.bytes = 0;
      socket.messageBytes = 0;
    }
    unflushed.clear();
  }
}
