package eacc.cli.network.lab;

import eacc.analysis.model.Rate;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The kinds of 802.11 that the lab has, with what one TCP download gets from each of their rates.
 */
public enum Standard {
  /** One frame at a time, at 6 to 54 Mbit/s. */
  A(4.5, 6.5, 8.4, 11.6, 14.2, 18.6, 21.8, 23.1),

  /** Frames in aggregates, at 6.5 to 65 Mbit/s. */
  N(5.2, 10.4, 15.6, 21.1, 31.3, 41.8, 47.6, 52.2);

  /** The step of a near station. */
  static final int FASTEST = 7;

  /** In Mbps, with ns-3's clock at full speed, as iperf3 measured them in the lab. */
  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<Double> goodputs;

  Standard(Double... goodputs) {
    this.goodputs = List.of(goodputs);
  }

  /** How fast ns-3's clock must run for a near station to get the channel's rate. */
  double speed(@Nullable Rate channel) {
    return channel == null ? 1 : channel.mbps() / goodputs.get(FASTEST);
  }

  /** Which of the rates comes nearest to a station's {@code wifi-rate}. */
  int step(Rate station, double speed) {
    return IntStream.range(0, goodputs.size())
        .boxed()
        .min(
            Comparator.comparingDouble(
                step -> Math.abs(Math.log(goodputs.get(step) * speed / station.mbps()))))
        .orElseThrow();
  }
}
