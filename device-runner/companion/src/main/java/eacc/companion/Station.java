package eacc.companion;

import android.content.Context;
import android.content.SharedPreferences;
import android.net.ConnectivityManager;
import android.net.NetworkInfo;
import android.net.wifi.SupplicantState;
import android.net.wifi.WifiConfiguration;
import android.net.wifi.WifiInfo;
import android.net.wifi.WifiManager;
import java.io.IOException;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Joins a group as an ordinary Wi-Fi network, which before Android 10 is the only way that asks
 * nothing on a screen. Each change is noted on disk first, so that the next companion can undo it
 * if this one is killed.
 */
final class Station {
  private static final String ADDED = "added";
  private static final String ENABLED = "enabled";

  private final WifiManager wifi;
  private final ConnectivityManager connectivity;
  private final SharedPreferences notes;
  private final long groupMillis;

  Station(Context context, WifiManager wifi, long groupMillis) {
    this.wifi = wifi;
    this.groupMillis = groupMillis;
    connectivity = (ConnectivityManager) context.getSystemService(Context.CONNECTIVITY_SERVICE);
    notes = context.getSharedPreferences("station", Context.MODE_PRIVATE);
  }

  String join(String name, String passphrase) throws IOException, InterruptedException {
    leave();
    WifiConfiguration network = new WifiConfiguration();
    network.SSID = '"' + name + '"';
    network.preSharedKey = '"' + passphrase + '"';
    network.allowedKeyManagement.set(WifiConfiguration.KeyMgmt.WPA_PSK);
    notes.edit().putString(ADDED, network.SSID).putStringSet(ENABLED, enabledNetworks()).commit();
    int id = wifi.addNetwork(network);
    if (id < 0) {
      throw new IOException(
          "Android refused to add " + name + ". Forget that network in the phone's Wi-Fi settings");
    }
    wifi.disconnect();
    if (!wifi.enableNetwork(id, true)) {
      throw new IOException("Android refused to select " + name + ". Switch its Wi-Fi off and on");
    }
    wifi.reconnect();

    Deadline deadline = new Deadline(groupMillis);
    String address;
    do {
      address = address(id);
      if (address != null && wifiCarriesTraffic()) {
        return address;
      }
    } while (deadline.pause());
    throw new IOException(
        address == null
            ? "it did not get into " + name + ". Move it nearer the owner, or make it the \"owner\""
            : "it joined, but prefers mobile data to a network with no Internet. Switch mobile data"
                + " off, or make it the \"owner\"");
  }

  /** Forgets the group, and enables again the networks that selecting it has disabled. */
  void leave() {
    String added = notes.getString(ADDED, null);
    // With Wi-Fi off Android lists no networks, so the notes must wait for a later run.
    if (added == null || !wifi.isWifiEnabled()) {
      return;
    }
    Set<String> enabled = notes.getStringSet(ENABLED, Collections.emptySet());
    for (WifiConfiguration network : networks()) {
      if (added.equals(network.SSID)) {
        wifi.removeNetwork(network.networkId);
      } else if (enabled.contains(network.SSID)) {
        wifi.enableNetwork(network.networkId, false);
      }
    }
    wifi.saveConfiguration();
    wifi.reconnect();
    notes.edit().clear().commit();
  }

  private Set<String> enabledNetworks() {
    Set<String> names = new HashSet<>();
    for (WifiConfiguration network : networks()) {
      if (network.status != WifiConfiguration.Status.DISABLED && network.SSID != null) {
        names.add(network.SSID);
      }
    }
    return names;
  }

  private List<WifiConfiguration> networks() {
    List<WifiConfiguration> networks = wifi.getConfiguredNetworks();
    return networks == null ? Collections.emptyList() : networks;
  }

  private @Nullable String address(int networkId) {
    WifiInfo info = wifi.getConnectionInfo();
    if (info == null
        || info.getNetworkId() != networkId
        || info.getSupplicantState() != SupplicantState.COMPLETED
        || info.getIpAddress() == 0) {
      return null;
    }
    int bits = info.getIpAddress();
    return String.format(
        Locale.ROOT, "%d.%d.%d.%d", bits & 255, (bits >> 8) & 255, (bits >> 16) & 255, bits >>> 24);
  }

  /**
   * The runner's sockets are unbound, so they reach a station's network only if it is the default.
   */
  private boolean wifiCarriesTraffic() {
    NetworkInfo active = connectivity.getActiveNetworkInfo();
    return active != null && active.getType() == ConnectivityManager.TYPE_WIFI;
  }
}
