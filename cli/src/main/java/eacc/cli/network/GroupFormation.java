package eacc.cli.network;

import eacc.cli.device.session.Parallel;
import eacc.cli.network.group.Radio;
import java.io.IOException;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Forms a Wi-Fi Direct group. */
final class GroupFormation {
  private static final SecureRandom RANDOM = new SecureRandom();

  private GroupFormation() {}

  /** Returns each member's address in the new group, by name. */
  static Map<String, String> form(LiveDevice owner, List<LiveDevice> clients, int frequency)
      throws IOException {
    boolean phones = clients.stream().anyMatch(client -> client.device().access().adb() != null);
    // Every radio first, so that a device that cannot join is refused before anything changes.
    List<Radio> radios = Parallel.map(clients, client -> client.radio(true, phones));
    Radio.Group group =
        owner
            .radio(false, phones)
            .create(new Radio.Credentials("DIRECT-ea-" + hex(3), hex(12)), frequency);
    Map<String, String> addresses = new LinkedHashMap<>();
    addresses.put(owner.name(), group.ownerAddress());
    // One at a time: an owner may turn a client away while it admits another.
    for (int i = 0; i < clients.size(); i++) {
      addresses.put(clients.get(i).name(), radios.get(i).join(group, i + 1));
    }
    return addresses;
  }

  private static String hex(int bytes) {
    byte[] random = new byte[bytes];
    RANDOM.nextBytes(random);
    return HexFormat.of().formatHex(random);
  }
}
