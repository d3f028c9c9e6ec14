package eacc.cli.run.simulated;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.results.ConditionJson;
import eacc.cli.device.local.Jvm;
import eacc.cli.device.session.Causes;
import eacc.cli.plugin.PluginCache;
import eacc.cli.run.trial.Interruption;
import eacc.runner.control.Message;
import eacc.runner.log.Log;
import eacc.runner.log.LogFormat;
import eacc.runner.plugin.PluginFault;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The host's end of one {@link SimulatorMain}, which simulates one trial at a time. */
final class SimulatorProcess implements Closeable {
  private static final long LEAST_HEAP_BYTES = 256L << 20;
  private static final long SETTLE_MILLIS = 200;
  private static final int BLOCK_CHARACTERS = 1 << 13;

  /** From here on, an exit code stands for a signal. */
  private static final int SIGNALLED = 128;

  private final Process process;
  private final Writer requests;
  private final Reader answers;
  private final char[] block = new char[BLOCK_CHARACTERS];

  /** What has been read, of which the lines from {@link #next} on have not been taken. */
  private final StringBuilder read = new StringBuilder();

  private int next;

  SimulatorProcess() throws IOException {
    Runtime host = Runtime.getRuntime();
    // The launcher's archive of classes and its choices for the compiler serve here too.
    List<String> arguments =
        new ArrayList<>(ManagementFactory.getRuntimeMXBean().getInputArguments());
    arguments.removeIf(
        option ->
            !option.matches("-XX:(SharedArchiveFile=|Tier|FreqInlineSize=|InlineSmallCode=).*"));
    Collections.addAll(
        arguments,
        "-Xmx" + Math.max(LEAST_HEAP_BYTES, host.maxMemory() / host.availableProcessors()),
        "-XX:-OmitStackTraceInFastThrow",
        "-XX:+DisplayVMOutputToStderr",
        "-Xlog:disable",
        "-cp",
        System.getProperty("java.class.path"),
        SimulatorMain.class.getName(),
        PluginCache.folder().toString());
    process = Jvm.with(arguments).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    requests = process.outputWriter(StandardCharsets.UTF_8);
    answers = process.inputReader(StandardCharsets.UTF_8);
  }

  void run(Condition condition, long seed, Function<String, Log> logs) throws IOException {
    requests.write(seed + " " + ConditionJson.format(condition) + "\n");
    requests.flush();
    List<Log> byDevice =
        condition.testbed().devices().stream().map(Device::name).map(logs).toList();
    boolean begun = false;
    for (String line = nextLine(); line != null; line = nextLine()) {
      if (Character.isDigit(line.charAt(0))) {
        String[] parts = line.split(" ", 2);
        byDevice.get(Integer.parseInt(parts[0])).add(LogFormat.parse(parts[1]));
        continue;
      }
      Message answer = Message.parse(line);
      switch (answer.type()) {
        case "begun" -> begun = true;
        case "fault" -> throw new PluginFault(Causes.quote(answer.text("text")), null);
        case "done" -> {
          return;
        }
        default -> throw new IOException("the simulator failed: " + answer.text("text"));
      }
    }
    // Ctrl-C reaches the process before this thread hears of it.
    Interruption.pause(SETTLE_MILLIS);
    int code = process.onExit().join().exitValue();
    if (!begun || code > SIGNALLED) {
      throw new IOException(
          "the simulator's process ended with code " + code + "; run the same command to resume");
    }
    String deed = "ended the process with code " + code;
    throw condition.policyPlugin() == null
        ? new PluginFault("workload", condition.workload(), deed)
        : new PluginFault("policy", condition.policy(), deed);
  }

  @Override
  public void close() {
    process.destroyForcibly();
  }

  /** Null once the process has ended, which may cut its last line short. */
  private @Nullable String nextLine() throws IOException {
    int end = read.indexOf("\n", next);
    while (end < 0) {
      int count = answers.read(block);
      if (count < 0) {
        return null;
      }
      read.delete(0, next).append(block, 0, count);
      next = 0;
      end = read.indexOf("\n");
    }
    String line = read.substring(next, end);
    next = end + 1;
    return line;
  }
}
