package eacc.runner.payload;

import eacc.runner.plugin.Guard;
import eacc.runner.process.TaskCommand;
import eacc.runner.trial.TrialSpec;
import eacc.runner.workload.Command;
import eacc.runner.workload.Shape;
import eacc.runner.workload.Workload;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Does one task at a time: with the user's command, or with a workload on each packet of it. */
final class TaskWork implements Closeable {
  private final Workload workload;
  private final @Nullable TaskCommand command;

  TaskWork(TrialSpec spec, Workload workload, File directory) throws IOException {
    this.workload = workload;
    command =
        workload instanceof Command settings
            ? new TaskCommand(settings, spec.durationMicros() / 1000, directory)
            : null;
  }

  /** Whether results are as long as they come, and not as the experiment says. */
  boolean choosesSizes() {
    return command != null;
  }

  byte[] run(String name, byte[] task, int resultBytes) throws IOException {
    if (command != null) {
      return command.run(name, task);
    }
    Shape shape = workload.shape();
    int packets = (int) shape.groupsIn(task.length);
    byte[] padded = Arrays.copyOf(task, packets * shape.inputBytes());
    byte[] unused = new byte[shape.outputBytes()];
    for (int packet = 0; packet < packets; packet++) {
      workload.process(packet, padded, packet * shape.inputBytes(), unused, 0);
      Guard.step();
    }
    return Arrays.copyOf(task, resultBytes);
  }

  /** Ends the command, with the task that it is on. Safe from any thread. */
  @Override
  public void close() throws IOException {
    if (command != null) {
      command.close();
    }
  }
}
