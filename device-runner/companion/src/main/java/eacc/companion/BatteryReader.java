package eacc.companion;

import android.content.Context;
import android.content.Intent;
import android.content.IntentFilter;
import android.os.BatteryManager;
import eacc.runner.control.Message;
import org.jspecify.annotations.Nullable;

/** The battery as Android reports it, in the vendor's own units and sign. */
final class BatteryReader {
  private static final int UNKNOWN = Integer.MIN_VALUE;

  private BatteryReader() {}

  static Message read(Context context) {
    Intent last = context.registerReceiver(null, new IntentFilter(Intent.ACTION_BATTERY_CHANGED));
    Intent state = last == null ? new Intent() : last;
    BatteryManager gauge = (BatteryManager) context.getSystemService(Context.BATTERY_SERVICE);
    int level = state.getIntExtra(BatteryManager.EXTRA_LEVEL, UNKNOWN);
    int scale = state.getIntExtra(BatteryManager.EXTRA_SCALE, UNKNOWN);
    int tenths = state.getIntExtra(BatteryManager.EXTRA_TEMPERATURE, UNKNOWN);
    return new Message("battery")
        .with("percent", level < 0 || scale <= 0 ? null : 100.0 * level / scale)
        .with("mv", known(state.getIntExtra(BatteryManager.EXTRA_VOLTAGE, UNKNOWN)))
        .with("current", known(gauge.getIntProperty(BatteryManager.BATTERY_PROPERTY_CURRENT_NOW)))
        .with("charge", known(gauge.getIntProperty(BatteryManager.BATTERY_PROPERTY_CHARGE_COUNTER)))
        .with("celsius", tenths == UNKNOWN ? null : tenths / 10.0)
        .with("power", power(state.getIntExtra(BatteryManager.EXTRA_PLUGGED, UNKNOWN)));
  }

  /** An unsupported property reads as zero on some phones and as the least integer on others. */
  private static @Nullable Integer known(int value) {
    return value == 0 || value == UNKNOWN ? null : value;
  }

  private static @Nullable String power(int plugged) {
    return switch (plugged) {
      case UNKNOWN -> null;
      case 0 -> "battery";
      case BatteryManager.BATTERY_PLUGGED_AC -> "ac";
      case BatteryManager.BATTERY_PLUGGED_USB -> "usb";
      case BatteryManager.BATTERY_PLUGGED_WIRELESS -> "wireless";
      default -> "external";
    };
  }
}
