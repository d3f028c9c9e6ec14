package eacc.analysis.model;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A change during a trial: to one device, or to the channel, for which the source stands.
 *
 * @param batteryPercent the level from then on
 * @param compute the processing rate from then on
 * @param leave the device closes its connections and stops working
 * @param kill the device's runner process ends abruptly, so that it leaves no totals
 * @param wifiRate the rate of the device's radio from then on
 * @param background the other user's download from then on
 */
public record Event(
    Duration at,
    String device,
    @Nullable Double batteryPercent,
    @Nullable Rate compute,
    boolean leave,
    boolean kill,
    @Nullable Rate wifiRate,
    @Nullable Background background) {

  public Event withWifiRate(@Nullable Rate newRate) {
    return new Event(at, device, batteryPercent, compute, leave, kill, newRate, background);
  }

  public boolean changesChannel() {
    return wifiRate != null || background != null;
  }
}
