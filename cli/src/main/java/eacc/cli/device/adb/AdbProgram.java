package eacc.cli.device.adb;

import eacc.cli.device.local.HostProgram;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The {@code adb} program. It is never pointed at a running server, since it would kill one of
 * another version.
 */
public final class AdbProgram {
  static final String HOW_TO_INSTALL =
      "Install Android's platform tools (Debian and Ubuntu: apt install adb; macOS: brew install"
          + " android-platform-tools), and put adb on the PATH or set ANDROID_HOME";

  private static final Duration DEADLINE = Duration.ofSeconds(30);
  private static final Pattern VERSION = Pattern.compile("version 1\\.0\\.(\\d{1,6})");

  private final Path path;
  private final Map<String, String> environment;

  private AdbProgram(Path path, Map<String, String> environment) {
    this.path = path;
    this.environment = environment;
  }

  /** Looks on the PATH, and then in the Android SDK. */
  public static Optional<AdbProgram> find(Map<String, String> environment) {
    List<File> folders = new ArrayList<>();

    for (String name : List.of("ANDROID_HOME", "ANDROID_SDK_ROOT")) {
      if (!environment.getOrDefault(name, "").isEmpty()) {
        folders.add(new File(environment.get(name), "platform-tools"));
      }
    }
    String name = File.separatorChar == '\\' ? "adb.exe" : "adb";
    return HostProgram.find(List.of(name), environment, folders)
        .map(file -> new AdbProgram(file.toPath(), environment));
  }

  public Path path() {
    return path;
  }

  /** The last number of a version such as 1.0.41, which is what a server reports. */
  public OptionalInt version() throws IOException {
    Matcher version = VERSION.matcher(run(List.of("version")));
    return version.find()
        ? OptionalInt.of(Integer.parseInt(version.group(1)))
        : OptionalInt.empty();
  }

  /** Starts a server on a loopback port where none listens. It outlives eacc, as adb's do. */
  void startServer(int port) throws IOException {
    run(List.of("-P", Integer.toString(port), "start-server"));
  }

  private String run(List<String> arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(path.toString()));
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().putAll(environment);
    builder.environment().keySet().removeAll(DirectTunnel.VARIABLES);
    return HostProgram.require(builder, DEADLINE);
  }
}
