package eacc.runner.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eacc.runner.log.Log;
import eacc.runner.log.LogEntry;
import eacc.runner.trial.EnergyRule;
import eacc.runner.trial.Parameter;
import eacc.runner.trial.Parameters;
import eacc.runner.trial.Specs;
import eacc.runner.trial.TrialSpec;
import eacc.runner.workload.Shape;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Drives single nodes slot by slot with random input, and watches what comes out. */
class ControlsTest {
  private static final Shape SHAPE = Shape.fixed(1, 500);
  private static final long SLOT = 20_000;

  /** Stands where the links and the bytes would be, and counts. */
  private static final class Probe implements Outlet, PacketStore, Feedback {
    final long[] sent = new long[8];
    long processed;
    long delivered;
    long held;
    int reports;

    @Override
    public void send(int to, int flow, long first, int count, long stamp) {
      sent[to] += count;
    }

    @Override
    public void chargeOwner(long bytes) {}

    @Override
    public long held(int to) {
      return held;
    }

    @Override
    public void leave(boolean abruptly) {}

    @Override
    public int process(int flow, int route, long first, int count) {
      processed += count;
      return count;
    }

    @Override
    public void sendMessage(int to, PolicyMessage message) {}

    @Override
    public void message(int device, int to, byte[] message) {}

    @Override
    public Results deliver(long first, int count) {
      delivered += count;
      return packets(count);
    }

    @Override
    public double statedAlpha(int flow) {
      return Double.NaN;
    }

    @Override
    public boolean full(int flow) {
      return false;
    }

    @Override
    public long outputBytes() {
      return 500 * processed;
    }

    @Override
    public long busyMicros() {
      return 0;
    }

    @Override
    public void acknowledge(int device, int route, long count) {}

    @Override
    public void report(int device, long[] unprocessed, double percent, double creditRate) {
      reports++;
    }

    @Override
    public void complete(int device) {}
  }

  private static Results packets(int count) {
    return new Results(count, 500L * count, null);
  }

  private static Sink sink(TrialSpec spec, List<LogEntry> log) {
    Probe probe = new Probe();
    return new Sink(worker(spec, 1, probe, log::add), List.of());
  }

  private static Parameters parameters(Random random) {
    return Specs.limited(
        1 + random.nextInt(5000),
        1 + random.nextInt(150),
        1 + random.nextInt(150),
        1 + random.nextInt(150),
        1 + random.nextInt(150),
        random.nextInt(5) / 2.0);
  }

  private static Node worker(TrialSpec spec, int self, Probe probe, Log log) {
    Node node = new Node(spec, self, SHAPE, List.of(), probe, probe, log);
    node.reportTo(probe);
    return node;
  }

  private static Node source(Parameters parameters, int helpers, Probe probe) {
    return new Node(
        Specs.trial("eacc", "constant", 10, parameters, Specs.group(null, 100, helpers), null),
        0,
        SHAPE,
        List.of(new FlowLayout.Even(Long.MAX_VALUE, 500)),
        null,
        probe,
        entry -> {});
  }

  @Property(seed = "5", tries = 100)
  void theSourceKeepsToRmaxTheBurstTheSocketLimitAndPositivePressure(@ForAll long seed)
      throws IOException {
    Random random = new Random(seed);
    Parameters parameters = parameters(random);
    Probe probe = new Probe();
    Node node = source(parameters, 3, probe);
    for (int slot = 0; slot < 100; slot++) {
      Arrays.fill(probe.sent, 0);
      probe.held = random.nextInt(600);
      node.source().at(slot * SLOT);
      long[] reported = random.longs(5, 0, 200).toArray();
      for (int device = 1; device < 5; device++) {
        node.source().report(device, new long[] {reported[device]}, 100, 1e9);
      }
      long before = node.source().view().waiting(0);

      node.step(slot * SLOT);

      assertThat(node.source().view().waiting(0) - before + Arrays.stream(probe.sent).sum())
          .isBetween(0L, (long) parameters.admitLimit());
      for (int device = 1; device < 5; device++) {
        boolean allowed = before > reported[device] && probe.held < parameters.socketLimit();
        assertThat(probe.sent[device]).isBetween(0L, allowed ? (long) parameters.burst() : 0L);
      }
    }
  }

  @Test
  void flowControlCarriesFractionsOver() throws IOException {
    Probe probe = new Probe();
    probe.held = 500;
    Node node = source(Specs.limited(50, 100, 100, 100, 100, 1), 0, probe);
    for (int slot = 0; slot < 50; slot++) {
      node.step(slot * SLOT);
    }
    // After Rmax, dS/dt = M/S, at half a packet a slot or less: S^2 = 100^2 + 2 * 50 * 49.
    assertThat(node.source().view().waiting(0)).isEqualTo(122);
  }

