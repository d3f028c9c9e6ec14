package eacc.cli.standin;

import eacc.testing.Programs;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A real adb server on a private loopback port, and the stand-in phones that are attached to it.
 */
public final class PhoneLab implements AutoCloseable {
  private final Path folder;
  private final InetSocketAddress address;
  private final Process server;
  private final Thread exitHook;
  private final List<StandInPhone> phones = new CopyOnWriteArrayList<>();

  private final List<Socket> reserved = new CopyOnWriteArrayList<>();
  private volatile boolean replaced;

  /** Something to wait for. */
  public interface Condition {
    boolean holds() throws IOException;
  }

  private PhoneLab(Path adb) throws IOException {
    folder = Files.createTempDirectory("eacc-lab");
    address = new InetSocketAddress(InetAddress.getLoopbackAddress(), freePort());
    ProcessBuilder builder =
        new ProcessBuilder(adb.toString(), "-L", "tcp:" + address.getPort(), "server", "nodaemon");
    builder.environment().putAll(environment());
    builder.environment().put("HOME", folder.toString());
    builder.redirectErrorStream(true).redirectOutput(folder.resolve("server.log").toFile());
    server = builder.start();
    exitHook = new Thread(server::destroyForcibly);
    Runtime.getRuntime().addShutdownHook(exitHook);
  }

  /** Starts a server with no phones, or skips the test if adb or enjarify is missing. */
  public static PhoneLab start() throws IOException {
    Programs.require("enjarify");
    Programs.require("flock");
    PhoneLab lab = new PhoneLab(Programs.require("adb"));
    await("the adb server to listen", lab::listens);
    return lab;
  }

  public static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  /** The variables that point eacc and adb at this server. */
  public Map<String, String> environment() {
    return environment(address.getPort());
  }

  /** A server that starts with these variables looks for no emulators, USB or mDNS devices. */
  public static Map<String, String> environment(int port) {
    return Map.of(
        "ADB_SERVER_SOCKET", "tcp:" + port,
        "ADB_LOCAL_TRANSPORT_MAX_PORT", "5554",
        "ADB_EMU", "0",
        "ADB_USB", "0",
        "ADB_MDNS", "0");
  }

  /**
   * Plugs a new phone in. adb knows it by {@link StandInPhone#serial()}, which is an address.
   *
   * @param serialNumber its {@code ro.serialno}
   */
  public StandInPhone attach(String serialNumber, Flavour flavour) throws IOException {
    StandInPhone phone = create(serialNumber, flavour);
    phone.plug();
    return phone;
  }

  /** Plugs in a phone whose user has not allowed USB debugging. */
  public StandInPhone attachUnauthorised(String serialNumber) throws IOException {
    StandInPhone phone = create(serialNumber, Flavour.CURRENT);
    phone.withholdAuthorisation();
    phone.plug();
    return phone;
  }

  private StandInPhone create(String serialNumber, Flavour flavour) throws IOException {
    FileSystem files = new FileSystem(folder.resolve(serialNumber), flavour, serialNumber);
    files.translateRunner();
    StandInPhone phone = new StandInPhone(this, flavour, files);
    phones.add(phone);
    return phone;
  }

  void connect(String serial, String state) throws IOException {
    await(
        serial + " to be listed as " + state,
        () -> {
          if (!ask("host:devices").contains(serial + "\t")) {
            ask("host:connect:" + serial);
          }
          return ask("host:devices").contains(serial + "\t" + state);
        });
  }

  /** Keeps any other program from getting a port that a run may still dial. */
  void keepUntilClosed(Socket reservation) {
    reserved.add(reservation);
  }

  /** Ends the server, as {@code adb kill-server} does. Whoever needs one next starts another. */
  public void killServer() throws IOException {
    replaced = true;
    ask("host:kill");
  }

  /** Makes the server forget a phone, whether or not it is still there. */
  public void disconnect(String serial) throws IOException {
    await(
        serial + " to be forgotten",
        () -> {
          ask("host:disconnect:" + serial);
          return !ask("host:devices").contains(serial + "\t");
        });
  }

  /** Returns the server's whole answer, with its status and length. */
  public String ask(String request) throws IOException {
    try (Socket socket = new Socket(address.getAddress(), address.getPort())) {
      socket.setSoTimeout(60_000);
      String framed = String.format(Locale.ROOT, "%04x%s", request.length(), request);
      socket.getOutputStream().write(framed.getBytes(StandardCharsets.UTF_8));
      return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private boolean listens() throws IOException {
    if (!server.isAlive()) {
      throw new IOException("adb ended: " + Files.readString(folder.resolve("server.log")));
    }
    try {
      return ask("host:version").startsWith("OKAY");
    } catch (IOException e) {
      return false;
    }
  }

  /** Polls for two minutes at most. */
  public static void await(String what, Condition condition) throws IOException {
    long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(2);
    while (!condition.holds()) {
      if (System.nanoTime() > end) {
        throw new AssertionError("waited in vain for " + what);
      }
      try {
        Thread.sleep(10);
      } catch (InterruptedException e) {
        throw new InterruptedIOException("while waiting for " + what);
      }
    }
  }

  @Override
  public void close() throws IOException {
    phones.forEach(StandInPhone::switchOff);
    reserved.forEach(StandInPhone::closeQuietly);
    server.destroyForcibly().onExit().join();
    if (replaced) {
      StandInPhone.closeQuietly(this::killServer);
    }
    Runtime.getRuntime().removeShutdownHook(exitHook);
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    }
  }
}
