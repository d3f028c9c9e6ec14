package eacc.cli.device.adb;

import eacc.analysis.model.DeviceInfo;
import eacc.cli.device.DeviceProcess;
import eacc.cli.device.Scriptable;
import eacc.cli.device.Threads;
import eacc.cli.device.Transport;
import eacc.cli.device.UnavailableException;
import eacc.runner.control.Protocol;
import java.io.IOException;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The transport to a phone. It uses no root, no forward, and only the programs of Android 5.1. */
final class AdbPhone implements Transport, Scriptable {
  private static final String DIRECTORY = "/data/local/tmp/eacc";
  private static final String COMPANION = "eacc.companion";
  private static final int ANDROID_6 = 23;

  /** For what starts a runtime on the phone, which may compile first. */
  private static final Duration SLOW = Duration.ofMinutes(3);

  /** The runtime, crashes, memory, Wi-Fi and the companion; other apps' lines are private. */
  private static final List<String> LOG_TAGS =
      List.of(
          "eacc",
          "AndroidRuntime",
          "appproc",
          "app_process",
          "art",
          "dex2oat",
          "libc",
          "DEBUG",
          "lowmemorykiller",
          "adbd",
          "WifiP2pService",
          "WifiP2pManager",
          "WifiP2pNative",
          "wpa_supplicant:I");

  private final AdbServer server;
  private final String named;
  private final String subject;
  private volatile Services services;

  /** The {@code subject}, such as {@code r1: phone}, starts each message. */
  AdbPhone(AdbServer server, String serial, String subject) {
    this.server = server;
    this.named = serial;
    this.subject = subject;
    services = new Services(server, serial, subject);
  }

  @Override
  public DeviceInfo describe() throws IOException {
    Inspection phone = Inspection.of(services);
    String problem = phone.problem();
    if (problem != null) {
      throw new UnavailableException(problem);
    }
    return phone.build().info(phone.unit(named));
  }

  @Override
  public Optional<String> seek(@Nullable DeviceInfo known) throws IOException {
    String last = services.serial();
    String found = new Search(server, named, known).from(last);
    services = new Services(server, found, subject);
    return found.equals(last) ? Optional.empty() : Optional.of(found);
  }

  @Override
  public boolean wireless() {
    return Serials.wireless(services.serial());
  }

  @Override
  public String route() {
    return server.sshRoute();
  }

  @Override
  public String identity() throws IOException {
    return Inspection.of(services).identity();
  }

  @Override
  public String directory() throws IOException {
    shell().require("mkdir", "-p", DIRECTORY);
    return DIRECTORY;
  }

  @Override
  public void push(Path local, String remote) throws IOException {
    new Sync(services).push(local, remote);
  }

  @Override
  public void pull(String remote, Path local, long maxBytes) throws IOException {
    new Sync(services).pull(remote, local, maxBytes);
  }

  @Override
  public Output run(List<String> command, Duration deadline) throws IOException {
    return shell().run(command, deadline);
  }

  @Override
  public DeviceProcess startRunner(String jar, List<String> arguments) throws IOException {
    // Without its jar, app_process aborts and leaves a crash report on the phone.
    shell().require("ls", jar);
    List<String> command = new ArrayList<>(List.of("app_process", "/", "eacc.runner.Main"));
    command.addAll(arguments);
    if (new Build(shell().require("getprop")).api() <= ANDROID_6 && hasBootImage()) {
      // These have no JIT, and the shell may not write the system's cache of compiled code. Without
      // a cache of its own the runner is interpreted, which is no measure of what an app can do.
      shell().require("mkdir", "-p", DIRECTORY + "/dalvik-cache");
      DeviceProcess compiled =
          start(List.of("CLASSPATH=" + jar, "ANDROID_DATA=" + DIRECTORY), command);
      if (greets(compiled)) {
        return compiled;
      }
      compiled.close();
      // The refused cache holds a copy of the boot image.
      shell().require("rm", "-rf", DIRECTORY + "/dalvik-cache");
    }
    DeviceProcess process = start(List.of("CLASSPATH=" + jar), command);
    greets(process);
    return process;
  }

  @Override
  public DeviceProcess startScript(String script, List<String> arguments) throws IOException {
    return shell().start("set -- " + Scriptable.quote(arguments) + "; " + script);
  }

  private DeviceProcess start(List<String> assignments, List<String> command) throws IOException {
    return shell()
        .start("export " + Scriptable.quote(assignments) + "; exec " + Scriptable.quote(command));
  }

  /**
   * Without this, a runtime with an empty cache first compiles all of Android, for many minutes.
   */
  private boolean hasBootImage() throws IOException {
    List<String> look = List.of("sh", "-c", "ls \"$ANDROID_ROOT\"/framework/*/boot.art");
    return run(look, services.patience()).exitCode() == 0;
  }

  /** Waits until the runner speaks or ends, and tells which. Its output stays unread. */
  private boolean greets(DeviceProcess runner) throws IOException {
    try {
      runner.output().mark(DeviceProcess.MOST_SKIPPED + 1);
      boolean found =
          Threads.within(
              SLOW, "its start", () -> runner.skipPast(Protocol.PREFIX, new StringBuilder()));
      runner.output().reset();
      return found;
    } catch (IOException e) {
      runner.close();
      throw services.failure("the runner did not start", e);
    }
  }

  @Override
  public SocketChannel connect(int port) throws IOException {
    return services.open("tcp:" + port).channel();
  }

  @Override
  public String systemLog() throws IOException {
    List<String> command = new ArrayList<>(List.of("logcat", "-v", "threadtime", "-t", "5000"));
    command.addAll(LOG_TAGS);
    command.add("*:S");
    return run(command, services.patience())
        .text()
        .replaceAll("(?i)\\b(passphrase|psk)([=:] ?)(\"[^\"\n]*\"|\\S+)", "$1$2(removed)");
  }

  @Override
  public void remove() throws IOException {
    shell().require("rm", "-rf", DIRECTORY);
    if (hasCompanion()) {
      // Before Android 7, pm's exit code says nothing.
      String answer = run(List.of("pm", "uninstall", COMPANION), SLOW).text().strip();
      if (hasCompanion()) {
        throw new UnavailableException(
            services.label()
                + ": could not uninstall "
                + COMPANION
                + " ("
                + answer
                + "). Do so in Settings");
      }
    }
  }

  private PhoneShell shell() {
    return new PhoneShell(services);
  }

  private boolean hasCompanion() throws IOException {
    return run(List.of("pm", "path", COMPANION), SLOW).text().contains("package:");
  }

  @Override
  public void close() {
    server.close();
  }
}