  @Test
  void aDeviceWithoutCreditsReportsOnlyWhileItsQueueChanges() throws IOException {
    Probe probe = new Probe();
    TrialSpec spec =
        Specs.trial("eacc", "constant", 30, Parameters.DEFAULTS, Specs.group(1e6, 30, 0), null);
    Node node = worker(spec, 1, probe, entry -> {});
    int[] reports = new int[4];
    for (int slot = 0; slot < 1000; slot++) {
      if (slot == 500) {
        node.worker().arriveRaw(0, 0, 0, 100, 0, slot * SLOT);
      }
      probe.reports = 0;
      node.step(slot * SLOT);
      reports[slot / 250] += probe.reports;
    }

    // Half of the packets move on to Q, in two report periods.
    assertThat(reports).containsExactly(1, 0, 3, 0);
  }

  @Test
  void equalDevicesAreServedAlikeWhenTheSourceIsShort() throws IOException {
    Probe probe = new Probe();
    Node node = source(Parameters.DEFAULTS, 3, probe);
    for (int slot = 0; slot < 4000; slot++) {
      node.source().at(slot * SLOT);
      for (int device = 1; device < 5; device++) {
        node.source().report(device, new long[1], 100, 1e9);
      }
      node.step(slot * SLOT);
    }
    long even = Arrays.stream(probe.sent).sum() / 4;
    for (int device = 1; device < 5; device++) {
      assertThat(probe.sent[device]).isCloseTo(even, withinPercentage(15));
    }
  }

  @Property(seed = "6", tries = 100)
  void aDeviceKeepsToDmaxEmaxAndTheBurst(@ForAll long seed, @ForAll boolean helper)
      throws IOException {
    Random random = new Random(seed);
    Parameters parameters = parameters(random);
    Probe probe = new Probe();
    TrialSpec spec =
        Specs.trial(
            "eacc",
            "constant",
            10,
            parameters,
            Specs.group(random.nextBoolean() ? null : 1e8, 100, 1),
            null);
    Node node = worker(spec, helper ? 2 : 1, probe, entry -> {});
    node.step(0);
    long arrived = 0;
    for (int slot = 1; slot < 100; slot++) {
      long processed = probe.processed;
      long sent = probe.sent[1];
      double released = probe.delivered + sent + node.worker().view().released(0);
      probe.held = random.nextInt(600);
      int count = 1 + random.nextInt(200);
      node.worker().arriveRaw(0, 0, arrived, count, 0, slot * SLOT - SLOT / 2);
      arrived += count;

      node.step(slot * SLOT - 1);
      long early = probe.processed;
      node.step(slot * SLOT);

      // An unpaced processor starts on the next slot's allowance at once.
      boolean paced = spec.nodes().get(1).computeBitsPerSecond() != null;
      assertThat(
              paced
                  ? probe.processed - processed
                  : Math.max(early - processed, probe.processed - early))
          .isLessThanOrEqualTo(parameters.processLimit());
      assertThat(probe.processed).isLessThanOrEqualTo((slot + 1L) * parameters.processLimit());
      assertThat(probe.delivered + probe.sent[1] + node.worker().view().released(0) - released)
          .isBetween(0.0, (double) parameters.releaseLimit());
      assertThat(probe.sent[1] - sent)
          .isBetween(0L, probe.held < 500 ? (long) parameters.burst() : 0L);
      assertThat(
              node.worker().view().unprocessed(0)
                  + node.worker().view().processed(0)
                  + node.worker().view().released(0)
                  + probe.delivered
                  + probe.sent[1])
          .isEqualTo((double) arrived);
    }
    assertThat(probe.delivered + probe.sent[1]).isPositive();
  }

