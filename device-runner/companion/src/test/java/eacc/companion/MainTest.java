package eacc.companion;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import android.content.Context;
import android.content.ContextWrapper;
import android.os.Bundle;
import eacc.companion.control.Server;
import eacc.runner.control.Message;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.robolectric.annotation.Config;
import org.robolectric.shadows.ShadowPowerManager;

/** The whole app, from its start to its end, over real sockets. */
public class MainTest extends OnAndroid {
  private static final String SHA256_OF_ABC =
      "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";
  private static final String CREATE = "create name=" + NAME + " passphrase=open+sesame";

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private final CompletableFuture<Bundle> status = new CompletableFuture<>();
  private final CompletableFuture<Bundle> result = new CompletableFuture<>();
  private Context installed;

  @Before
  public void install() throws IOException {
    Path apk = Files.writeString(folder.newFile().toPath(), "abc");
    installed =
        new ContextWrapper(context) {
          @Override
          public String getPackageCodePath() {
            return apk.toString();
          }
        };
  }

  @Test
  public void itHoldsTheLocksAndTheGroupUntilTheHostHangsUp() throws Exception {
    try (Socket host = connect(start())) {
      Message hello = ask(host, "hello token=secret");
      assertThat(hello.text("build")).isEqualTo(SHA256_OF_ABC);
      assertThat(hello.text("denied")).isEmpty();
      assertThat(exchange(host, CREATE)).endsWith(" address=" + ShadowDirect.OWNER_ADDRESS);
      assertThat(ShadowPowerManager.getLatestWakeLock().isHeld()).isTrue();
      assertThat(wifi.getActiveLockCount()).isEqualTo(1);
      try (Socket runner = connect(hello.integer("gauge"))) {
        assertThat(new String(runner.getInputStream().readAllBytes(), US_ASCII))
            .isEqualTo("battery\n");
      }
    }
    assertThat(result.get(1, MINUTES).getString("error")).isNull();
    assertEverythingIsUndone();
  }

  @Test
  @Config(sdk = 35)
  public void callersWithoutTheTokenGetNothingAndKeepNobodyOut() throws Exception {
    int port = start();
    try (Socket silent = connect(port)) {
      for (String line : new String[] {"hello token=wrong", "hello", CREATE, "hello %zz =", ""}) {
        try (Socket stranger = connect(port)) {
          assertThat(exchange(stranger, line)).isNull();
        }
      }
      assertThat(direct.requests).isZero();
      try (Socket host = connect(port)) {
        assertThat(ask(host, "hello token=secret").type()).isEqualTo("ok");
        assertThat(exchange(silent, "hello token=secret")).as("a second use").isNull();
        assertThat(ask(host, "create name=bad passphrase=x").text("text")).contains("DIRECT-");
        assertThat(ask(host, "end").type()).isEqualTo("ok");
        assertEverythingIsUndone();
      }
    }
  }

  @Test
  @Config(sdk = 35)
  public void aHostThatHangsUpCutsARequestShort() throws Exception {
    direct.neverForms = true;
    try (Socket host = connect(start())) {
      ask(host, "hello token=secret");
      host.getOutputStream().write((CREATE + "\n").getBytes(US_ASCII));
      Deadline deadline = new Deadline(MINUTES.toMillis(1));
      while (direct.groupName() == null) {
        assertThat(deadline.pause()).isTrue();
      }
    }
    result.get(1, MINUTES);
    assertEverythingIsUndone();
  }

  @Test
  @Config(sdk = 22)
  public void aHostThatFallsSilentIsGivenUp() throws Exception {
    AndroidHandset handset = new AndroidHandset(installed, PATIENT);
    // Before the silence starts, which on a busy machine would cut the request short.
    handset.create(NAME, PASSPHRASE, 0);
    assertThat(direct.requests).isPositive();
    assertThat(direct.groupName()).isNotNull();
    Server server = new Server(handset, "secret", 1_500);
    try (Socket host = connect(server.port())) {
      host.getOutputStream().write("hello token=secret\n".getBytes(US_ASCII));
      server.run();
      assertThat(new String(host.getInputStream().readAllBytes(), US_ASCII))
          .startsWith("ok build=");
      assertEverythingIsUndone();
    }
  }

  private void assertEverythingIsUndone() {
    assertThat(direct.groupName()).isNull();
    assertThat(ShadowPowerManager.getLatestWakeLock().isHeld()).isFalse();
    assertThat(wifi.getActiveLockCount()).isZero();
  }

  private int start() throws Exception {
    Bundle arguments = new Bundle();
    arguments.putString("token", "secret");
    new Main() {
      @Override
      public Context getTargetContext() {
        return installed;
      }

      @Override
      public void sendStatus(int code, Bundle sent) {
        status.complete(sent);
      }

      @Override
      public void finish(int code, Bundle sent) {
        status.complete(sent);
        result.complete(sent);
      }
    }.onCreate(arguments);
    return Integer.parseInt(status.get(1, MINUTES).getString("port"));
  }

  private static Socket connect(int port) throws IOException {
    Socket socket = new Socket(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port);
    socket.setSoTimeout(60_000);
    return socket;
  }

  private static Message ask(Socket socket, String line) throws IOException {
    return Message.parse(exchange(socket, line));
  }

  private static String exchange(Socket socket, String line) throws IOException {
    socket.getOutputStream().write((line + "\n").getBytes(US_ASCII));
    return new BufferedReader(new InputStreamReader(socket.getInputStream(), US_ASCII)).readLine();
  }
}
