package eacc.companion;

import android.content.Context;
import android.content.SharedPreferences;
import android.net.wifi.SupplicantState;
import android.net.wifi.WifiInfo;
import android.net.wifi.WifiManager;
import android.net.wifi.p2p.WifiP2pGroup;
import android.net.wifi.p2p.WifiP2pInfo;
import android.net.wifi.p2p.WifiP2pManager;
import android.os.Build;
import eacc.companion.control.Handset;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/** Owns a Wi-Fi Direct group on any Android, and joins one from Android 10 on. */
final class DirectGroup {
  private static final String UNSUPPORTED =
      "it has no Wi-Fi Direct. Use \"join: existing\" or \"join: relay\"";
  private static final int MAX_REFUSALS = 3;
  private static final String ASKED = "asked";

  private final Context context;
  private final Permissions permissions;
  private final SharedPreferences notes;
  private final long groupMillis;
  private @Nullable DirectService service;

  private interface Request {
    int send() throws IOException, InterruptedException;
  }

  private record Membership(WifiP2pGroup group, String address) {}

  DirectGroup(Context context, Permissions permissions, long groupMillis) {
    this.context = context;
    this.permissions = permissions;
    this.groupMillis = groupMillis;
    notes = context.getSharedPreferences("group", Context.MODE_PRIVATE);
  }

  Handset.Group create(String name, String passphrase, int frequency)
      throws IOException, InterruptedException {
    DirectService direct = emptyService();
    Membership own =
        enter(
            direct,
            Build.VERSION.SDK_INT >= Build.VERSION_CODES.Q
                ? () -> direct.create(name, passphrase, frequency)
                : direct::createWithOwnCredentials,
            "its group did not form. Switch its Wi-Fi off and on, or make another device the \"owner\"",
            frequency == 0
                ? ""
                : ". The phone may also lack that band, or not be allowed that channel");
    if (own.group().getPassphrase() == null) {
      throw new IOException("it hides its group's passphrase. Make another device the \"owner\"");
    }
    return new Handset.Group(
        own.group().getNetworkName(), own.group().getPassphrase(), own.address());
  }

  String join(String name, String passphrase) throws IOException, InterruptedException {
    DirectService direct = emptyService();
    Membership own =
        enter(
            direct,
            () -> direct.connect(name, passphrase),
            "it did not get into " + name + ". Move it nearer the owner, or make it the \"owner\"",
            ". If it has only 2.4 GHz, set \"band: 2.4 GHz\"");
    if (!name.equals(own.group().getNetworkName())) {
      throw new IOException("another app took it into a group of its own. Stop screen casting");
    }
    return own.address();
  }

  /** Leaves a group that an earlier run or another app has left behind. */
  void leaveAny() throws IOException, InterruptedException {
    if (service == null) {
      service = DirectService.open(context, Math.max(groupMillis / 4, 10_000));
    }
    undo();
  }

  /** Leaves a group that a killed companion asked for. Before Android 8.1 that stays. */
  void leaveForgotten() throws IOException, InterruptedException {
    if (notes.getBoolean(ASKED, false)) {
      leaveAny();
      // This run has asked for no group yet, so a later one may be another app's.
      service = null;
    }
  }

  /** Leaves the group. A run that asked for none leaves other apps' groups alone. */
  void undo() throws IOException, InterruptedException {
    if (service == null) {
      return;
    }
    Deadline deadline = new Deadline(groupMillis / 4);
    do {
      service.leave();
      if (service.connection() == null && service.group() == null) {
        notes.edit().clear().commit();
        return;
      }
    } while (deadline.pause());
    throw new IOException("it cannot leave its earlier group. Switch its Wi-Fi off and on");
  }

  private DirectService emptyService() throws IOException, InterruptedException {
    leaveAny();
    if (service == null) {
      throw new IOException(UNSUPPORTED);
    }
    return service;
  }

  /**
   * Repeats the request while there is no group. Android says BUSY while it is still starting Wi-Fi
   * Direct or working on an earlier request, and it gives up on a request without a word.
   */
  private Membership enter(
      DirectService direct, Request request, String otherwise, String bandAdvice)
      throws IOException, InterruptedException {
    notes.edit().putBoolean(ASKED, true).commit();
    Deadline deadline = new Deadline(groupMillis);
    Deadline nextRequest = new Deadline(0);
    boolean taken = false;
    int refusals = 0;
    do {
      WifiP2pGroup group = direct.group();
      if (group != null) {
        String address = address(group, direct.connection());
        if (address != null) {
          return new Membership(group, address);
        }
      } else if (nextRequest.passed()) {
        nextRequest = new Deadline(groupMillis / 30);
        int reason = request.send();
        if (reason == DirectService.TAKEN) {
          taken = true;
        } else if (reason == WifiP2pManager.P2P_UNSUPPORTED) {
          throw new IOException(UNSUPPORTED);
        } else if (reason != WifiP2pManager.BUSY && ++refusals == MAX_REFUSALS) {
          throw failure(
              "Android refused Wi-Fi Direct. Switch the phone's Wi-Fi off and on"
                  + bandAdvice
                  + conflict());
        }
      }
    } while (deadline.pause());
    throw failure(
        taken
            ? otherwise + bandAdvice + conflict()
            : "its Wi-Fi Direct stays BUSY. Stop any hotspot, screen casting or nearby sharing, or"
                + " switch its Wi-Fi off and on");
  }

  /** Android calls a conflict of channels a plain error, or waits for an answer on the screen. */
  private String conflict() {
    WifiManager wifi = (WifiManager) context.getSystemService(Context.WIFI_SERVICE);
    WifiInfo network = wifi == null ? null : wifi.getConnectionInfo();
    if (network == null
        || network.getFrequency() <= 0
        || network.getSupplicantState() != SupplicantState.COMPLETED) {
      return "";
    }
    return ". Its Wi-Fi network is on "
        + network.getFrequency()
        + " MHz, and many phones cannot use a second channel beside that: give the group the same"
        + " \"channel\", or disconnect the phone from that network";
  }

  private IOException failure(String otherwise) {
    String obstacle = permissions.obstacle();
    return new IOException(obstacle == null ? otherwise : obstacle);
  }

  private static @Nullable String address(WifiP2pGroup group, @Nullable WifiP2pInfo connection)
      throws IOException {
    if (connection == null) {
      return null;
    }
    if (connection.isGroupOwner) {
      InetAddress owner = connection.groupOwnerAddress;
      return owner == null ? null : owner.getHostAddress();
    }
    String name = group.getInterface();
    NetworkInterface link = name == null ? null : NetworkInterface.getByName(name);
    if (link != null) {
      for (InetAddress address : Collections.list(link.getInetAddresses())) {
        if (address instanceof Inet4Address) {
          return address.getHostAddress();
        }
      }
    }
    return null;
  }
}
