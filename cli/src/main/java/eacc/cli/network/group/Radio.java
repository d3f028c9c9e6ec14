package eacc.cli.network.group;

import java.io.Closeable;
import java.io.IOException;
import java.util.UUID;

/**
 * One device's part in a Wi-Fi Direct group. What it changes is undone when it is closed, and also
 * when the host dies. Every call has a deadline.
 */
public interface Radio extends Closeable {
  /** What a client needs to join a group. */
  record Credentials(String networkName, String passphrase) {
    public static Credentials random() {
      return new Credentials(
          "DIRECT-ea-" + UUID.randomUUID().toString().substring(0, 6),
          UUID.randomUUID().toString());
    }

    @Override
    public String toString() {
      return networkName;
    }
  }

  /** A group as formed. An old phone chooses credentials of its own. */
  record Group(Credentials credentials, String ownerAddress) {}

  /**
   * Creates a group with this device as its owner.
   *
   * @param frequency in MHz; 2 or 5 for any channel of that band; 0 to leave it to the device
   */
  Group create(Credentials proposed, int frequency) throws IOException;

  /**
   * Joins a group, and returns this device's address in it.
   *
   * @param member a number from 1 that no other client of the group has
   */
  String join(Group group, int member) throws IOException;

  @Override
  void close();
}
