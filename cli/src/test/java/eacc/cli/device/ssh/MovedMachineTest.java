package eacc.cli.device.ssh;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.cli.Eacc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two SSH servers of this machine stand for its old address and its new one. */
@Tag("slow")
class MovedMachineTest {
  private static final String EXPERIMENT =
      """
      name: moved
      testbed:
        network: {join: relay}
        devices:
          source: {role: source}
          r1: {role: receiver, ssh: "%s"}
      policy: no-cooperation
      workload: constant
      files: {r1: payload}
      seeds: %d
      """;

  @Test
  void aMachineIsFollowedToItsNewAddressDuringARunAndBetweenRuns(@TempDir Path folder)
      throws IOException {
    Account account = Account.create(folder);
    Files.write(folder.resolve("payload"), new byte[10_000]);
    Path experiment = Files.writeString(folder.resolve("e.yaml"), EXPERIMENT.formatted("board", 4));
    String[] run = {"run", "e.yaml", "--out", "out"};
    try (SshServer before = SshServer.start(account, "board", Map.of());
        SshServer after = SshServer.start(account, "elsewhere", Map.of())) {
      try (Eacc eacc = Eacc.start(folder, account.environment(), run)) {
        eacc.awaitErr("[1/4]");
        before.stop();
        eacc.awaitErr("for its return");
        Path config = account.file("config");
        Files.writeString(
            config,
            Files.readString(config).replace("Port " + before.port(), "Port " + after.port()));

        assertThat(eacc.finish().exitCode()).as(eacc.err()).isZero();
      }

      Files.writeString(experiment, EXPERIMENT.formatted(after.address(), 5));
      Eacc.Result resumed = Eacc.run(folder, account.environment(), run);

      assertThat(resumed.exitCode()).as(resumed.err()).isZero();
      assertThat(resumed.err()).contains("resuming after 4 of 5");

      Files.writeString(experiment, EXPERIMENT.replace(", ssh: \"%s\"", "").formatted(5));
      assertThat(Eacc.run(folder, run).err()).contains("devices.r1.kind was a Linux machine");
    }
  }
}
