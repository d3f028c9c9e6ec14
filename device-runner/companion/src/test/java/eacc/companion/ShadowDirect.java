package eacc.companion;

import android.net.wifi.p2p.WifiP2pConfig;
import android.net.wifi.p2p.WifiP2pGroup;
import android.net.wifi.p2p.WifiP2pInfo;
import android.net.wifi.p2p.WifiP2pManager;
import android.net.wifi.p2p.WifiP2pManager.ActionListener;
import android.net.wifi.p2p.WifiP2pManager.Channel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.util.ArrayDeque;
import java.util.Queue;
import org.robolectric.annotation.Implementation;
import org.robolectric.annotation.Implements;
import org.robolectric.shadows.ShadowWifiP2pManager;
import org.robolectric.util.ReflectionHelpers;

/**
 * The states of Android's Wi-Fi Direct service: a request is BUSY unless the service is idle, a
 * group appears some time after its request was taken, and its address later still.
 */
@Implements(WifiP2pManager.class)
public class ShadowDirect extends ShadowWifiP2pManager {
  static final String OWNER_ADDRESS = "127.0.0.49";
  static final String OWN_NAME = "DIRECT-q3-Android_1f2e";
  static final String OWN_PASSPHRASE = "x9Kq2mWz";

  private final Queue<Integer> refusals = new ArrayDeque<>();
  private WifiP2pGroup pending;
  private WifiP2pGroup group;
  private int polls;
  volatile Integer alwaysRefuse;
  volatile boolean neverForms;
  volatile int requests;
  volatile int bandGiven;
  volatile String passphraseGiven;

  synchronized void refuseOnce(int reason) {
    refusals.add(reason);
  }

  synchronized void startInGroup(String name) {
    group = group(name, "left behind", true);
    polls = 2;
  }

  /** The group that it is in or on its way into. */
  synchronized String groupName() {
    WifiP2pGroup any = group != null ? group : pending;
    return any == null ? null : any.getNetworkName();
  }

  @Implementation
  @Override
  protected void createGroup(Channel channel, ActionListener listener) {
    request(group(OWN_NAME, OWN_PASSPHRASE, true), listener);
  }

  @Implementation(minSdk = 29)
  protected void createGroup(Channel channel, WifiP2pConfig config, ActionListener listener) {
    bandGiven = config.groupOwnerBand;
    request(group(config.networkName, config.passphrase, true), listener);
  }

  @Implementation
  protected void connect(Channel channel, WifiP2pConfig config, ActionListener listener) {
    passphraseGiven = config.passphrase;
    request(group(config.networkName, null, false), listener);
  }

  @Implementation
  protected synchronized void cancelConnect(Channel channel, ActionListener listener) {
    pending = null;
  }

  @Implementation
  @Override
  protected synchronized void removeGroup(Channel channel, ActionListener listener) {
    group = null;
  }

  @Implementation
  @Override
  protected synchronized void requestGroupInfo(
      Channel channel, WifiP2pManager.GroupInfoListener listener) {
    listener.onGroupInfoAvailable(group);
    if (pending != null && !neverForms) {
      group = pending;
      pending = null;
      polls = 0;
    }
  }

  @Implementation
  protected synchronized void requestConnectionInfo(
      Channel channel, WifiP2pManager.ConnectionInfoListener listener) throws IOException {
    WifiP2pInfo info = new WifiP2pInfo();
    if (group != null && ++polls > 1) {
      info.groupFormed = true;
      info.isGroupOwner = group.isGroupOwner();
      info.groupOwnerAddress = InetAddress.getByAddress(new byte[] {127, 0, 0, 49});
    }
    listener.onConnectionInfoAvailable(info);
  }

  private synchronized void request(WifiP2pGroup wanted, ActionListener listener) {
    requests++;
    Integer refusal = alwaysRefuse != null ? alwaysRefuse : refusals.poll();
    if (refusal != null) {
      listener.onFailure(refusal);
    } else if (group != null || pending != null) {
      listener.onFailure(WifiP2pManager.BUSY);
    } else {
      pending = wanted;
      listener.onSuccess();
    }
  }

  private static WifiP2pGroup group(String name, String passphrase, boolean owner) {
    WifiP2pGroup group = new WifiP2pGroup();
    // Robolectric shadows the setters of these two, and loses the values.
    ReflectionHelpers.setField(group, "mNetworkName", name);
    ReflectionHelpers.setField(group, "mPassphrase", passphrase);
    group.setIsGroupOwner(owner);
    try {
      group.setInterface(
          NetworkInterface.getByInetAddress(InetAddress.getLoopbackAddress()).getName());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return group;
  }
}
