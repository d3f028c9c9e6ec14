package eacc.cli.network.group.companion;

import eacc.cli.device.Transport;
import eacc.cli.device.UnavailableException;
import eacc.cli.device.local.Scratch;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Puts the companion on a phone with {@code pm}, whose exit code says nothing before Android 7. */
final class Installer {
  static final String PACKAGE = "eacc.companion";

  /** Long enough for a person to answer a vendor's question on the screen. */
  private static final Duration INSTALL = Duration.ofMinutes(2);

  private static final Duration QUICK = Duration.ofSeconds(30);
  private static final int FIRST_API_WITH_GRANTS = 23;
  private static final int ATTEMPTS = 4;

  private final Transport transport;
  private final String device;

  Installer(Transport transport, String device) {
    this.transport = transport;
    this.device = device;
  }

  /** The APK that came with this build; empty if aapt2 could not run where it was built. */
  static Optional<byte[]> bundledApk() throws IOException {
    try (InputStream in = Installer.class.getResourceAsStream("/eacc/companion/companion.apk")) {
      return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
    }
  }

  void install(byte[] apk) throws IOException {
    String remote = transport.directory() + "/companion.apk";
    boolean grant = api() >= FIRST_API_WITH_GRANTS;
    String answer = "";
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      push(apk, remote);
      answer = pmInstall(remote, grant);
      if (answer.lines().anyMatch(line -> line.strip().equals("Success"))) {
        transport.run(List.of("rm", remote), QUICK);
        return;
      }
      if (grant && answer.contains("INSTALL_GRANT_RUNTIME_PERMISSIONS")) {
        grant = false;
      } else if (signedByAnother(answer)) {
        transport.run(List.of("pm", "uninstall", PACKAGE), INSTALL);
      } else if (!mentions(answer, "INVALID_APK", "INSTALL_PARSE_FAILED")) {
        // Those two are how a push that broke off shows. Nothing else mends by repeating.
        break;
      }
    }
    throw new UnavailableException(
        device + ": the companion app was not installed: " + remedy(answer) + said(answer));
  }

  /** Asks for a permission. Some vendors refuse; the companion says so when it needs it. */
  void grant(String permission) throws IOException {
    transport.run(List.of("pm", "grant", PACKAGE, permission), QUICK);
  }

  private String pmInstall(String remote, boolean grant) throws IOException {
    List<String> command =
        grant
            ? List.of("pm", "install", "-r", "-g", remote)
            : List.of("pm", "install", "-r", remote);
    try {
      return transport.run(command, INSTALL).text();
    } catch (IOException e) {
      throw new UnavailableException(
          device
              + ": installing the companion app did not finish. If the phone's screen asks for"
              + " consent, give it and run again ("
              + e.getMessage()
              + ")",
          e);
    }
  }

  private void push(byte[] apk, String remote) throws IOException {
    try (Scratch scratch = Scratch.create()) {
      transport.push(Files.write(scratch.path().resolve("companion.apk"), apk), remote);
    }
  }

  private int api() throws IOException {
    String answer = transport.run(List.of("getprop", "ro.build.version.sdk"), QUICK).text();
    return answer
        .lines()
        .map(String::strip)
        .filter(line -> line.matches("[0-9]{2,3}"))
        .map(Integer::valueOf)
        .findFirst()
        .orElseThrow(
            () ->
                new UnavailableException(
                    device + ": its Android version is unknown" + said(answer)));
  }

  private static String remedy(String answer) {
    if (mentions(answer, "USER_RESTRICTED", "CANCELED_BY_USER", "CANCELLED_BY_USER", "ABORTED")) {
      return "the phone wants consent. Unlock it, switch on \"Install via USB\" in its developer"
          + " options if it has that, run again, and accept the question on its screen";
    }
    if (signedByAnother(answer)) {
      return "one from another build is in its way. Uninstall \"eacc companion\" in the phone's"
          + " settings, for all users";
    }
    if (answer.contains("VERIFICATION")) {
      return "Play Protect held it back. Switch off \"Verify apps over USB\" in the developer options";
    }
    if (answer.contains("INSUFFICIENT_STORAGE")) {
      return "the phone's storage is full. Free some of it";
    }
    if (answer.contains("OLDER_SDK")) {
      return "it needs Android 5.0 or later";
    }
    return "unlock the phone, look at its screen and run again";
  }

  private static boolean signedByAnother(String answer) {
    return mentions(answer, "UPDATE_INCOMPATIBLE", "INCONSISTENT_CERTIFICATES");
  }

  private static boolean mentions(String answer, String... codes) {
    return Stream.of(codes).anyMatch(answer::contains);
  }

  /** The line of a tool's answer that tells most, without the stack trace around it. */
  static String said(String answer) {
    List<String> lines = answer.lines().map(String::strip).filter(s -> !s.isEmpty()).toList();
    return lines.stream()
        .filter(line -> mentions(line, "Failure", "Exception:", "Error", "shortMsg", "error="))
        .findFirst()
        .or(() -> lines.stream().findFirst())
        .map(line -> " (the phone said: " + line + ")")
        .orElse("");
  }
}
