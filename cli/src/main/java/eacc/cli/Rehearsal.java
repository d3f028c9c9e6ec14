package eacc.cli;

import java.util.List;

/**
 * Goes through the common commands in the working folder, and touches no device. The launcher runs
 * it once for each build, to learn which classes to archive.
 */
final class Rehearsal {
  private static final List<String> COMMANDS =
      List.of(
          "--help",
          "init --policy mine",
          "plan mine.yaml",
          "run mine.yaml --simulate --out first --set options.window=2",
          "run mine.yaml --simulate --out first --set options.window=3 --rerun-changed",
          "init --virtual",
          "run experiment.yaml --simulate --out second",
          "run experiment.yaml --simulate --out third --set policy=eacc",
          "compare second third");

  private Rehearsal() {}

  public static void main(String[] arguments) {
    for (String command : COMMANDS) {
      Main.commandLine().execute(command.split(" ", -1));
    }
  }
}
