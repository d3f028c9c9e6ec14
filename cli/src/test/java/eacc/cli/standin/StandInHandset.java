package eacc.cli.standin;

import eacc.companion.control.Handset;
import eacc.companion.control.Server;
import eacc.runner.control.Message;
import eacc.runner.trial.Group;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

/**
 * A stand-in phone's radio and battery. A group is a file beside the lab's phones that holds its
 * passphrase, and everyone's address in it is the loopback one.
 */
public final class StandInHandset implements Handset {
  private static final String ADDRESS = "127.0.0.1";

  private final Path phone;
  private final Path state;
  private final int api;
  private Path owned;

  private StandInHandset(Path phone, int api) {
    this.phone = phone;
    this.api = api;
    state = phone.resolve("data/companion");
  }

  /** Takes the phone's root folder, its API level and the token. */
  public static void main(String[] arguments) throws Exception {
    Handset handset = new StandInHandset(Path.of(arguments[0]), Integer.parseInt(arguments[1]));
    Server server = new Server(handset, arguments[2], Server.SILENCE_MILLIS);
    System.out.println("INSTRUMENTATION_STATUS: port=" + server.port());
    System.out.println("INSTRUMENTATION_STATUS_CODE: 0");
    server.run();
    System.exit(0);
  }

  @Override
  public int api() {
    return api;
  }

  @Override
  public String build() throws IOException {
    try {
      byte[] apk = Files.readAllBytes(state.resolve("base.apk"));
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(apk));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError(e);
    }
  }

  @Override
  public List<String> deniedPermissions() {
    return Files.exists(state.resolve("PERMISSION_REVOKED"))
        ? List.of("android.permission.NEARBY_WIFI_DEVICES")
        : List.of();
  }

  @Override
  public void hold() {
    note("lock");
  }

  @Override
  public Group create(String name, String passphrase, int frequency) throws IOException {
    if (!name.matches("DIRECT-[a-zA-Z0-9]{2}.{0,23}") || !passphrase.matches("[ -~]{8,63}")) {
      throw new IllegalArgumentException("Android refuses this name or passphrase");
    }
    leave();
    Group group =
        api >= 29
            ? new Group(name, passphrase, ADDRESS)
            : new Group("DIRECT-x7-Android " + phone.getFileName(), "Old4Pass", ADDRESS);
    owned = Files.writeString(phone.resolveSibling(group.name()), group.passphrase());
    note(frequency == 0 ? "create" : "create on " + frequency);
    return group;
  }

  @Override
  public String join(String name, String passphrase) throws IOException {
    leave();
    Path group = phone.resolveSibling(name);
    if (!Files.exists(group) || !Files.readString(group).equals(passphrase)) {
      throw new IOException("it did not get into " + name);
    }
    note("join");
    return ADDRESS;
  }

  /** Agrees with what the phone's {@code dumpsys} says. */
  @Override
  public Message battery() {
    try {
      String dump = Files.readString(phone.resolve("battery"));
      boolean charging = dump.contains(" powered: true");
      return new Message("battery")
          .with("percent", dump.replaceFirst("(?s).*\n *level: ([0-9]+).*", "$1"))
          .with("mv", 3900)
          .with("current", charging ? 400_000 : -500_000)
          .with("celsius", 28.5)
          .with("power", charging ? "usb" : "battery");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void undo() {
    leave();
    note("undo");
  }

  private void leave() {
    if (owned != null) {
      owned.toFile().delete();
      owned = null;
    }
  }

  private void note(String event) {
    try {
      Files.writeString(state.resolve("events"), event + "\n", StandardOpenOption.APPEND);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
