package eacc.cli.network;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One IPv4 address of a device. */
record InterfaceAddress(String name, String text, int prefix) {
  static final String LOOPBACK = "127.0.0.1";
  private static final int MAX_CANDIDATES = 4;
  private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
  private static final Pattern ENTRY =
      Pattern.compile("(.+)/((?:" + OCTET + "\\.){3}" + OCTET + ")/(-?\\d{1,3})");

  /** Reads a runner's list, leaving out loopback and what cannot be an address. */
  static List<InterfaceAddress> parse(String list) {
    List<InterfaceAddress> addresses = new ArrayList<>();
    for (String entry : list.split(",", -1)) {
      Matcher match = ENTRY.matcher(entry);
      if (match.matches() && !match.group(2).matches("127\\..*|0\\.0\\.0\\.0")) {
        int prefix = Integer.parseInt(match.group(3));
        // Some Android versions report a prefix that no IPv4 address can have.
        addresses.add(
            new InterfaceAddress(
                match.group(1), match.group(2), prefix < 1 || prefix > 32 ? 24 : prefix));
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
            .filter(address -> dialler.stream().noneMatch(own -> own.text.equals(address.text)))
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
    return (bits() ^ other.bits()) >>> (32 - other.prefix) == 0;
  }

  private int bits() {
    return Stream.of(text.split("\\.", -1))
        .mapToInt(Integer::parseInt)
        .reduce(0, (high, low) -> high << 8 | low);
  }
}
