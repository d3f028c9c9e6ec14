package eacc.analysis.keys;

import static eacc.analysis.keys.Words.quote;

import eacc.analysis.model.Background;
import eacc.analysis.model.Network.Band;
import java.util.List;

/** The kinds of value that describe a Wi-Fi channel. */
public final class WifiForms {
  private static final int LAST_CHANNEL_OF_TWO_GHZ = 13;
  private static final ValueForm<Integer> CHANNEL_NUMBER = ValueForms.count(1, 165);

  public static final ValueForm<Background> BACKGROUND =
      new ValueForm<Background>(WifiForms::background, WifiForms::text, ValueForms.RATE.schema())
          .or(ValueForms.oneOf(List.of("greedy", "none")).schema());
  public static final ValueForm<Band> BAND =
      ValueForms.constant(Band.class, List.of("2.4 GHz", "5 GHz")).readBy(WifiForms::band);
  public static final ValueForm<Integer> CHANNEL = CHANNEL_NUMBER.readBy(WifiForms::channel);

  private WifiForms() {}

  public static Band bandOf(int channel) {
    return channel <= LAST_CHANNEL_OF_TWO_GHZ ? Band.TWO_GHZ : Band.FIVE_GHZ;
  }

  private static Background background(String typed) {
    if (Words.isNone(typed)) {
      return Background.STOPPED;
    }
    if (Spelling.same(typed, "greedy")) {
      return Background.GREEDY;
    }
    if (typed.matches("\\p{L}.*")) {
      throw new IllegalArgumentException(
          "cannot read " + quote(typed) + "; write a rate, \"greedy\" or \"none\"");
    }
    return Amount.of(typed, "5 Mbps").number().signum() == 0
        ? Background.STOPPED
        : new Background(Quantities.rate(typed));
  }

  private static String text(Background background) {
    if (background.rate() == null) {
      return "greedy";
    }
    return background.equals(Background.STOPPED) ? "none" : Quantities.format(background.rate());
  }

  private static Band band(String typed) {
    Amount amount = Amount.of(typed, "5 GHz");
    double gigahertz = amount.lowerUnit().matches("(g|ghz)?") ? amount.times(1) : 0;
    if (gigahertz != 2.4 && gigahertz != 5) {
      throw new IllegalArgumentException(
          quote(typed) + " is no band that eacc can set; write \"2.4 GHz\" or \"5 GHz\"");
    }
    return gigahertz == 5 ? Band.FIVE_GHZ : Band.TWO_GHZ;
  }

  private static int channel(String typed) {
    int n = CHANNEL_NUMBER.read(typed);
    boolean lower = n % 4 == 0 && ((n >= 36 && n <= 64) || (n >= 100 && n <= 144));
    boolean upper = n % 4 == 1 && n >= 149;
    if (n > LAST_CHANNEL_OF_TWO_GHZ && !lower && !upper) {
      throw new IllegalArgumentException(
          n + " is no channel that eacc can set; use 1 to 13, or one such as 36 or 149 on 5 GHz");
    }
    return n;
  }
}
