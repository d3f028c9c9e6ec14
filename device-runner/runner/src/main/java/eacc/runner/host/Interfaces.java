package eacc.runner.host;

import eacc.runner.live.KernelFile;
import java.io.File;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InterfaceAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** This device's network interfaces. */
final class Interfaces {
  /** The columns of {@code /proc/net/dev} that count bytes, after the name. */
  static final int RECEIVED = 0;

  static final int SENT = 8;

  private Interfaces() {}

  /** Lists {@code name/address/prefix} for each IPv4 address, with commas between. */
  static String addresses() throws IOException {
    StringBuilder list = new StringBuilder();
    for (NetworkInterface adapter : Collections.list(NetworkInterface.getNetworkInterfaces())) {
      for (InterfaceAddress address : adapter.getInterfaceAddresses()) {
        if (address.getAddress() instanceof Inet4Address && adapter.isUp()) {
          list.append(list.length() == 0 ? "" : ",").append(adapter.getName()).append('/');
          list.append(address.getAddress().getHostAddress())
              .append('/')
              .append(address.getNetworkPrefixLength());
        }
      }
    }
    return list.toString();
  }

  /** Null where the system does not say. */
  static @Nullable String nameOf(InetAddress address) {
    try {
      NetworkInterface adapter = NetworkInterface.getByInetAddress(address);
      return adapter == null ? null : adapter.getName();
    } catch (SocketException e) {
      return null;
    }
  }

  /** One of the kernel's counters, for each interface. */
  static Map<String, Long> counters(int column) {
    Map<String, Long> counters = new LinkedHashMap<>();
    for (String line : KernelFile.lines(new File("/proc/net/dev"))) {
      int colon = line.lastIndexOf(':');
      String[] numbers = line.substring(colon + 1).trim().split(" +", -1);
      if (colon > 0 && numbers.length > column && numbers[column].matches("\\d{1,18}")) {
        counters.put(line.substring(0, colon).trim(), Long.valueOf(numbers[column]));
      }
    }
    return counters;
  }

  /** Lists the interfaces whose counter has risen by so many bytes, with commas between. */
  static String risen(int column, Map<String, Long> before, long bytes) {
    StringBuilder list = new StringBuilder();
    for (Map.Entry<String, Long> now : counters(column).entrySet()) {
      Long earlier = before.get(now.getKey());
      if (earlier != null && now.getValue() - earlier >= bytes) {
        list.append(list.length() == 0 ? "" : ",").append(now.getKey());
      }
    }
    return list.toString();
  }
}
