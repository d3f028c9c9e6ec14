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

@Tag("slow")
class DoctorOverSshTest {
  @Test
  void namesEachDeviceWhoseJavaIsMissingOrOld(@TempDir Path folder) throws IOException {
    Account account = Account.create(folder);
    Path old =
        Files.writeString(folder.resolve("old"), "#!/bin/sh\necho 'java version \"11.0.2\"'");
    assertThat(old.toFile().setExecutable(true)).isTrue();
    Files.writeString(
        folder.resolve("lab.yaml"),
        """
        name: lab
        network: {join: relay}
        devices:
          source: {role: source, ssh: board}
          r1: {role: receiver, ssh: board, java: no-java}
          h1: {role: helper, ssh: board, java: "%s"}
        """
            .formatted(old));
    try (SshServer ignored = SshServer.start(account, "board", Map.of())) {
      Eacc.Result result = Eacc.run(folder, account.environment(), "doctor", "lab.yaml");
      assertThat(result.exitCode()).as(result.err()).isEqualTo(3);
      assertThat(result.out())
          .contains("ok    source: the runner starts")
          .containsPattern("FAIL  r1.*Java is missing.*Install Java 17")
          .containsPattern("FAIL  h1.*Java 11 is too old");
    }
  }
}
