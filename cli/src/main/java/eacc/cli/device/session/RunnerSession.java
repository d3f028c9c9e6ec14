package eacc.cli.device.session;

import eacc.analysis.model.Access;
import eacc.analysis.model.Plugin;
import eacc.analysis.model.Sha256;
import eacc.analysis.results.ClockOffset;
import eacc.cli.device.DeviceProcess;
import eacc.cli.device.Threads;
import eacc.cli.device.Transport;
import eacc.cli.device.UnavailableException;
import eacc.cli.plugin.PluginCache;
import eacc.runner.control.Message;
import eacc.runner.control.Protocol;
import eacc.runner.plugin.PluginFault;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** A current runner on one device, reserved for this host. Safe from any thread. */
public final class RunnerSession implements Closeable {
  /** How long a runner may take over a request that involves no file and no other device. */
  public static final Duration PATIENCE = Duration.ofSeconds(10);

  static final Conversation.Peer RUNNER =
      new Conversation.Peer(
          "the runner", Protocol.PREFIX, "clock", Duration.ofSeconds(2), PATIENCE);

  /** An old phone compiles all of a plug-in when it first loads it. */
  private static final Duration LOADING = Duration.ofMinutes(5);

  private static final String JAR = "/runner.jar";
  private static final int PUSHES = 3;
  private static final int CLOCK_EXCHANGES = 7;
  private static final int BUSY_TRIES = 3;
  private static final Duration BUSY_PAUSE = Duration.ofMillis(500);
  private static final long SLOWEST_BYTES_PER_SECOND = 500_000;

  private final String device;
  private final Transport transport;
  private final String directory;
  private final boolean pushed;
  private final Conversation conversation;
  private final Message hello;
  private final Set<String> provided = ConcurrentHashMap.newKeySet();

  private String claim = "";
  private volatile boolean done;
  private volatile @Nullable String failure;

  private RunnerSession(String device, Transport transport, String directory, boolean pushed)
      throws IOException {
    this.device = device;
    this.transport = transport;
    this.directory = directory;
    this.pushed = pushed;
    DeviceProcess process = transport.startRunner(directory + JAR, List.of(directory));
    conversation = new Conversation(device, RUNNER, process, this::notice);
    try {
      hello = conversation.greeting();
    } catch (IOException e) {
      conversation.close();
      throw e;
    }
  }

  /**
   * Starts the runner on a device, after pushing it if it is missing, damaged or of another build.
   * Closing the session leaves the transport open.
   *
   * @param device its name, for messages
   * @param purpose such as {@code eacc deploy}: what a second user of the device is told
   */
  public static RunnerSession open(String device, Transport transport, String purpose)
      throws IOException {
    return open(device, transport, purpose, null);
  }

  /** Replaces this session with a new one. If its runner is still there, frozen, it is killed. */
  public RunnerSession reopen(String purpose) throws IOException {
    close();
    return open(device, transport, purpose, this);
  }

  private static RunnerSession open(
      String device, Transport transport, String purpose, @Nullable RunnerSession previous)
      throws IOException {
    RunnerJar jar = RunnerJar.bundled();
    String problem = "";
    for (int pushes = 0; pushes <= PUSHES; pushes++) {
      // Outside the retries: pushing again cannot help a device that is not there.
      String directory = transport.directory();
      RunnerSession session = null;
      try {
        if (pushes > 0) {
          transport.push(jar.path(), directory + JAR);
        }
        session = start(device, transport, directory, pushes > 0, previous);
        if (!session.busy()) {
          session.accept(jar, purpose);
          return session;
        }
      } catch (IOException e) {
        problem = Causes.describe(e).replace(device + ": ", "");
      }
      leave(session);
    }
    throw new UnavailableException(
        device
            + ": the runner did not start after "
            + PUSHES
            + " pushes: "
            + problem
            + "\nCheck the device's connection and free space; \"eacc doctor\" tests each step.");
  }

  /** Fails if another host is using the device. Pushes nothing. */
  public static void requireIdle(String device, Transport transport) throws IOException {
    String directory = transport.directory();
    RunnerSession session = null;
    try {
      session = start(device, transport, directory, false, null);
    } catch (IOException missingOrBroken) {
      // Then nobody is using it.
    }
    leave(session);
  }

  /** Asks a busy device again: a runner whose host has just gone holds its lock a moment longer. */
  private static RunnerSession start(
      String device,
      Transport transport,
      String directory,
      boolean pushed,
      @Nullable RunnerSession previous)
      throws IOException {
    for (int tries = 1; ; tries++) {
      RunnerSession session = new RunnerSession(device, transport, directory, pushed);
      if (!session.busy() || tries == BUSY_TRIES) {
        return session;
      }
      session.close();
      if (previous != null && tries == BUSY_TRIES - 1) {
        previous.killIfHolder(session.said("owner"));
      }
      LockSupport.parkNanos(BUSY_PAUSE.toNanos());
    }
  }

  /** Closes a session that is not wanted. Fails after Ctrl-C, or if another host has the device. */
  private static void leave(@Nullable RunnerSession session) throws IOException {
    if (session != null) {
      session.close();
    }
    if (Thread.currentThread().isInterrupted()) {
      throw Threads.interrupted();
    }
    if (session != null && session.busy()) {
      String owner = session.said("owner");
      throw new UnavailableException(
          session.device
              + " is in use by "
              + (owner.isBlank() ? "another eacc" : Causes.quote(owner))
              + ". Wait for that to end, or stop it. A runner that has lost its host ends within"
              + " two minutes.");
    }
  }

