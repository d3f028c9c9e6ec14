package eacc.companion;

import android.Manifest;
import android.content.Context;
import android.content.pm.PackageManager;
import android.os.Build;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What each Android wants before it lets an app use Wi-Fi Direct. */
final class Permissions {
  private final Context context;

  Permissions(Context context) {
    this.context = context;
  }

  /** In the order in which they can be granted. */
  List<String> denied() {
    List<String> denied = new ArrayList<>();
    for (String permission : needed()) {
      if (context.getPackageManager().checkPermission(permission, context.getPackageName())
          != PackageManager.PERMISSION_GRANTED) {
        denied.add(permission);
      }
    }
    return denied;
  }

  /**
   * Android gives no reason for a refusal. Returns a missing permission with its remedy, if any.
   * The Location switch is never the reason: only searching for peers needs it.
   */
  @Nullable String obstacle() {
    if (!denied().isEmpty()) {
      return "the companion app lacks a permission. In the phone's settings, allow \"eacc companion\" "
          + (tiedToLocation() ? "Location all the time" : "Nearby devices");
    }
    return null;
  }

  private static String[] needed() {
    if (tiedToLocation()) {
      return new String[] {
        Manifest.permission.ACCESS_COARSE_LOCATION,
        Manifest.permission.ACCESS_FINE_LOCATION,
        Manifest.permission.ACCESS_BACKGROUND_LOCATION
      };
    }
    return Build.VERSION.SDK_INT >= Build.VERSION_CODES.TIRAMISU
        ? new String[] {Manifest.permission.NEARBY_WIFI_DEVICES}
        : new String[0];
  }

  private static boolean tiedToLocation() {
    return Build.VERSION.SDK_INT >= Build.VERSION_CODES.Q
        && Build.VERSION.SDK_INT < Build.VERSION_CODES.TIRAMISU;
  }
}
