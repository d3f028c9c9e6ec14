package eacc.cli.device.local;

import eacc.analysis.model.BadInputException;
import eacc.analysis.model.DeviceInfo;
import eacc.analysis.model.LabInfo;
import eacc.cli.device.DeviceProcess;
import eacc.cli.device.Threads;
import eacc.cli.device.Transport;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A virtual device: a temporary folder, and one small JVM on the runner's jar. */
public final class LocalTransport implements Transport {
  private static final String HEAP_VARIABLE = "EACC_DEVICE_HEAP";
  private static final int CONNECT_MILLIS = 15_000;

  private final String name;
  private final @Nullable LabInfo lab;
  private final List<String> launcher;
  private @Nullable Scratch folder;

  public LocalTransport(String name) {
    this(name, List.of(), null);
  }

  /** A device whose runner starts through a launcher, such as {@code ip netns exec NAME}. */
  public LocalTransport(String name, List<String> launcher, @Nullable LabInfo lab) {
    this.name = name;
    this.lab = lab;
    this.launcher = launcher;
  }

  @Override
  public DeviceInfo describe() {
    return new DeviceInfo(
        lab == null ? "virtual" : "virtual, over " + lab.words(),
        System.getProperty("os.name") + ", Java " + System.getProperty("java.version"),
        System.getProperty("os.version") + " " + System.getProperty("os.arch"),
        true,
        lab,
        null);
  }

  @Override
  public String identity() throws IOException {
    return "virtual " + directory();
  }

  @Override
  public synchronized String directory() throws IOException {
    if (folder == null) {
      folder = Scratch.create();
    }
    return folder.path().toString();
  }

  @Override
  public void push(Path local, String remote) throws IOException {
    Files.copy(local, Path.of(remote), StandardCopyOption.REPLACE_EXISTING);
  }

  @Override
  public void pull(String remote, Path local, long maxBytes) throws IOException {
    if (Files.size(Path.of(remote)) > maxBytes) {
      throw new IOException(remote + " holds more than " + maxBytes + " bytes");
    }
    Files.copy(Path.of(remote), local, StandardCopyOption.REPLACE_EXISTING);
  }

  @Override
  public Output run(List<String> command, Duration deadline) throws IOException {
    return HostProgram.run(new ProcessBuilder(command), deadline);
  }

  @Override
  public DeviceProcess startRunner(String jar, List<String> arguments) throws IOException {
    if (!Files.exists(Path.of(jar))) {
      throw new NoSuchFileException(jar);
    }
    List<String> words = new ArrayList<>();
    // The device's name serves only to tell the processes apart in a listing.
    words.addAll(List.of("-Deacc.device=" + name, "-Xmx" + heap(), "-cp", jar, "eacc.runner.Main"));
    words.addAll(arguments);
    ProcessBuilder runner = Jvm.with(words).redirectErrorStream(true);
    runner.command().addAll(0, launcher);
    Process process = runner.start();
    return DeviceProcess.of(
        process.getInputStream(), process.getOutputStream(), () -> kill(process));
  }

  /** A virtual device has changed nothing that it must undo, and a frozen one reads no input. */
  private static void kill(Process runner) throws IOException {
    // The handle, since Process would close the pipe, and so wait for a blocked write.
    runner.toHandle().destroyForcibly();
    Threads.within(Duration.ofSeconds(1), "ending the runner", runner::waitFor);
  }

  @Override
  public SocketChannel connect(int port) throws IOException {
    return dial(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port));
  }

  /** Returns a blocking connection from the host itself. */
  public static SocketChannel dial(InetSocketAddress address) throws IOException {
    SocketChannel channel = SocketChannel.open();
    try {
      channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
      channel.socket().connect(address, CONNECT_MILLIS);
      return channel;
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }

  @Override
  public String systemLog() {
    return "";
  }

  @Override
  public synchronized void remove() {
    if (folder != null) {
      folder.close();
      folder = null;
    }
  }

  @Override
  public void close() {
    remove();
  }

  private static String heap() {
    String heap = System.getenv().getOrDefault(HEAP_VARIABLE, "128m");
    if (!heap.matches("[1-9][0-9]{0,5}[mMgG]")) {
      throw new BadInputException(
          HEAP_VARIABLE + " is \"" + heap + "\"; give a size such as 32m or 1g");
    }
    return heap;
  }
}
