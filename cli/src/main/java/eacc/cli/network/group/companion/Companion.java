package eacc.cli.network.group.companion;

import eacc.analysis.model.Device;
import eacc.analysis.model.Sha256;
import eacc.cli.device.Scriptable;
import eacc.cli.device.Threads;
import eacc.cli.device.Transport;
import eacc.cli.device.UnavailableException;
import eacc.cli.device.session.Conversation;
import eacc.cli.network.group.Radio;
import eacc.runner.control.Message;
import eacc.runner.trial.Group;
import java.io.IOException;
import java.time.Duration;
import java.util.regex.Pattern;

/**
 * The companion app, running on one phone. Until it is closed it keeps the phone awake, serves
 * battery readings and takes the phone's part in a group.
 */
public final class Companion implements Radio {
  /** Above the companion's own limits, whose failures name the cause. */
  private static final Duration GROUP = Duration.ofSeconds(110);

  private static final Duration FAREWELL = Duration.ofSeconds(2);

  /** It undoes everything when its connection closes or falls silent. */
  private static final Conversation.Peer APP =
      new Conversation.Peer(
          "the companion app", "", "ping", Duration.ofSeconds(20), Duration.ofSeconds(20));

  private static final int FIRST_API_WITH_DIRECT_JOIN = 29;
  private static final Pattern IPV4 = Pattern.compile("[0-9]{1,3}(\\.[0-9]{1,3}){3}");

  private final Conversation connection;
  private final Device device;
  private final boolean wireless;
  private final String build;
  private final int api;
  private final int gaugePort;
  private final String deniedPermissions;

  private Companion(Conversation connection, Device device, boolean wireless, Message hello) {
    this.connection = connection;
    this.device = device;
    this.wireless = wireless;
    build = hello.text("build");
    api = hello.integer("api");
    gaugePort = hello.integer("gauge");
    deniedPermissions = hello.text("denied");
  }

  /** Whether this build of eacc holds the app. */
  public static boolean available() throws IOException {
    return Installer.bundledApk().isPresent();
  }

  /**
   * Starts the companion, installing it first unless the phone has this very build. That ends any
   * other run's companion there, so hold the runner's lock on the device first.
   */
  public static Companion start(Transport transport, Device device) throws IOException {
    byte[] apk =
        Installer.bundledApk()
            .orElseThrow(
                () ->
                    new UnavailableException(
                        device.name()
                            + " needs the companion app, which this eacc lacks because aapt2 could"
                            + " not run where it was built. Use an archive of eacc that was built"
                            + " on an x86-64 computer, or use \"join: existing\""));
    Installer installer = new Installer(transport, device.name());
    try {
      Companion installed = launch(transport, device);
      if (installed.build.equals(Sha256.of(apk))) {
        return installed.withPermissions(installer);
      }
      installed.close();
    } catch (Launch.NotStartedException e) {
      // It is absent or broken, and installing mends both.
    }
    installer.install(apk);
    try {
      return launch(transport, device).withPermissions(installer);
    } catch (Launch.NotStartedException e) {
      throw new UnavailableException(String.valueOf(e.getMessage()), e);
    }
  }

  /** Has the installed companion, if there is one, clear away what a killed one has left. */
  public static void clearLeftovers(Transport transport, Device device) throws IOException {
    try {
      launch(transport, device).close();
    } catch (Launch.NotStartedException e) {
      // It is absent or broken, so it has formed no group.
    }
  }

  /** The port on the phone's loopback address that serves battery readings. */
  public int gaugePort() {
    return gaugePort;
  }

  /** Whether it still answers. If not, it has left its group and a new one must be started. */
  public boolean alive() {
    try {
      ask(new Message(APP.keepAlive()), APP.patience());
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** Refuses a phone that would lose its connection to the host by joining a group. */
  public void checkJoin() throws UnavailableException {
    if (api < FIRST_API_WITH_DIRECT_JOIN && wireless) {
      throw new UnavailableException(
          device.name()
              + ": before Android 10 a phone joins a group in place of its Wi-Fi network, which"
              + " would cut adb over Wi-Fi. Attach it by USB, make it the group's \"owner\", or use"
              + " \"join: existing\"");
    }
  }

  @Override
  public Group create(Credentials proposed, int frequency) throws IOException {
    Message reply = ask(request("create", proposed).with("frequency", frequency), GROUP);
    String name = reply.optionalText("name");
    String passphrase = reply.optionalText("passphrase");
    if (name == null || passphrase == null) {
      throw new UnavailableException(device.name() + ": its group has no name or passphrase");
    }
    return new Group(new Credentials(name, passphrase), address(reply));
  }

  @Override
  public String join(Group group, int member) throws IOException {
    checkJoin();
    return address(ask(request("join", group.credentials()), GROUP));
  }

  /** Waits briefly for the undoing, so that the next run does not cut it short. */
  @Override
  public void close() {
    Threads.join(Threads.start(() -> ask(new Message("end"), FAREWELL)), FAREWELL);
    connection.close();
  }

  /** After a refusal the companion is still there. */
  private Message ask(Message request, Duration deadline) throws IOException {
    Message reply = connection.ask(request, deadline).message();
    if (!reply.type().equals("ok")) {
      throw new UnavailableException(device.name() + ": " + reply.optionalText("text"));
    }
    return reply;
  }

  private static Companion launch(Transport transport, Device device) throws IOException {
    Launch launch = Launch.start((Scriptable) transport, device.name());
    Conversation connection =
        new Conversation(device.name(), APP, launch.connect(transport), notice -> {});
    try {
      Message reply = connection.greeting(new Message("hello").with("token", launch.token()));
      return new Companion(connection, device, transport.wireless(), reply);
    } catch (IOException | IllegalArgumentException e) {
      connection.close();
      throw new Launch.NotStartedException(String.valueOf(e.getMessage()));
    }
  }

  /** Android takes permissions back from an app that has not been used for months. */
  private Companion withPermissions(Installer installer) throws IOException {
    try {
      for (String permission : deniedPermissions.split(",", -1)) {
        if (!permission.isEmpty()) {
          installer.grant(permission);
        }
      }
      return this;
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  private static Message request(String type, Credentials credentials) {
    return new Message(type)
        .with("name", credentials.networkName())
        .with("passphrase", credentials.passphrase());
  }

  private String address(Message reply) throws UnavailableException {
    String address = reply.optionalText("address");
    if (address == null || !IPV4.matcher(address).matches()) {
      throw new UnavailableException(device.name() + ": it has no IPv4 address in the group");
    }
    return address;
  }
}
