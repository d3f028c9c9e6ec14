package eacc.cli.network.group.wpa;

import eacc.analysis.model.Device;
import eacc.cli.device.Scriptable;
import eacc.cli.device.Transport;
import eacc.cli.device.UnavailableException;
import eacc.cli.network.group.Radio;
import eacc.runner.trial.Group;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A Linux device's radio. The work is in {@code group.sh}, which outlives the host to undo it. */
public final class SupplicantRadio implements Radio {
  private static final String OWNER_ADDRESS = "192.168.49.1";
  private static final Duration FORMING = Duration.ofSeconds(60);
  private static final Pattern IPV4 = Pattern.compile("((?:\\d{1,3}\\.){3})(\\d{1,3})");
  // Addresses up to 127 are for phones to lease.
  private static final int MAX_MEMBERS = 126;

  private final Scriptable machine;
  private final Device device;
  private final boolean withPhones;
  private @Nullable Membership membership;

  SupplicantRadio(Scriptable machine, Device device, boolean withPhones) {
    this.machine = machine;
    this.device = device;
    this.withPhones = withPhones;
  }

  /**
   * Changes nothing on the device yet.
   *
   * @param withPhones whether phones will join, so that this device must serve DHCP if it is the
   *     owner
   */
  public static SupplicantRadio open(Transport transport, Device device, boolean withPhones)
      throws UnavailableException {
    if (transport instanceof Scriptable machine) {
      return new SupplicantRadio(machine, device, withPhones);
    }
    throw new UnavailableException(
        device.name() + " has no radio to form a group with; use \"join: relay\"");
  }

  @Override
  public Group create(Credentials proposed, int frequency) throws IOException {
    enter("owner", proposed, OWNER_ADDRESS, withPhones, frequency);
    return new Group(proposed, OWNER_ADDRESS);
  }

  @Override
  public String join(Group group, int member) throws IOException {
    String address = address(group.ownerAddress(), member);
    enter("client", group.credentials(), address, false, 0);
    return address;
  }

  /** Counts down from the top of the owner's /24, past the owner, whose address may be random. */
  static String address(String owner, int member) throws UnavailableException {
    Matcher parts = IPV4.matcher(owner);
    if (!parts.matches()) {
      throw new UnavailableException("the group's owner has no IPv4 address: " + owner);
    }
    if (member < 1 || member > MAX_MEMBERS) {
      throw new UnavailableException("a group has room for " + MAX_MEMBERS + " clients");
    }
    int last = 255 - member;
    return parts.group(1) + (last <= Integer.parseInt(parts.group(2)) ? last - 1 : last);
  }

  private void enter(
      String role, Credentials credentials, String address, boolean leases, int frequency)
      throws IOException {
    close();
    List<String> arguments =
        List.of(
            role,
            Objects.requireNonNullElse(device.access().radio(), ""),
            HexFormat.of().formatHex(credentials.networkName().getBytes(StandardCharsets.UTF_8)),
            credentials.passphrase(),
            address,
            Long.toString(FORMING.toSeconds()),
            leases ? "yes" : "no",
            Integer.toString(frequency));
    Membership started = new Membership(device.name(), machine.startScript(script(), arguments));
    synchronized (this) {
      membership = started;
    }
    try {
      started.awaitReady(FORMING.multipliedBy(2));
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  private static String script() throws IOException {
    try (InputStream script = SupplicantRadio.class.getResourceAsStream("group.sh")) {
      return new String(Objects.requireNonNull(script).readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  @Override
  public synchronized void close() {
    if (membership != null) {
      membership.close();
      membership = null;
    }
  }
}
