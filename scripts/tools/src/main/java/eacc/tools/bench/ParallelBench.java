package eacc.tools.bench;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/**
 * {@code workload: command} beside GNU parallel, with three slots on a private sshd on loopback.
 */
final class ParallelBench {
  private static final int SLOTS = 3;
  private static final int START_ATTEMPTS = 50;

  private static final String SETUP =
      """
      ssh-keygen -q -t ed25519 -N '' -f host-key
      ssh-keygen -q -t ed25519 -N '' -f key
      echo "[127.0.0.1]:%1$d $(cat host-key.pub)" >known-hosts
      [ "$(id -u)" != 0 ] || mkdir -p /run/sshd
      cat >sshd-config <<END
      ListenAddress 127.0.0.1:%1$d
      HostKey $PWD/host-key
      AuthorizedKeysFile $PWD/key.pub
      AuthenticationMethods publickey
      StrictModes no
      PermitUserRC no
      PidFile none
      SetEnv HOME=$PWD EACC_HOME=$PWD/devices PATH=%2$s/bin:/usr/bin:/bin
      END
      cat >ssh-config <<END
      Host bench
        HostName 127.0.0.1
        Port %1$d
        IdentityFile $PWD/key
        IdentitiesOnly yes
        UserKnownHostsFile $PWD/known-hosts
      END
      """;

  private final Path scratch;
  private final int port;

  private ParallelBench(Path scratch, int port) {
    this.scratch = scratch;
    this.port = port;
  }

  static void run(Path scratch) throws IOException, InterruptedException {
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    new ParallelBench(scratch, port).compare();
  }

  private void compare() throws IOException, InterruptedException {
    shell("command -v parallel\n" + SETUP.formatted(port, System.getProperty("java.home")));
    Path log = scratch.resolve("sshd.log");
    Process sshd =
        new ProcessBuilder(
                "/usr/sbin/sshd", "-D", "-e", "-f", scratch.resolve("sshd-config").toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      for (int i = 0; i < START_ATTEMPTS && !Files.readString(log).contains("listening"); i++) {
        sshd.waitFor(100, TimeUnit.MILLISECONDS);
      }
      compare("0.05", 90);
      compare("0.5", 30);
      String paced = "size: 10 kB, every: 10 ms, count: 400";
      double added =
          TaskBench.figure(
              scratch,
              experiment(
                      "source",
                      "r1: {role: receiver, %1$s}",
                      "r1: {" + paced + "}",
                      "cat, keep-running: true")
                  + "warmup: 1s",
              "latency_mean_ms");
      Bench.print(
          "real: with keep-running, 10 kB go to another runner and through cat in %.2f ms", added);
    } finally {
      sshd.destroy();
    }
  }

  /**
   * Only eacc moves any data. Its rate is given without its start and its report, and with them.
   */
  private void compare(String seconds, int tasks) throws IOException, InterruptedException {
    double ideal = SLOTS / Double.parseDouble(seconds);
    String yaml =
        experiment(
            "[source, receiver]",
            "h1: {role: helper, %1$s}, h2: {role: helper, %1$s}",
            "first: {size: 1 kB, count: " + tasks + "}",
            "sleep " + seconds);
    long started = System.nanoTime();
    double ours = TaskBench.figure(scratch, yaml, "tasks_per_s");
    double whole = tasks * 1e9 / (System.nanoTime() - started);
    Bench.print(
        "real: %d tasks of %s s: eacc does %.1f a second, %.3f of the ideal; %.1f over the whole command",
        tasks, seconds, ours, ours / ideal, whole);
    for (String flag : new String[] {"", "--controlmaster"}) {
      started = System.nanoTime();
      shell(
          Bench.text(
              "seq %d | HOME=$PWD parallel %s -n0 --ssh \"ssh -F $PWD/ssh-config\" -S %d/bench sleep %s",
              tasks, flag, SLOTS, seconds));
      double theirs = tasks * 1e9 / (System.nanoTime() - started);
      Bench.print(
          "real:   %s does %.1f, and eacc %.2f times that",
          ("parallel " + flag).strip(), theirs, ours / theirs);
    }
  }

  private String experiment(String firstRole, String others, String tasks, String command) {
    String login =
        Bench.text(
            "ssh: \"%s@127.0.0.1:%d\", identity: %s, known-hosts: %s, address: 127.0.0.1",
            System.getProperty("user.name"),
            port,
            scratch.resolve("key"),
            scratch.resolve("known-hosts"));
    return """
        testbed:
          network: {join: existing}
          devices: {first: {role: %s, %s}, %s}
        tasks: {%s}
        workload: command
        options: {command: %s}
        policy: eacc-adaptive
        seeds: 1
        """
        .formatted(firstRole, login, others.formatted(login), tasks, command);
  }

  private void shell(String script) throws IOException, InterruptedException {
    Path log = scratch.resolve("shell.log");
    Process shell =
        new ProcessBuilder("sh", "-ec", script)
            .directory(scratch.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    if (shell.waitFor() != 0) {
      throw new IOException(
          "this section needs GNU parallel and OpenSSH: " + Files.readString(log));
    }
  }
}
