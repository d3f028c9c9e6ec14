package eacc.companion;

import android.net.wifi.SupplicantState;
import android.net.wifi.WifiConfiguration;
import android.net.wifi.WifiInfo;
import android.net.wifi.WifiManager;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.robolectric.annotation.Implementation;
import org.robolectric.annotation.Implements;
import org.robolectric.shadows.ShadowWifiManager;
import org.robolectric.util.ReflectionHelpers;

/** Saved networks as on Android 5.1, where selecting one disables all the others. */
@Implements(WifiManager.class)
public class ShadowWifi extends ShadowWifiManager {
  static final String STATION_ADDRESS = "127.0.49.200";

  final List<WifiConfiguration> networks = new CopyOnWriteArrayList<>();
  volatile boolean refusesNetworks;
  volatile boolean outOfRange;
  private volatile int selected = -1;
  private volatile int frequency = -1;
  private int nextId;

  void connectOn(int megahertz) {
    frequency = megahertz;
  }

  void save(String ssid, int status) {
    WifiConfiguration network = new WifiConfiguration();
    network.SSID = ssid;
    addNetwork(network);
    network.status = status;
  }

  List<String> enabled() {
    return networks.stream()
        .filter(network -> network.status != WifiConfiguration.Status.DISABLED)
        .map(network -> network.SSID)
        .toList();
  }

  @Implementation
  @Override
  protected synchronized int addNetwork(WifiConfiguration network) {
    if (refusesNetworks) {
      return -1;
    }
    network.networkId = nextId++;
    network.status = WifiConfiguration.Status.DISABLED;
    networks.add(network);
    return network.networkId;
  }

  @Implementation
  @Override
  protected boolean removeNetwork(int id) {
    return networks.removeIf(network -> network.networkId == id);
  }

  @Implementation
  @Override
  protected boolean enableNetwork(int id, boolean disableOthers) {
    for (WifiConfiguration network : networks) {
      if (network.networkId == id) {
        network.status = WifiConfiguration.Status.ENABLED;
      } else if (disableOthers) {
        network.status = WifiConfiguration.Status.DISABLED;
      }
    }
    if (disableOthers) {
      selected = id;
    }
    return true;
  }

  @Implementation
  @Override
  protected List<WifiConfiguration> getConfiguredNetworks() {
    return List.copyOf(networks);
  }

  @Implementation
  @Override
  protected boolean reconnect() {
    return true;
  }

  @Implementation
  @Override
  protected WifiInfo getConnectionInfo() {
    WifiInfo info = ReflectionHelpers.callConstructor(WifiInfo.class);
    if (!outOfRange) {
      info.setNetworkId(selected);
      info.setFrequency(frequency);
      info.setSupplicantState(SupplicantState.COMPLETED);
      try {
        info.setInetAddress(InetAddress.getByAddress(new byte[] {127, 0, 49, (byte) 200}));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return info;
  }
}
