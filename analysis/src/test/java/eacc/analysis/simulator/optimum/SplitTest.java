package eacc.analysis.simulator.optimum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Event;
import eacc.analysis.model.SourceLink;
import eacc.analysis.model.Testbed;
import eacc.analysis.simulator.bench.Setups;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;

class SplitTest {
  @Test
  void helpersWithTheSameRadioAreKeptEquallyBusy() {
    List<Device> devices =
        List.of(
            Setups.source(),
            Setups.device("r1", Device.Role.RECEIVER, 2, SourceLink.UNCAPPED),
            Setups.device("slow", Device.Role.HELPER, 4, SourceLink.UNCAPPED),
            Setups.device("fast", Device.Role.HELPER, 8, SourceLink.UNCAPPED));
    Testbed testbed = Setups.even(11, 1, 0).with(Testbed::devices, devices);

    Split split = Optimum.of(Setups.condition("eacc", testbed, 10)).split();

    // The receiver leaves 9 Mbps of the channel, and help crosses it three times.
    assertThat(split.workMbps("r1")).isCloseTo(2, within(0.01));
    assertThat(split.workMbps("slow")).isCloseTo(1, within(0.01));
    assertThat(split.workMbps("fast")).isCloseTo(2, within(0.01));
    assertThat(split.airtimeShare("fast")).isCloseTo(6.0 / 11, within(0.01));
  }

  @Test
  void aHelperThatLeavesHalfWayCountsForHalf() {
    Event leaves = Event.of(Duration.ofSeconds(6), "h1").with(Event::leave, true);

    Split split = Optimum.of(Setups.condition("eacc", Setups.even(20, 2, 1), 10, leaves)).split();

    assertThat(split.workShare("h1")).isCloseTo(1.0 / 3, within(0.01));
  }

  @Test
  void theWorkAddsUpToTheOptimumAndFitsEveryProcessor() {
    for (long seed = 1; seed <= 30; seed++) {
      Testbed testbed = Setups.randomWifi(seed, 300);
      Condition condition = Setups.condition("eacc-adaptive", testbed, 10);
      Optimum optimum = seed % 2 == 0 ? Optimum.of(condition) : Optimum.relaying(condition);
      double work = 0;
      for (Device device : testbed.devices().subList(1, testbed.devices().size())) {
        double mbps = optimum.split().workMbps(device.name());
        double compute = Objects.requireNonNull(device.compute().otherwise()).mbps();
        assertThat(mbps).as("seed %d", seed).isBetween(0.0, 1.001 * compute);
        work += mbps;
      }
      double rates =
          testbed.receivers().stream().mapToDouble(r -> optimum.mbps(r.name()).orElseThrow()).sum();
      assertThat(work).as("seed %d", seed).isCloseTo(rates, withinPercentage(0.5));
    }
  }
}
