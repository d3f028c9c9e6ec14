package eacc.cli.device.local;

import java.util.List;

/** Starts a JVM for other work than a runner's. */
public final class ChildJvm {
  private ChildJvm() {}

  public static ProcessBuilder with(List<String> arguments) {
    return Jvm.with(arguments);
  }
}
