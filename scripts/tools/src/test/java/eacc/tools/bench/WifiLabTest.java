package eacc.tools.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import eacc.analysis.model.Background;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Network;
import eacc.analysis.model.Testbed;
import eacc.cli.run.LiveTestbed;
import eacc.tools.lab.Lab;
import eacc.tools.lab.LabProgram;
import eacc.tools.lab.Standard;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Real runners over ns-3, on a channel slow enough for a busy machine to keep up with. */
class WifiLabTest {
  private static final int ATTEMPTS = 8;

  @BeforeAll
  static void needsTheLab() {
    Optional<String> missing = LabProgram.missing();
    if ("true".equals(System.getenv("CI"))) {
      assertThat(missing).isEmpty();
    }
    missing.ifPresent(reason -> System.err.println("Skipping the Wi-Fi lab's test. " + reason));
    assumeTrue(missing.isEmpty());
  }

  @ParameterizedTest
  @EnumSource
  void aDownloadFillsTheChannelAndNoProcessOutlivesTheLab(Standard standard) throws Exception {
    Testbed testbed = Setups.perStation(3, 50, 1);
    Condition alone = Setups.condition("no-cooperation", testbed, 4);
    List<ProcessHandle> started;
    try (Lab lab = new Lab(Path.of("../.."), standard)) {
      LiveTestbed.useEmulator(lab);
      try (LiveTestbed live = EmulatedBench.open(testbed)) {
        assertThat(punctual(live, alone).mbps("r1")).isBetween(2.6, 3.5);
        // The janitor stays until this process ends, to clear up after it.
        started =
            ProcessHandle.current()
                .descendants()
                .filter(process -> !process.info().commandLine().orElse("").contains("Janitor"))
                .toList();
      }
    } finally {
      LiveTestbed.useEmulator(null);
    }

    assertThat(started).isNotEmpty();
    for (ProcessHandle process : started) {
      process.onExit().get(30, TimeUnit.SECONDS);
    }
  }

  @Test
  void anotherDownloadIsUnderWayFromTheStart() throws IOException {
    Testbed quiet = Setups.perStation(3, 50, 0);
    Network network = quiet.network().withWifi(Network.Queues.PER_STATION, Background.GREEDY);
    Testbed busy = new Testbed("busy", network, quiet.devices());
    try (Lab lab = new Lab(Path.of("../.."), Standard.A)) {
      LiveTestbed.useEmulator(lab);
      try (LiveTestbed live = EmulatedBench.open(busy)) {
        assertThat(punctual(live, Setups.condition("no-cooperation", busy, 4)).mbps("r1"))
            .isBetween(1.1, 1.9);
      }
    } finally {
      LiveTestbed.useEmulator(null);
    }
  }

  /** The lab fails a trial in which it was late. */
  private static TrialLogs punctual(LiveTestbed live, Condition condition) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        return EmulatedBench.run(live, condition);
      } catch (IOException late) {
        if (attempt == ATTEMPTS) {
          throw late;
        }
      }
    }
  }
}
