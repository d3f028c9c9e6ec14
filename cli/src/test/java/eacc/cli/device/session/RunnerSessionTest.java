package eacc.cli.device.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eacc.analysis.model.Sha256;
import eacc.analysis.results.ClockOffset;
import eacc.cli.device.DeviceProcess;
import eacc.cli.device.Transport;
import eacc.cli.device.UnavailableException;
import eacc.cli.device.local.LocalTransport;
import eacc.runner.control.Message;
import eacc.testing.Programs;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class RunnerSessionTest {
  private final Transport device = new LocalTransport("r1");
  private final AtomicInteger pushes = new AtomicInteger();
  private final List<DeviceProcess> started = new ArrayList<>();

  @AfterEach
  void removeDevice() {
    device.close();
  }

  @Test
  void anOldRunnerIsReplacedAndACurrentOneIsKept() throws IOException {
    Path jar = Files.copy(RunnerJar.bundled().path(), Path.of(device.directory(), "runner.jar"));
    try (FileSystem zip = FileSystems.newFileSystem(jar)) {
      Files.writeString(zip.getPath("of-another-build"), "");
    }
    try (RunnerSession session = RunnerSession.open("r1", device, "test")) {
      assertThat(session.pushed()).isTrue();
      assertThat(jar).hasSameBinaryContentAs(RunnerJar.bundled().path());
    }
    try (RunnerSession session = RunnerSession.open("r1", device, "test")) {
      assertThat(session.pushed()).isFalse();
    }
  }

  @Test
  void pushesThatBreakOffAreNoticedAndRetried(@TempDir Path folder) throws IOException {
    try (RunnerSession session = RunnerSession.open("r1", breakingEvery(2), "test")) {
      assertThat(pushes).hasValue(2);

      Path file = Files.writeString(folder.resolve("lecture"), "0123456789");
      session.provide(file, 10, Sha256.of(file), "input-0");
      assertThat(Path.of(device.directory(), "input-0")).hasContent("0123456789");
      assertThat(pushes).hasValue(4);

      session.provide(file, 10, Sha256.of(file), "input-0");
      assertThat(pushes).hasValue(4);
    }
  }

  @Test
  void pushingIsGivenUpAfterThreeTries() {
    assertThatThrownBy(() -> RunnerSession.open("r1", breakingEvery(1), "test"))
        .isInstanceOf(UnavailableException.class)
        .hasMessageContaining("r1: the runner did not start after 3 pushes");
  }

  @Test
  void aSecondUserIsRefusedByTheFirstsNameAndDisturbsNothing() throws IOException {
    try (RunnerSession first = RunnerSession.open("r1", device, "eacc run of \"night\"")) {
      assertThatThrownBy(() -> RunnerSession.open("r1", device, "second"))
          .isInstanceOf(UnavailableException.class)
          .hasMessageContaining(
              "r1 is in use by eacc run of \"night\" (process " + ProcessHandle.current().pid());

      assertThatThrownBy(() -> first.request(new Message("dance"))).hasMessageContaining("dance");
      ClockOffset clock = first.measureClock();
      long before = System.nanoTime();
      long read = first.request(new Message("clock")).whole("nanos") - clock.offsetNanos();
      assertThat(read)
          .isBetween(before - clock.roundTripNanos(), System.nanoTime() + clock.roundTripNanos());
    }
  }

  @Test
  void aRunnerThatOutlivesItsConnectionIsKilledAndReplaced() throws IOException {
    Programs.require("kill");
    Transport deaf =
        proxy(
            Transport.class,
            (proxy, method, arguments) ->
                method.getName().equals("startRunner")
                    ? unclosable((DeviceProcess) forward(device, method, arguments))
                    : forward(device, method, arguments));
    RunnerSession first = RunnerSession.open("r1", deaf, "test");
    String nonce = first.request(new Message("nonce")).text("nonce");

    try (RunnerSession second = first.reopen("test")) {
      assertThat(second.request(new Message("nonce")).text("nonce")).isNotEqualTo(nonce);
    } finally {
      started.forEach(DeviceProcess::close);
    }
  }

  @Test
  void removingWhatHasGoneSucceeds() throws IOException {
    Path folder = Path.of(device.directory());
    Files.delete(folder);
    device.remove();
    device.remove();
    assertThat(folder).doesNotExist();
  }

  /** The device, behind a link that silently halves the first push and each {@code n}th after. */
  private Transport breakingEvery(int n) {
    return proxy(
        Transport.class,
        (proxy, method, arguments) -> {
          if (method.getName().equals("push") && pushes.getAndIncrement() % n == 0) {
            byte[] whole = Files.readAllBytes((Path) arguments[0]);
            Files.write(Path.of((String) arguments[1]), Arrays.copyOf(whole, whole.length / 2));
            return null;
          }
          return forward(device, method, arguments);
        });
  }

  private DeviceProcess unclosable(DeviceProcess process) {
    started.add(process);
    return proxy(
        DeviceProcess.class,
        (proxy, method, arguments) ->
            method.getName().equals("close") ? null : forward(process, method, arguments));
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  private static Object forward(Object target, Method method, Object[] arguments) throws Throwable {
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }
}
