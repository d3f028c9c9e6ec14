package eacc.cli.device.ssh;

import eacc.analysis.model.Device;
import eacc.analysis.model.DeviceInfo;
import eacc.cli.device.DeviceProcess;
import eacc.cli.device.Scriptable;
import eacc.cli.device.Transport;
import eacc.cli.device.UnavailableException;
import java.io.IOException;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A device that is a folder, and a JVM, on a Linux machine. */
final class LinuxMachine implements Transport, Scriptable {
  // Not under the home: labs mount that over the very network that a trial measures.
  private static final String FACTS =
      """
      line() { printf '%s\\n' "$1"; }
      first() { for f; do [ -r "$f" ] && tr -d '\\000\\n' <"$f" && return; done; }
      line "${EACC_HOME:-/var/tmp/eacc-$(id -u)}"
      line "$(uname -n) $(first /etc/machine-id /proc/sys/kernel/random/boot_id)"
      model=$(first /sys/firmware/devicetree/base/model /sys/class/dmi/id/product_name)
      line "${model:-$(uname -m)}"
      system=$([ -r /etc/os-release ] && . /etc/os-release && line "$PRETTY_NAME")
      line "${system:-$(uname -s)}"
      uname -r
      line "$HOME"
      if [ -d /sys/module/mac80211_hwsim ]; then line emulated; else line real; fi
      line "$(first /sys/firmware/devicetree/base/serial-number /etc/machine-id)"
      """;

  private static final String MAKE_FOLDER =
      """
      umask 077
      mkdir -p -- "$1" || exit
      if [ -L "$1" ] || [ ! -O "$1" ]; then
        echo "$1 is a link or another user's; remove it, or set EACC_HOME there"; exit 1
      fi
      mkdir -p -- "$2"
      """;

  // The command is ended when the host drops the connection, as it does at the deadline.
  private static final String RUN =
      """
      exec 3<&0
      (exec "$@" 3<&-) </dev/null & command=$!
      (read -r _ <&3; kill $command) >/dev/null 2>&1 & watcher=$!
      wait $command 2>/dev/null; status=$?
      kill $watcher 2>/dev/null
      exit $status
      """;

  // A JVM prints these variables, proxy passwords included, and their options would alter rates.
  private static final String JAVA =
      "unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS; exec \"$@\"";

  private final Logins logins;
  private final RemoteShell shell;
  private final String java;
  private final String base;
  private final String folder;
  private final String machine;
  private volatile DeviceInfo info;
  private volatile boolean javaChecked;

  private LinuxMachine(Device device, Logins logins, List<String> facts) {
    this.logins = logins;
    shell = new RemoteShell(logins);
    String home = facts.get(5);
    java = inHome(Objects.requireNonNullElse(device.access().java(), "java"), home);
    base = inHome(facts.get(0), home);
    folder = base + "/" + folderName(device.name());
    machine = facts.get(1);
    info = info(facts);
  }

  static LinuxMachine open(Device device, Logins logins) throws IOException {
    return new LinuxMachine(device, logins, facts(logins));
  }

  private static List<String> facts(Logins logins) throws IOException {
    String text = new RemoteShell(logins).ask("reading the system's name", FACTS);
    List<String> facts = text.lines().toList();
    if (facts.size() != 8) {
      throw new UnavailableException(
          logins.name() + " does not answer like a Linux machine: " + text.strip());
    }
    if (!facts.get(0).matches("~?/.*")) {
      throw new UnavailableException(logins.name() + ": make EACC_HOME an absolute path");
    }
    return facts;
  }

  private static DeviceInfo info(List<String> facts) {
    boolean emulated = facts.get(6).equals("emulated");
    String marks = facts.get(7);
    DeviceInfo.Unit unit = emulated || marks.isEmpty() ? null : DeviceInfo.Unit.of(marks, null);
    return new DeviceInfo(facts.get(2), facts.get(3), facts.get(4), emulated, null, unit);
  }

  private static String inHome(String path, String home) {
    return path.startsWith("~/") ? home + path.substring(1) : path;
  }

  /** A plain name that differs for different devices. */
  static String folderName(String device) {
    if (device.matches("\\w[\\w-]{0,39}")) {
      return device;
    }
    return "device." + UUID.nameUUIDFromBytes(device.getBytes(StandardCharsets.UTF_8));
  }

  @Override
  public DeviceInfo describe() {
    return info;
  }

  /** Each login resolves the machine's name anew, so a new address may show there too. */
  @Override
  public Optional<String> seek(@Nullable DeviceInfo known) throws IOException {
    if (known != null) {
      logins.reconfigure();
      info = info(facts(logins));
    }
    return Optional.empty();
  }

  @Override
  public String route() {
    return logins.route();
  }

  @Override
  public String identity() {
    return "ssh " + machine + " " + folder;
  }

  @Override
  public String directory() throws IOException {
    // The first step of a deployment, so a machine that cannot run the jar is left untouched.
    if (!javaChecked) {
      JavaCheck.require(
          logins.name(), java, shell.run(java, JAVA, List.of(java, "-version"), RemoteShell.BRIEF));
      javaChecked = true;
    }
    shell.ask("creating " + folder, MAKE_FOLDER, base, folder);
    return folder;
  }

  @Override
  public void push(Path local, String remote) throws IOException {
    shell.push(local, remote);
  }

  @Override
  public void pull(String remote, Path local, long maxBytes) throws IOException {
    shell.pull(remote, local, maxBytes);
  }

  @Override
  public Output run(List<String> command, Duration deadline) throws IOException {
    return shell.run(command.get(0), RUN, command, deadline);
  }

  @Override
  public DeviceProcess startRunner(String jar, List<String> arguments) throws IOException {
    List<String> command =
        new ArrayList<>(List.of(java, "-XX:+UseSerialGC", "-cp", jar, "eacc.runner.Main"));
    command.addAll(arguments);
    return startScript(JAVA, command);
  }

  @Override
  public DeviceProcess startScript(String script, List<String> arguments) throws IOException {
    return RemoteProcess.start(logins, script, arguments);
  }

  @Override
  public SocketChannel connect(int port) throws IOException {
    try {
      return logins.forward("127.0.0.1", port);
    } catch (Login.Declined e) {
      throw new IOException(logins.name() + ": port " + port + ": " + e.getMessage(), e);
    }
  }

  @Override
  public String systemLog() throws IOException {
    // The kernel's warnings alone: other logs of a shared machine do not belong in results.
    return shell.ask("reading the kernel's log", "dmesg -l err,warn 2>/dev/null | tail -n 50");
  }

  @Override
  public void remove() throws IOException {
    shell.ask(
        "removing " + folder,
        """
        [ ! -L "$1" ] && [ -O "$1" ] || exit 0
        rm -rf -- "$2" || exit
        rmdir -- "$1" 2>/dev/null || :
        """,
        base,
        folder);
  }

  @Override
  public void close() {
    logins.close();
  }
}
