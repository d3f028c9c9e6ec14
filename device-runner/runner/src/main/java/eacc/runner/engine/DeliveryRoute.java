package eacc.runner.engine;

/**
 * Numbers the ways by which packets reach a receiver. A route is the device that the source sends
 * them to, and whether that device relays them raw. A flow on a route is a path.
 */
public final class DeliveryRoute {
  private DeliveryRoute() {}

  public static int of(int device, boolean relayed) {
    return 2 * device + (relayed ? 1 : 0);
  }

  /** The device that processes what reaches a receiver by a route. */
  static int processor(int route, int receiver) {
    return route % 2 == 1 ? receiver : route / 2;
  }

  public static int count(int devices) {
    return 2 * devices;
  }
}
