package eacc.runner.policy.adaptive;

import eacc.runner.policy.Policy;
import eacc.runner.policy.PolicyContext;
import eacc.runner.trial.Seeds;
import java.util.Arrays;

/**
 * Numbers the radio links whose airtime {@link Adaptive} learns. A device has one. Where the source
 * sends from outside the group, it has a second, to the group's owner, which may be slower.
 */
final class Stations {
  private final PolicyContext context;
  private final boolean twoEach;
  private final int owner;
  private final int[][] slowedBy;
  private final int[] all;
  private final int[] devicesBySeed;

  Stations(PolicyContext context) {
    this.context = context;
    int source = context.source();
    boolean downloadsCrossOnce = true;
    int hub = Policy.NONE;
    for (int device = 0; device < context.devices(); device++) {
      if (device != source) {
        downloadsCrossOnce &= context.stations(source, device).length == 1;
        int other = 0;
        while (other == source || other == device) {
          other++;
        }
        hub =
            context.stations(device, other).length == 1
                    && context.stations(other, device)[0] == other
                ? device
                : hub;
      }
    }
    twoEach = downloadsCrossOnce && hub != Policy.NONE;
    owner = hub == Policy.NONE ? source : hub;
    all = new int[context.devices() * (twoEach ? 2 : 1)];
    for (int station = 0; station < all.length; station++) {
      all[station] = station;
    }
    devicesBySeed = new int[context.devices()];
    for (int device = 0; device < devicesBySeed.length; device++) {
      int place = (int) ((device + 1) * Seeds.uniform(~context.seed(), device));
      devicesBySeed[device] = devicesBySeed[place];
      devicesBySeed[place] = device;
    }
    slowedBy = new int[context.devices()][];
    for (int device = 0; device < slowedBy.length; device++) {
      slowedBy[device] =
          device == owner
              ? throughOwner()
              : twoEach ? new int[] {device, device + slowedBy.length} : new int[] {device};
    }
  }

  /** The owner's own station, and those of every transfer within the group. */
  private int[] throughOwner() {
    int[] stations = new int[context.devices() + (twoEach ? 1 : 0)];
    Arrays.fill(stations, owner);
    for (int device = 0; device < context.devices(); device++) {
      stations[device] = device + (twoEach ? context.devices() : 0);
    }
    return stations;
  }

  /** The stations that get slower when a device's radio does. The owner's is part of many. */
  int[] slowedBy(int device) {
    return slowedBy[device];
  }

  /** Whether the group's owner sends a transfer's last crossing. */
  boolean ownerSends(int from, int[] crossings) {
    return crossings.length == 2 || (crossings.length == 1 && from == owner);
  }

  /** The devices in an order that favours none, for breaking ties. */
  int[] devicesBySeed() {
    return devicesBySeed;
  }

  int source() {
    return context.source();
  }

  int count() {
    return all.length;
  }

  int[] all() {
    return all;
  }

  int device(int station) {
    return station % context.devices();
  }

  boolean second(int station) {
    return station >= context.devices();
  }

  /** The stations that a transfer uses, one for each crossing. */
  int[] between(int from, int to) {
    int[] stations = context.stations(from, to);
    for (int i = 0; twoEach && from != context.source() && i < stations.length; i++) {
      stations[i] += context.devices();
    }
    return stations;
  }
}