  @Property(seed = "7", tries = 100)
  void neitherThePaceNorTheCreditsAreExceededOrWastedHoweverStepsFall(
      @ForAll long seed, @ForAll boolean slotted) throws IOException {
    Random random = new Random(seed);
    double pace = 2e5 + 3e6 * random.nextDouble();
    double cap = 2e5 + 3e6 * random.nextDouble();
    List<TrialSpec.Member> members = Specs.group(null, 100, 0);
    members.set(1, Specs.member("r1", false, pace, 100, new EnergyRule(0, cap, 0, null)));
    Probe probe = new Probe();
    Node node =
        worker(
            Specs.trial(
                slotted ? "eacc" : "eacc-adaptive",
                "constant",
                10,
                Parameters.DEFAULTS,
                members,
                null),
            1,
            probe,
            entry -> {});
    node.step(0);
    node.worker().arriveRaw(0, 0, 0, 100_000, 0, 0);
    for (long now = 0; now < 10_000_000; now += random.nextInt(50_000)) {
      node.step(now);
      assertThat(4000.0 * probe.processed).isLessThanOrEqualTo(pace * now / 1e6 + 1e-3);
      assertThat(4000.0 * probe.delivered).isLessThanOrEqualTo(cap * now / 1e6 + 1e-3);
    }
    assertThat(400.0 * probe.delivered).isCloseTo(Math.min(pace, cap), withinPercentage(2));
  }

  @Test
  void aSilentHelpersPacketsAreTakenBackAndItIsNamed() throws IOException {
    Probe probe = new Probe();
    TrialSpec spec =
        Specs.trial(
            "cooperation",
            "constant",
            10,
            Parameters.DEFAULTS,
            Specs.group(null, 100, 1),
            400_000L);
    Node node =
        new Node(spec, 0, SHAPE, List.of(new FlowLayout.Even(800, 500)), null, probe, entry -> {});
    node.source().report(2, new long[1], 100, 1e9);
    for (int slot = 0; slot < 200; slot++) {
      node.source().at(slot * SLOT);
      node.source().report(1, new long[1], 100, 1e9);
      node.source()
          .acknowledge(
              1,
              DeliveryRoute.of(1, false),
              node.source().view().outstanding(node.source().pathOf(1, 0)));
      node.step(slot * SLOT);
    }
    assertThat(probe.sent[2]).isEqualTo(32);
    assertThat(probe.sent[1]).isEqualTo(800);
    assertThat(node.source().lost()).containsExactly("h1");
  }

  @ParameterizedTest
  @CsvSource({"2010000, 2010000, 1000", "3000000, 1000000, 500"})
  void aFileThatEndsJustAfterTheWarmUpIsMeasuredWhole(long end, long span, long bytes) {
    List<LogEntry> log = new ArrayList<>();
    TrialSpec spec =
        Specs.plain(
            "eacc",
            "constant",
            10_000_000,
            2_000_000,
            Parameters.DEFAULTS,
            Specs.group(null, 100, 0),
            1000L);
    Sink sink = sink(spec, log);

    sink.accept(1, 0, packets(1), 0, 1_000_000);
    sink.accept(1, 1, packets(1), 0, end);
    sink.finish(end, 0, null);

    assertThat(log).last().isEqualTo(new LogEntry.Delivery(1000, bytes, span, 0, 0, true, null));
  }

  @Test
  void aLongSlotCostsNeitherProcessorTimeNorCredits() throws IOException {
    List<TrialSpec.Member> members = Specs.group(null, 100, 0);
    members.set(1, Specs.member("r1", false, 4e4, 100, new EnergyRule(0, 4e4, 0, null)));
    Parameters slow = Parameters.DEFAULTS.with(Parameter.SLOT_MICROS, 2_000_000);
    Probe probe = new Probe();
    Node node =
        worker(Specs.trial("eacc", "constant", 30, slow, members, null), 1, probe, entry -> {});
    node.worker().arriveRaw(0, 0, 0, 1000, 0, 0);
    for (long now = 0; now <= 20_000_000; now += 100_000) {
      node.step(now);
    }
    assertThat(probe.delivered).isEqualTo(200);
  }

  @Test
  void aDuplicateOrPaddingNeverCountsTowardTheRate() {
    List<LogEntry> log = new ArrayList<>();
    TrialSpec spec =
        Specs.trial("eacc", "constant", 10, Parameters.DEFAULTS, Specs.group(null, 100, 1), 2_100L);
    Sink sink = sink(spec, log);

    sink.accept(2, 3, packets(2), 0, 50_000);
    sink.accept(1, 2, packets(3), 0, 250_000);
    assertThat(sink.complete()).isFalse();
    sink.accept(1, 0, packets(3), 0, 260_000);
    sink.finish(900_000, 0, null);

    assertThat(log)
        .filteredOn(LogEntry.RateSample.class::isInstance)
        .containsExactly(
            new LogEntry.RateSample(100_000, 600),
            new LogEntry.RateSample(200_000, 0),
            new LogEntry.RateSample(260_000, 1500));
    assertThat(log).last().isEqualTo(new LogEntry.Delivery(2100, 2100, 260_000, 3, 0, true, null));
  }
}
