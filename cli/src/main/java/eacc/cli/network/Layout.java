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
 */
public record Layout(Way way, @Nullable String owner, @Nullable String outsider) {
  /** How one device's bytes reach another. */
  public enum Way {
    LOOPBACK,
    RELAY,
    EXISTING,
    GROUP
  }

  public static Layout of(Testbed testbed) {
    if (testbed.relayed()) {
      return new Layout(Way.RELAY, null, null);
    } else if (testbed.allVirtual()) {
      return new Layout(Way.LOOPBACK, null, null);
    } else if (testbed.network().join() == Network.Join.EXISTING) {
      return new Layout(Way.EXISTING, null, null);
    }
    boolean sourceInside = testbed.network().scenario() == Network.Scenario.WIFI_DIRECT;
    return new Layout(Way.GROUP, testbed.owner(), sourceInside ? null : testbed.source().name());
  }
}
