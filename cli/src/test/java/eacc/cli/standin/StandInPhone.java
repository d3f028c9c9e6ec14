package eacc.cli.standin;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Speaks adbd's wire protocol on loopback. It runs commands in a real shell that has only a phone's
 * programs, and its {@code app_process} executes the pushed dex, which enjarify translates.
 */
public final class StandInPhone {
  /** Ways in which a push leaves half a file. */
  public enum PushFault {
    DROPPED,
    REPORTED_AS_DONE
  }

  private static final Pattern START = Pattern.compile("start nanos=(-?\\d+)");

  private final PhoneLab lab;
  private final Flavour flavour;
  private final FileSystem files;

  /** Keeps the port while the phone is unplugged and nothing listens. */
  private volatile Socket reservation = reservePort();

  private final List<Wire> wires = new CopyOnWriteArrayList<>();
  private final List<Process> processes = new CopyOnWriteArrayList<>();
  private final List<String> pushes = new CopyOnWriteArrayList<>();
  private final Queue<PushFault> pushFaults = new ConcurrentLinkedQueue<>();
  private volatile ServerSocket listener;
  private volatile CompletableFuture<Void> accepting = CompletableFuture.completedFuture(null);
  private volatile boolean authorised = true;
  private volatile boolean stalled;
  private volatile Socket deadEnd;
  private volatile Long trialStartNanos;

  StandInPhone(PhoneLab lab, Flavour flavour, FileSystem files) throws IOException {
    this.lab = lab;
    this.flavour = flavour;
    this.files = files;
  }

  private static Socket reservePort() throws IOException {
    Socket socket = new Socket();
    socket.setReuseAddress(true);
    socket.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    return socket;
  }

  /** What adb calls it, and so what a testbed gives as {@code adb}. */
  public String serial() {
    return "127.0.0.1:" + reservation.getLocalPort();
  }

  public Flavour flavour() {
    return flavour;
  }

  /** The one folder on its PATH. */
  public Path bin() {
    return files.bin();
  }

  /** Where one of its absolute paths lies on this machine. */
  public Path file(String path) {
    return files.file(path);
  }

  /** Adds or replaces a program. The script sees {@code $PHONE} and {@code $ANDROID_API}. */
  public void tool(String name, String script) throws IOException {
    files.tool(name, script);
  }

  public void property(String name, String value) throws IOException {
    files.property(name, value);
  }

  /** Sets what {@code dumpsys} prints for a service. */
  public void dump(String service, String text) throws IOException {
    files.write("/" + service, text);
  }

  public void battery(int percent, boolean charging) throws IOException {
    files.battery(percent, charging);
  }

  /** Returns once the server lists it. */
  public void plug() throws IOException {
    ServerSocket opened = new ServerSocket();
    opened.setReuseAddress(true);
    opened.bind(reservation.getLocalSocketAddress());
    listener = opened;
    accepting = CompletableFuture.runAsync(() -> acceptAll(opened), StandInPhone::spawn);
    lab.connect(serial(), authorised ? "device" : "unauthorized");
  }

  /** Drops every stream, as pulling the cable does. Returns once the server has forgotten it. */
  public void unplug() throws IOException {
    cut();
    lab.disconnect(serial());
  }

  /** While unplugged, takes another port, as Wireless debugging does whenever it starts. */
  public void changePort() throws IOException {
    Socket old = reservation;
    reservation = reservePort();
    lab.keepUntilClosed(old);
  }

  /** While both are unplugged, gives each the other's serial, as a DHCP server may. */
  public void swapPorts(StandInPhone other) {
    Socket own = reservation;
    reservation = other.reservation;
    other.reservation = own;
  }

  /** Ends all that runs on it. It is then listed again, and boots until {@link #finishBooting}. */
  public void restart() throws IOException {
    losePower();
    lab.disconnect(serial());
    property("sys.boot_completed", "");
    plug();
  }

  public void finishBooting() throws IOException {
    property("sys.boot_completed", "1");
  }

  /** Makes mobile data its default network, so that it reaches no other device. */
  public void preferMobileData() throws IOException {
    deadEnd = reservePort();
    lab.keepUntilClosed(deadEnd);
  }

