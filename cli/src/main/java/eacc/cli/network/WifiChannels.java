package eacc.cli.network;

import eacc.analysis.model.Network;

/** Wi-Fi's channel numbers, bands and frequencies. */
final class WifiChannels {
  private static final int LAST_OF_TWO_GHZ = 13;

  private WifiChannels() {}

  /** What to ask of a group's owner: MHz, 2 or 5 for any channel of that band, or 0 for any. */
  static int wanted(Network network) {
    Integer channel = network.channel();
    if (channel != null) {
      return (channel <= LAST_OF_TWO_GHZ ? 2407 : 5000) + 5 * channel;
    }
    return network.band() == null ? 0 : network.band() == Network.Band.TWO_GHZ ? 2 : 5;
  }

  static String band(int megahertz) {
    return megahertz < 3000 ? "2.4 GHz" : megahertz < 5925 ? "5 GHz" : "6 GHz";
  }

  static int channel(int megahertz) {
    if (megahertz == 2484) {
      return 14;
    }
    return (megahertz - (megahertz < 3000 ? 2407 : megahertz < 5925 ? 5000 : 5950)) / 5;
  }
}
