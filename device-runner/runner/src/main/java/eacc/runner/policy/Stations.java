package eacc.runner.policy;

/**
 * Numbers the radio links whose airtime {@link Adaptive} learns. A device has one. Where the source
 * sends from outside the group, it has a second, to the group's owner, which may be slower.
 */
final class Stations {
  private final PolicyContext context;
  private final boolean twoEach;

  Stations(PolicyContext context) {
    this.context = context;
    int source = context.source();
    boolean downloadsCrossOnce = true;
    boolean clientOwns = false;
    for (int device = 0; device < context.devices(); device++) {
      if (device != source) {
        downloadsCrossOnce &= context.stations(source, device).length == 1;
        int other = 0;
        while (other == source || other == device) {
          other++;
        }
        clientOwns |= context.stations(device, other).length == 1;
      }
    }
    twoEach = downloadsCrossOnce && clientOwns;
  }

  int count() {
    return context.devices() * (twoEach ? 2 : 1);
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
