package eacc.companion;

import android.content.Context;
import android.net.wifi.p2p.WifiP2pConfig;
import android.net.wifi.p2p.WifiP2pGroup;
import android.net.wifi.p2p.WifiP2pInfo;
import android.net.wifi.p2p.WifiP2pManager;
import android.os.HandlerThread;
import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Android's Wi-Fi Direct service, as blocking calls. A request returns {@link #TAKEN}, which says
 * nothing of its outcome, or one of {@link WifiP2pManager}'s reasons.
 */
final class DirectService {
  static final int TAKEN = -1;

  private final WifiP2pManager manager;
  private final WifiP2pManager.Channel channel;
  private final long answerMillis;

  private DirectService(WifiP2pManager manager, WifiP2pManager.Channel channel, long answerMillis) {
    this.manager = manager;
    this.channel = channel;
    this.answerMillis = answerMillis;
  }

  /** Returns null if the phone has no Wi-Fi Direct. */
  static @Nullable DirectService open(Context context, long answerMillis) {
    WifiP2pManager manager = (WifiP2pManager) context.getSystemService(Context.WIFI_P2P_SERVICE);
    if (manager == null) {
      return null;
    }
    HandlerThread callbacks = new HandlerThread("eacc Wi-Fi Direct");
    callbacks.start();
    WifiP2pManager.Channel channel = manager.initialize(context, callbacks.getLooper(), null);
    return channel == null ? null : new DirectService(manager, channel, answerMillis);
  }

  int createWithOwnCredentials() throws IOException, InterruptedException {
    Outcome outcome = new Outcome();
    manager.createGroup(channel, outcome);
    return outcome.reason();
  }

  @BeyondApi21
  int create(String name, String passphrase, int frequency)
      throws IOException, InterruptedException {
    Outcome outcome = new Outcome();
    manager.createGroup(channel, config(name, passphrase, frequency), outcome);
    return outcome.reason();
  }

  int connect(String name, String passphrase) throws IOException, InterruptedException {
    Outcome outcome = new Outcome();
    manager.connect(channel, config(name, passphrase, 0), outcome);
    return outcome.reason();
  }

  /** Ends an attempt that is under way, and the group. Android refuses what does not apply. */
  void leave() {
    manager.cancelConnect(channel, null);
    manager.removeGroup(channel, null);
  }

  /** Null without a group, and also without the permission to see it. */
  @Nullable WifiP2pGroup group() throws IOException, InterruptedException {
    Answer<WifiP2pGroup> answer = new Answer<>();
    manager.requestGroupInfo(channel, answer::give);
    return answer.await();
  }

  /** Null until the phone has an address in a group. */
  @Nullable WifiP2pInfo connection() throws IOException, InterruptedException {
    Answer<WifiP2pInfo> answer = new Answer<>();
    manager.requestConnectionInfo(channel, answer::give);
    WifiP2pInfo info = answer.await();
    return info != null && info.groupFormed ? info : null;
  }

  @BeyondApi21
  private static WifiP2pConfig config(String name, String passphrase, int frequency) {
    WifiP2pConfig.Builder config =
        new WifiP2pConfig.Builder().setNetworkName(name).setPassphrase(passphrase);
    switch (frequency) {
      case 0 -> {}
      case 2 -> config.setGroupOperatingBand(WifiP2pConfig.GROUP_OWNER_BAND_2GHZ);
      case 5 -> config.setGroupOperatingBand(WifiP2pConfig.GROUP_OWNER_BAND_5GHZ);
      default -> config.setGroupOperatingFrequency(frequency);
    }
    return config.build();
  }

  private final class Answer<T> {
    private final CountDownLatch given = new CountDownLatch(1);
    private @Nullable T value;

    void give(@Nullable T answer) {
      value = answer;
      given.countDown();
    }

    @Nullable T await() throws IOException, InterruptedException {
      if (!given.await(answerMillis, TimeUnit.MILLISECONDS)) {
        throw new IOException(
            "Android's Wi-Fi Direct service does not answer. Accept any question on the phone's"
                + " screen, or switch its Wi-Fi off and on");
      }
      return value;
    }
  }

  private final class Outcome implements WifiP2pManager.ActionListener {
    private final Answer<Integer> answer = new Answer<>();

    @Override
    public void onSuccess() {
      answer.give(null);
    }

    @Override
    public void onFailure(int reason) {
      answer.give(reason);
    }

    int reason() throws IOException, InterruptedException {
      Integer reason = answer.await();
      return reason == null ? TAKEN : reason;
    }
  }
}
