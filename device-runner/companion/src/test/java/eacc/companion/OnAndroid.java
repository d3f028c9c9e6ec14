package eacc.companion;

import android.Manifest;
import android.app.Application;
import android.content.Context;
import android.content.pm.PackageInfo;
import android.net.ConnectivityManager;
import android.net.NetworkInfo;
import android.net.wifi.WifiManager;
import android.provider.Settings;
import java.util.Arrays;
import org.junit.Before;
import org.junit.runner.RunWith;
import org.robolectric.RobolectricTestRunner;
import org.robolectric.RuntimeEnvironment;
import org.robolectric.annotation.ConscryptMode;
import org.robolectric.annotation.SQLiteMode;
import org.robolectric.shadow.api.Shadow;
import org.robolectric.shadows.ShadowConnectivityManager;
import org.robolectric.shadows.ShadowNetworkInfo;
import org.robolectric.shadows.ShadowPackageManager;

/** A phone with Wi-Fi and Location on, whose companion has its permissions. */
@RunWith(RobolectricTestRunner.class)
@ConscryptMode(ConscryptMode.Mode.OFF)
@SQLiteMode(SQLiteMode.Mode.LEGACY)
public abstract class OnAndroid {
  static final String NAME = "DIRECT-ea-lab";
  static final String PASSPHRASE = "open sesame";

  /** For what must succeed, and for what must time out. */
  static final long PATIENT = 12_000;

  static final long HASTY = 250;

  Application context;
  WifiManager wifiManager;
  ShadowDirect direct;
  ShadowWifi wifi;

  @Before
  public void switchOn() {
    context = RuntimeEnvironment.getApplication();
    wifiManager = (WifiManager) context.getSystemService(Context.WIFI_SERVICE);
    wifi = Shadow.extract(wifiManager);
    direct = Shadow.extract(context.getSystemService(Context.WIFI_P2P_SERVICE));
    wifiManager.setWifiEnabled(true);
    location(Settings.Secure.LOCATION_MODE_HIGH_ACCURACY);
    defaultNetwork(ConnectivityManager.TYPE_WIFI);
    grantOnly(
        Manifest.permission.ACCESS_COARSE_LOCATION,
        Manifest.permission.ACCESS_FINE_LOCATION,
        Manifest.permission.ACCESS_BACKGROUND_LOCATION,
        Manifest.permission.NEARBY_WIFI_DEVICES);
  }

  void location(int mode) {
    Settings.Secure.putInt(context.getContentResolver(), Settings.Secure.LOCATION_MODE, mode);
  }

  void defaultNetwork(int type) {
    Shadow.<ShadowConnectivityManager>extract(
            context.getSystemService(Context.CONNECTIVITY_SERVICE))
        .setActiveNetworkInfo(
            ShadowNetworkInfo.newInstance(
                NetworkInfo.DetailedState.CONNECTED, type, 0, true, NetworkInfo.State.CONNECTED));
  }

  void grantOnly(String... permissions) {
    PackageInfo own =
        Shadow.<ShadowPackageManager>extract(context.getPackageManager())
            .getInternalMutablePackageInfo(context.getPackageName());
    own.requestedPermissions = permissions;
    own.requestedPermissionsFlags = new int[permissions.length];
    Arrays.fill(own.requestedPermissionsFlags, PackageInfo.REQUESTED_PERMISSION_GRANTED);
  }
}
