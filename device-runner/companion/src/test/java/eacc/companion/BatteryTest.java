package eacc.companion;

import static org.assertj.core.api.Assertions.assertThat;

import android.content.Context;
import android.content.Intent;
import android.os.BatteryManager;
import org.junit.Test;
import org.robolectric.shadow.api.Shadow;
import org.robolectric.shadows.ShadowBatteryManager;

public class BatteryTest extends OnAndroid {
  @Test
  public void readingsKeepTheVendorsUnitAndSign() {
    properties(312, 2_150_000);
    context.sendStickyBroadcast(
        new Intent(Intent.ACTION_BATTERY_CHANGED)
            .putExtra(BatteryManager.EXTRA_LEVEL, 161)
            .putExtra(BatteryManager.EXTRA_SCALE, 200)
            .putExtra(BatteryManager.EXTRA_VOLTAGE, 3912)
            .putExtra(BatteryManager.EXTRA_TEMPERATURE, 287)
            .putExtra(BatteryManager.EXTRA_PLUGGED, BatteryManager.BATTERY_PLUGGED_USB));
    assertThat(BatteryReader.read(context))
        .hasToString(
            "battery percent=80.5 mv=3912 current=312 charge=2150000 celsius=28.7 power=usb");
  }

  @Test
  public void whatThePhoneDoesNotSupportIsAbsent() {
    properties(Integer.MIN_VALUE, 0);
    assertThat(BatteryReader.read(context)).hasToString("battery");
  }

  private void properties(int current, int charge) {
    ShadowBatteryManager gauge = Shadow.extract(context.getSystemService(Context.BATTERY_SERVICE));
    gauge.setIntProperty(BatteryManager.BATTERY_PROPERTY_CURRENT_NOW, current);
    gauge.setIntProperty(BatteryManager.BATTERY_PROPERTY_CHARGE_COUNTER, charge);
  }
}
