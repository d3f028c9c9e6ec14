package eacc.analysis.simulator.optimum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eacc.analysis.model.Battery;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Device.Role;
import eacc.analysis.model.Network.Scenario;
import eacc.analysis.model.Rate;
import eacc.analysis.model.SourceLink;
import eacc.runner.trial.EnergyRule;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class RandomTestbedsTest {
  @Property(seed = "4", tries = 300, shrinking = ShrinkingMode.OFF)
  void matchesABruteForceSearch(@ForAll long seed) {
    Random random = new Random(seed);
    Condition condition = lab(random, 2 + random.nextInt(3)).condition();
    BruteForce search = new BruteForce(condition);
    Assume.that(search.routes() <= 4);

    double[] expected = search.shares();
    Optimum optimum = Optimum.of(condition);
    assertThat(optimum.reason()).isEmpty();
    List<Device> receivers = condition.testbed().receivers();
    for (int k = 0; k < expected.length; k++) {
      assertThat(optimum.mbps(receivers.get(k).name()).orElseThrow())
          .isCloseTo(expected[k], within(expected[k] / 1000));
    }
  }

  @Property(seed = "5", tries = 40, shrinking = ShrinkingMode.OFF)
  void theOrderOfDevicesDoesNotMatter(@ForAll long seed) {
    Random random = new Random(seed);
    Lab lab = lab(random, 4 + random.nextInt(5));
    lab.owner = "d2";
    Optimum before = lab.optimum();
    Collections.shuffle(lab.devices, random);
    Optimum after = lab.optimum();

    assertThat(before.reason()).isEmpty();
    assertThat(after.reason()).isEmpty();
    for (Device receiver : lab.condition().testbed().receivers()) {
      double share = before.mbps(receiver.name()).orElseThrow();
      assertThat(after.mbps(receiver.name()).orElseThrow()).isCloseTo(share, within(share / 1000));
    }
  }

  static Lab lab(Random random, int devices) {
    Lab lab = new Lab(pick(random, Scenario.values()), 2 + 20 * random.nextDouble());
    lab.availability = pick(random, 1.0, 1.0, 0.8, 0.3);
    lab.alpha = pick(random, 1.0, 1.0, 0.5, 2.5);
    lab.fairness = pick(random, 1.0, 1.0, 0.5, 2.0);
    lab.owner = random.nextInt(3) == 0 ? "d" + (1 + random.nextInt(devices)) : null;
    for (int i = 0; i < devices; i++) {
      Role role = pick(random, Role.RECEIVER, Role.RECEIVER_AND_HELPER, Role.HELPER, Role.HELPER);
      Rate cap = pick(random, null, Rate.ofMbps(5), Rate.ofMbps(1 + 12 * random.nextDouble()));
      SourceLink link =
          SourceLink.UNCAPPED
              .with(SourceLink::present, random.nextInt(8) > 0)
              .with(SourceLink::rate, cap)
              .with(SourceLink::availability, pick(random, null, null, null, 0.6));
      EnergyRule rule = new EnergyRule(40, pick(random, null, null, null, 2e6), 0, null);
      double level = random.nextInt(8) > 0 ? 80 : 30;
      lab.add(
          i == 0 && role == Role.HELPER ? Role.RECEIVER : role,
          pick(random, 6.0, 0.5 + 15 * random.nextDouble()),
          link,
          Battery.DEFAULT.with(Battery::percent, level).with(Battery::rule, rule),
          pick(random, 1.0, 1.0, 3.0));
    }
    return lab;
  }

  @SafeVarargs
  private static <T> T pick(Random random, T... values) {
    return values[random.nextInt(values.length)];
  }
}