  /** How long to allow for hashing or preparing so many bytes on a slow device. */
  public static Duration patienceFor(long bytes) {
    return PATIENCE.plusSeconds(bytes / SLOWEST_BYTES_PER_SECOND);
  }

  /** Whether the runner had to be pushed; false if the device's own was current. */
  public boolean pushed() {
    return pushed;
  }

  public String javaVersion() {
    return Causes.quote(said("java"));
  }

  public Reply request(Message request) throws IOException {
    return request(request, PATIENCE);
  }

  /** Returns the {@code ok} reply. After an {@code error} reply the session is still usable. */
  public Reply request(Message request, Duration patience) throws IOException {
    return check(request, conversation.ask(request, patience).message());
  }

  /** Measures the device's clock by the quickest of several exchanges. */
  public ClockOffset measureClock() throws IOException {
    ClockOffset best = new ClockOffset(0, Long.MAX_VALUE);
    Message request = new Message("clock");
    for (int i = 0; i < CLOCK_EXCHANGES; i++) {
      long asked = System.nanoTime();
      Conversation.Answer answer = conversation.ask(request, PATIENCE);
      long nanos = check(request, answer.message()).whole("nanos");
      long roundTrip = answer.nanos() - asked;
      if (roundTrip < best.roundTripNanos()) {
        best = new ClockOffset(nanos - (asked + roundTrip / 2), roundTrip);
      }
    }
    return best;
  }

  /** Makes the runner's {@code file} equal to {@code local}, pushing only if its hash differs. */
  public void provide(Path local, long bytes, String sha256, String file) throws IOException {
    Message hash = new Message("hash").with("file", file);
    String problem = "its hash differs from that of the original. Was that changed meanwhile?";
    for (int i = 0; !sha256.equals(request(hash, patienceFor(bytes)).optionalText("sha256")); i++) {
      if (i == PUSHES) {
        throw new IOException(device + ": could not push " + local + ": " + problem);
      }
      try {
        transport.push(local, directory + "/" + file);
      } catch (IOException e) {
        problem = Causes.describe(e);
      }
    }
  }

  /** Puts plug-ins on the device, unless this session has done so: as dex, if it is a phone. */
  public void provide(List<Plugin> plugins, Access access) throws IOException {
    for (Plugin plugin : plugins) {
      if (!provided.contains(plugin.jar())) {
        Path jar = access.adb() == null ? PluginCache.jar(plugin) : PluginCache.dex(plugin);
        provide(jar, Files.size(jar), Sha256.of(jar), plugin.jar());
        request(new Message("load").with("file", plugin.jar()), LOADING);
        provided.add(plugin.jar());
      }
    }
  }

  /** Copies one of the runner's files to the host. */
  public void pull(String file, Path local, long maxBytes) throws IOException {
    transport.pull(directory + "/" + file, local, maxBytes);
  }

  /** Forgets what the runner said about the previous trial. */
  public void forgetTrial() {
    done = false;
    failure = null;
  }

  /** Whether the runner has said that its trial is over. */
  public boolean done() {
    return done;
  }

  /** What the runner said went wrong in its trial; null if nothing. */
  public @Nullable String failure() {
    return failure;
  }

  /** Whether a failure is a fault in code, which another attempt would repeat. */
  public static boolean isFault(@Nullable String failure) {
    return PluginFault.isIn(failure) || (failure != null && failure.contains(Protocol.CRASHED));
  }

  /** The failure, if it is a fault of the policy, the workload or the runner; otherwise null. */
  public @Nullable String fault() {
    String text = failure;
    return isFault(text) ? text : null;
  }

  /** Why the runner can no longer be reached; null while it can. */
  public @Nullable String loss() {
    return conversation.ending();
  }

  /** What the runner's process lately printed besides its messages. */
  public String output() {
    return conversation.chatter();
  }

  @Override
  public void close() {
    conversation.close();
  }

  private boolean busy() {
    return hello.type().equals("busy");
  }

  /** A field of the runner's greeting; empty if it has none. */
  private String said(String key) {
    return Objects.requireNonNullElse(hello.optionalText(key), "");
  }

  private void accept(RunnerJar jar, String purpose) throws IOException {
    if (!hello.type().equals("hello")
        || !String.valueOf(Protocol.VERSION).equals(said("protocol"))
        || !jar.sha256().equals(said("build"))) {
      throw new IOException("the runner on the device differs from the one that was pushed");
    }

    claim = describeOwner(purpose);
    request(new Message("claim").with("owner", claim));
  }

  /** Only the held lock proves that the process id has not passed to another program. */
  private void killIfHolder(String owner) throws IOException {
    String pid = said("pid");
    if (owner.equals(claim) && pid.matches("[1-9][0-9]{1,9}")) {
      transport.run(List.of("kill", "-9", pid), PATIENCE);
    }
  }

  /** Names this process to a second one that wants the same device or folder. */
  public static String describeOwner(String purpose) {
    return purpose
        + " (process "
        + ProcessHandle.current().pid()
        + " of "
        + System.getProperty("user.name")
        + ", since "
        + LocalDateTime.now(ZoneId.systemDefault()).truncatedTo(ChronoUnit.SECONDS)
        + ")";
  }

  private Reply check(Message request, Message reply) throws IOException {
    if (!reply.type().equals("ok")) {
      if (isFault(text(reply))) {
        failure = text(reply);
      }
      throw new IOException(device + ": " + request.type() + " failed: " + text(reply));
    }
    return new Reply(device, reply);
  }

  private void notice(Message message) {
    if (message.type().equals("done")) {
      done = true;
    } else if (failure == null) {
      failure = text(message);
    }
  }

  private static String text(Message message) {
    return Causes.quote(Objects.requireNonNullElse(message.optionalText("text"), message.type()));
  }
}
