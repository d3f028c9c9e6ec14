package eacc.analysis.model;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A change to one device during a trial.
 *
 * @param batteryPercent the level from then on
 * @param compute the processing rate from then on
 * @param leave the device closes its connections and stops working
 * @param kill the device's runner process ends abruptly, so that it leaves no totals
 */
public record Event(
    Duration at,
    String device,
    @Nullable Double batteryPercent,
    @Nullable Rate compute,
    boolean leave,
    boolean kill) {}
