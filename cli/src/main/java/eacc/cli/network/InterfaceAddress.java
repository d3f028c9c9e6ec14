package eacc.cli.network;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One IPv4 address of a device. */
record InterfaceAddress(String name, int bits, int prefix) {
  static final String LOOPBACK = "127.0.0.1";
  private static final int MAX_CANDIDATES = 4;
  private static final Pattern ENTRY =
      Pattern.compile("(.+)/(\\d{1,3})\\.(\\d{1,3})\\.(\\d{1,3})\\.(\\d{1,3})/(-?\\d{1,3})");

  /** Reads a runner's list, leaving out loopback and what cannot be an address. */
  static List<InterfaceAddress> parse(String list) {
    List<InterfaceAddress> addresses = new ArrayList<>();
    for (String entry : list.split(",", -1)) {
      Matcher match = ENTRY.matcher(entry);
      if (!match.matches()) {
        continue;
      }
      int bits = 0;
      boolean valid = true;
      for (int group = 2; group <= 5; group++) {
        int octet = Integer.parseInt(match.group(group));
        valid &= octet < 256;
        bits = (bits << 8) | octet;
      }
      int prefix = Integer.parseInt(match.group(6));
      if (valid && bits >>> 24 != 127 && bits != 0) {
        // Some Android versions report a prefix that no IPv4 address can have.
        addresses.add(
            new InterfaceAddress(match.group(1), bits, prefix < 1 || prefix > 32 ? 24 : prefix));
      }
    }
    return addresses;
  }

  /**
   * Where a dialler should look for a listener, likeliest first: in a subnet of its own, and there
   * by radio. An address that both have is no way from one to the other, and if there is no other,
   * the two are on one machine.
   */
  static List<String> candidates(List<InterfaceAddress> dialler, List<InterfaceAddress> listener) {
    List<String> found =
        listener.stream()
            .filter(address -> dialler.stream().noneMatch(own -> own.bits == address.bits))
            .sorted(
                Comparator.comparing(
                        (InterfaceAddress address) -> dialler.stream().noneMatch(address::beside))
                    .thenComparing(address -> !address.name.startsWith("p2p"))
                    .thenComparing(address -> !address.name.startsWith("wl")))
            .limit(MAX_CANDIDATES)
            .map(InterfaceAddress::text)
            .toList();
    return found.isEmpty() ? List.of(LOOPBACK) : found;
  }

  private boolean beside(InterfaceAddress other) {
    return (bits ^ other.bits) >>> (32 - other.prefix) == 0;
  }

  String text() {
    return (bits >>> 24)
        + "."
        + ((bits >> 16) & 255)
        + "."
        + ((bits >> 8) & 255)
        + "."
        + (bits & 255);
  }
}
