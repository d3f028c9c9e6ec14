package eacc.cli.network.group.wpa;

import eacc.analysis.model.Device;
import eacc.cli.device.DeviceProcess;
import eacc.cli.device.Scriptable;
import eacc.cli.device.Threads;
import eacc.cli.device.Transport;
import eacc.cli.device.UnavailableException;
import eacc.cli.network.group.Radio;
import eacc.runner.trial.Group;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A Linux device's part in one group. The work is in {@code group.sh}, which outlives the host to
 * undo it.
 */
public final class SupplicantRadio implements Radio {
  private static final String OWNER_ADDRESS = "192.168.49.1";
  private static final Duration FORMING = Duration.ofSeconds(60);
  private static final Pattern IPV4 = Pattern.compile("((?:\\d{1,3}\\.){3})(\\d{1,3})");
  // Addresses up to 127 are for phones to lease.
  private static final int MAX_MEMBERS = 126;

  private static final String READY = "ready";
  private static final String FAILED = "failed: ";
  private static final long HEARTBEAT_SECONDS = 20;
  private static final Duration LEAVING = Duration.ofSeconds(15);

  private final Scriptable machine;
  private final Device device;
  private final boolean withPhones;
  private final CountDownLatch leaving = new CountDownLatch(1);
  private volatile @Nullable DeviceProcess script;
  private volatile @Nullable Thread listener;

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
    DeviceProcess started = machine.startScript(script(), arguments);
    CompletableFuture<String> outcome = new CompletableFuture<>();
    script = started;
    listener = Threads.start(() -> outcome.complete(listen(started, outcome)));
    Threads.start(() -> beat(started));
    String silent = "wpa_supplicant stopped answering; restart it";
    String said =
        Threads.await(outcome.completeOnTimeout(silent, 2 * FORMING.toSeconds(), TimeUnit.SECONDS));
    if (!said.equals(READY)) {
      close();
      throw new UnavailableException(device.name() + ": " + said);
    }
  }

  /** Tells when the script is ready, and returns why it ended. */
  private static String listen(DeviceProcess script, CompletableFuture<String> outcome) {
    String ending = "the connection was lost while the group formed";
    try (BufferedReader lines =
        new BufferedReader(new InputStreamReader(script.output(), StandardCharsets.UTF_8))) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        if (line.equals(READY)) {
          outcome.complete(line);
        } else if (line.startsWith(FAILED)) {
          ending = line.substring(FAILED.length());
        } else if (!line.equals("waiting")) {
          ending += "; " + line;
        }
      }
    } catch (IOException e) {
      ending += " (" + e + ")";
    }
    return ending;
  }

  /** A host that loses its power closes nothing, so the script also leaves after a silence. */
  private void beat(DeviceProcess started) {
    try {
      while (!leaving.await(HEARTBEAT_SECONDS, TimeUnit.SECONDS)) {
        started.input().write("stay\n".getBytes(StandardCharsets.UTF_8));
        started.input().flush();
      }
      started.input().close();
    } catch (IOException | InterruptedException e) {
      started.close();
    }
  }

  private static String script() throws IOException {
    try (InputStream script = SupplicantRadio.class.getResourceAsStream("group.sh")) {
      return new String(Objects.requireNonNull(script).readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  /** Waits briefly for the device to leave, so that the next group finds its radio free. */
  @Override
  public void close() {
    leaving.countDown();
    if (listener != null && script != null) {
      Threads.join(listener, LEAVING);
      script.close();
    }
  }
}