  /**
   * What its runner lists as its addresses. A test that adds one must keep it from being dialled.
   */
  String addresses() {
    return "wlan0%2F127.0.0.1%2F8" + (deadEnd == null ? "" : "%2Crmnet0%2F192.0.2.9%2F24");
  }

  /** The host's requests as they take effect on this phone. */
  String route(String requests) {
    return deadEnd == null
        ? requests
        : requests.replaceAll(
            "probe address=\\S+ port=\\d+",
            "probe address=127.0.0.1 port=" + deadEnd.getLocalPort());
  }

  /** Makes the server list it a second time, as with USB and Wi-Fi, and returns that serial. */
  public String attachAgain() throws IOException {
    String second = "localhost:" + reservation.getLocalPort();
    lab.connect(second, "device");
    return second;
  }

  /** While stalled, it accepts new streams and then neither reads nor answers. */
  public void stall(boolean on) {
    stalled = on;
  }

  public void spoilNextPush(PushFault fault) {
    pushFaults.add(fault);
  }

  /** The path of each push so far. */
  public List<String> pushes() {
    return List.copyOf(pushes);
  }

  /** Whether any command that it started still runs. */
  public boolean busy() {
    return processes.stream().anyMatch(Process::isAlive);
  }

  /** Whether the time has come at which its runner was last told to start a trial. */
  public boolean inTrial() {
    Long start = trialStartNanos;
    return start != null && System.nanoTime() - start > 0;
  }

  /** On Linux the runner's monotonic clock is this process's too. */
  void overhear(String requests) {
    Matcher start = START.matcher(requests);
    if (start.find()) {
      trialStartNanos = Long.valueOf(start.group(1));
    }
  }

  void withholdAuthorisation() {
    authorised = false;
  }

  boolean authorised() {
    return authorised;
  }

  PushFault pushed(String path) {
    pushes.add(path);
    return pushFaults.poll();
  }

  Process launch(String command) throws IOException {
    processes.removeIf(process -> !process.isAlive());
    Process process = files.shell(command).start();
    processes.add(process);
    return process;
  }

  void serve(String service, Channel channel) {
    String kind = service.substring(0, service.indexOf(':'));
    String argument = service.substring(kind.length() + 1);
    try (channel) {
      if (stalled) {
        channel.accept();
        channel.whenClosed().join();
      } else if (kind.equals("sync")) {
        new SyncService(this, channel).serve();
      } else if (kind.equals("tcp")) {
        splice(Integer.parseInt(argument), channel);
      } else if (kind.equals("exec") || kind.startsWith("shell")) {
        new ShellService(this, channel).serve(kind, argument);
      }
    } catch (IOException ignored) {
      // adbd tells of any failure by closing the stream.
    }
  }

  private static void splice(int port, Channel channel) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket.setTcpNoDelay(true);
      channel.accept();
      spawn(
          () -> {
            try (socket) {
              channel.transferTo(socket.getOutputStream());
            } catch (IOException e) {
              channel.close();
            }
          });
      byte[] buffer = new byte[16 * 1024];
      int count;
      while ((count = socket.getInputStream().read(buffer)) >= 0) {
        channel.write(Arrays.copyOf(buffer, count));
      }
    }
  }

  private void acceptAll(ServerSocket from) {
    try {
      while (true) {
        Wire wire = new Wire(from.accept(), this);
        wires.add(wire);
        spawn(wire);
      }
    } catch (IOException ignored) {
      // Unplugged.
    }
  }

  private void cut() {
    closeQuietly(listener);
    // The port stays open until the thread that waits on it has woken.
    accepting.join();
    wires.forEach(Wire::close);
    wires.clear();
  }

  void switchOff() {
    losePower();
    closeQuietly(reservation);
  }

  private void losePower() {
    List<ProcessHandle> started = processes.stream().flatMap(Process::descendants).toList();
    cut();
    started.forEach(ProcessHandle::destroyForcibly);
    processes.forEach(process -> process.destroyForcibly().onExit().join());
  }

  static void spawn(Runnable task) {
    Thread thread = new Thread(task, "stand-in phone");
    thread.setDaemon(true);
    thread.start();
  }

  static void closeQuietly(Closeable resource) {
    try {
      if (resource != null) {
        resource.close();
      }
    } catch (IOException ignored) {
      // It is closed either way.
    }
  }
}
