package eacc.cli.device.local;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts small JVMs from the host's own Java. */
public final class Jvm {
  private Jvm() {}

  /** A JVM with these arguments, and none of the options that are meant for the host. */
  public static ProcessBuilder with(List<String> arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:+UseSerialGC", "-XX:-UsePerfData", "-Xshare:auto"));
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command);
    // Options meant for the host, such as another collector, would keep these JVMs from starting.
    List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
        .forEach(builder.environment()::remove);
    return builder;
  }
}
