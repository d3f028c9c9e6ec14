package eacc.cli.network;

import eacc.analysis.model.Network;
import eacc.analysis.model.Testbed;
import org.jspecify.annotations.Nullable;

/**
 * All about a testbed that decides how its devices are connected. Trials of one layout share a
 * group and its addresses.
 *
 * @param owner of the group to form; null if none is
 * @param outsider the source, if it stays outside that group
 * @param frequency of that group, in MHz; 2 or 5 for any channel of that band; 0 for any
 * @param cellular whether the source's traffic must take the devices' cellular interfaces
 */
public record Layout(
    Way way, @Nullable String owner, @Nullable String outsider, int frequency, boolean cellular) {
  /** How one device's bytes reach another. */
  public enum Way {
    LOOPBACK,
    RELAY,
    EXISTING,
    GROUP
  }

  /** A layout without a group or cellular links. */
  public static Layout of(Way way) {
    return new Layout(way, null, null, 0, false);
  }

  public static Layout of(Testbed testbed) {
    Network network = testbed.network();
    boolean cellular = network.scenario() == Network.Scenario.CELLULAR;
    if (testbed.relayed()) {
      return of(Way.RELAY);
    } else if (testbed.allVirtual()) {
      return of(Way.LOOPBACK);
    } else if (network.join() == Network.Join.EXISTING) {
      return new Layout(Way.EXISTING, null, null, 0, cellular);
    }
    boolean sourceInside = network.scenario() == Network.Scenario.WIFI_DIRECT;
    return new Layout(
        Way.GROUP,
        testbed.owner(),
        sourceInside ? null : testbed.source().name(),
        WifiChannels.wanted(network),
        cellular);
  }
}
