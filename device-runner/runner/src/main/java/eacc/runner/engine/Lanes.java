package eacc.runner.engine;

/**
 * Packets travel in lanes, each of which keeps its order. Every flow has two: one for packets that
 * their first device processes, and one for those that a helper relays raw.
 */
public final class Lanes {
  private Lanes() {}

  public static int of(int flow, boolean relayed) {
    return 2 * flow + (relayed ? 1 : 0);
  }

  public static int count(int flows) {
    return 2 * flows;
  }

  public static int flow(int lane) {
    return lane >> 1;
  }

  public static boolean relayed(int lane) {
    return (lane & 1) == 1;
  }
}
