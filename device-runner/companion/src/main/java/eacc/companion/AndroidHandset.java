package eacc.companion;

import android.content.Context;
import android.net.wifi.WifiManager;
import android.os.Build;
import android.os.PowerManager;
import android.util.Log;
import eacc.companion.control.Handset;
import eacc.runner.control.Message;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The phone that this app runs on. It picks the route into a group that its Android has. */
final class AndroidHandset implements Handset {
  private static final String TAG = "eacc";

  private final Context context;
  private final @Nullable WifiManager wifi;
  private final Permissions permissions;
  private final DirectGroup direct;
  private final @Nullable Station station;
  private final PowerManager.WakeLock wakeLock;
  private final WifiManager.@Nullable WifiLock wifiLock;

  /** Each attempt to create or join a group may take {@code groupMillis}. */
  AndroidHandset(Context context, long groupMillis) {
    this.context = context;
    wifi = (WifiManager) context.getSystemService(Context.WIFI_SERVICE);
    permissions = new Permissions(context);
    direct = new DirectGroup(context, permissions, groupMillis);
    boolean old = Build.VERSION.SDK_INT < Build.VERSION_CODES.Q;
    station = old && wifi != null ? new Station(context, wifi, groupMillis) : null;
    PowerManager power = (PowerManager) context.getSystemService(Context.POWER_SERVICE);
    wakeLock = power.newWakeLock(PowerManager.PARTIAL_WAKE_LOCK, "eacc:run");
    wifiLock = wifi == null ? null : wifi.createWifiLock(WifiManager.WIFI_MODE_FULL_HIGH_PERF, TAG);
  }

  @Override
  public int api() {
    return Build.VERSION.SDK_INT;
  }

  @Override
  public String build() throws IOException {
    try (InputStream apk = new FileInputStream(context.getPackageCodePath())) {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      byte[] buffer = new byte[8192];
      for (int count = apk.read(buffer); count >= 0; count = apk.read(buffer)) {
        digest.update(buffer, 0, count);
      }
      return String.format(Locale.ROOT, "%064x", new BigInteger(1, digest.digest()));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError(e);
    }
  }

  @Override
  public List<String> deniedPermissions() {
    return permissions.denied();
  }

  @Override
  public void hold() throws InterruptedException {
    wakeLock.acquire();
    if (wifiLock != null) {
      wifiLock.acquire();
    }
    try {
      direct.leaveForgotten();
      leaveNetwork();
    } catch (IOException | RuntimeException e) {
      Log.w(TAG, "an earlier run's group was not removed", e);
    }
  }

  @Override
  public Group create(String name, String passphrase, int frequency)
      throws IOException, InterruptedException {
    requireWifi();
    if (frequency != 0 && Build.VERSION.SDK_INT < Build.VERSION_CODES.Q) {
      throw new IOException(
          "before Android 10 an app cannot choose a group's band or channel. Make a newer phone or a"
              + " Linux device the \"owner\", or remove \"band\" and \"channel\"");
    }
    leaveNetwork();
    return direct.create(name, passphrase, frequency);
  }

  @Override
  public String join(String name, String passphrase) throws IOException, InterruptedException {
    requireWifi();
    if (station == null) {
      return direct.join(name, passphrase);
    }
    direct.leaveAny();
    return station.join(name, passphrase);
  }

  @Override
  public Message battery() {
    return BatteryReader.read(context);
  }

  @Override
  public void undo() throws InterruptedException {
    try {
      direct.undo();
    } catch (IOException | RuntimeException e) {
      Log.w(TAG, "the group was not removed", e);
    }
    try {
      leaveNetwork();
    } finally {
      if (wifiLock != null && wifiLock.isHeld()) {
        wifiLock.release();
      }
      if (wakeLock.isHeld()) {
        wakeLock.release();
      }
    }
  }

  private void leaveNetwork() {
    if (station != null) {
      station.leave();
    }
  }

  private void requireWifi() throws IOException {
    if (wifi == null) {
      throw new IOException("it has no Wi-Fi. Use \"join: existing\" or \"join: relay\"");
    }
    if (!wifi.isWifiEnabled()) {
      throw new IOException(
          "its Wi-Fi is off. Switch Wi-Fi on and any hotspot off; it needs no network");
    }
  }
}
