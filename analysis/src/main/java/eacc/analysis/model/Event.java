package eacc.analysis.model;

import static eacc.analysis.model.Trait.REQUIRED;
import static eacc.analysis.model.Trait.WIFI;

import eacc.analysis.model.Key.Form;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A change during a trial: to one device, or to the channel, for which the source stands. */
public record Event(
    @Key(doc = "When, counted from the trial's start.", example = "4s", is = REQUIRED) Duration at,
    @Key(doc = "The device that changes.") String device,
    @Key(name = "battery", doc = "Its level from then on.", form = Form.PERCENT)
        @Nullable Double batteryPercent,
    @Key(doc = "Its processing rate from then on.") @Nullable Rate compute,
    @Key(doc = "It stops working, and drops what it holds.") boolean leave,
    @Key(doc = "Its process ends abruptly, and leaves no totals.") boolean kill,
    @Key(doc = "It comes back. If it has not left, it starts absent.") boolean enter,
    @Key(doc = "Its radio's rate from then on.", is = WIFI) @Nullable Rate wifiRate,
    @Key(doc = "Another user's download from then on. Needs no device.", is = WIFI)
        @Nullable Background background)
    implements Copyable<Event> {

  public static final Event DEFAULT =
      new Event(Duration.ZERO, "", null, null, false, false, false, null, null);

  /** An event that changes nothing yet. */
  public static Event of(Duration at, String device) {
    return DEFAULT.with(Event::at, at).with(Event::device, device);
  }

  /** Whether its device comes or goes. */
  public boolean moves() {
    return leave || kill || enter;
  }

  public boolean changesChannel() {
    return wifiRate != null || background != null;
  }
}
