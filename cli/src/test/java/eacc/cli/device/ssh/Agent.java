package eacc.cli.device.ssh;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.testing.Programs;
import java.io.IOException;
import java.nio.file.Path;

/** OpenSSH's agent, holding one key. */
record Agent(Path socket, Process process) implements AutoCloseable {
  static Agent holding(Path key, Path socket) throws IOException {
    String program = Programs.require("ssh-agent").toString();
    Process process = new ProcessBuilder(program, "-D", "-a", socket.toString()).start();
    assertThat(process.getInputStream().read()).as("the agent listens").isNotNegative();
    Account.run("env", "SSH_AUTH_SOCK=" + socket, "ssh-add", key.toString());
    return new Agent(socket, process);
  }

  @Override
  public void close() {
    process.destroy();
  }
}
