package eacc.runner.host;

import eacc.runner.process.TetheredCommand;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The user's commands that run on this device for the length of a trial. */
final class Captures {
  /** Starts the name of each file that they write. */
  static final String PREFIX = "capture-";

  private final Workspace workspace;
  private final List<TetheredCommand> running = new ArrayList<>();

  Captures(Workspace workspace) {
    this.workspace = workspace;
  }

  /** Returns the name of the file that gets the command's output. */
  String start(String command) throws IOException {
    File output = workspace.file(PREFIX + running.size());
    running.add(TetheredCommand.start(command, workspace.directory(), output));
    return output.getName();
  }

  void stop() throws InterruptedException {
    for (TetheredCommand command : running) {
      command.release();
    }
    for (TetheredCommand command : running) {
      command.stop();
    }
    running.clear();
  }
}
