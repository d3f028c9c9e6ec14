package eacc.cli.command.doctor;

import eacc.cli.device.adb.AdbProgram;
import eacc.cli.device.adb.AdbServer;
import eacc.cli.device.adb.Attached;
import eacc.cli.device.adb.Listing;
import eacc.cli.device.adb.Phones;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** Checks this computer's adb program and server. */
final class AdbCheck {
  private static final String SUBJECT = "adb";

  private AdbCheck() {}

  /** Returns what the server lists; empty if it cannot be used. */
  static Optional<List<Attached>> run(Map<String, String> environment, CheckResults findings) {
    try (AdbServer server = AdbServer.of(environment)) {
      int version = server.version();
      findings.ok(SUBJECT, "the server at " + server.place() + " has version 1.0." + version);
      checkProgram(environment, version, findings);
      List<Attached> phones = Phones.list(server);
      findings.keep(SUBJECT, "devices.json", () -> Listing.json(phones));
      return Optional.of(phones);
    } catch (IOException e) {
      findings.fail(SUBJECT, e);
      return Optional.empty();
    }
  }

  private static void checkProgram(
      Map<String, String> environment, int server, CheckResults findings) {
    Optional<AdbProgram> program = AdbProgram.find(environment);
    if (program.isEmpty()) {
      findings.warn(
          SUBJECT,
          "the program is not on the PATH or under ANDROID_HOME, so eacc cannot start the server"
              + " again if it ends");
      return;
    }
    String path = program.get().path().toString();
    try {
      OptionalInt version = program.get().version();
      if (version.equals(OptionalInt.of(server))) {
        findings.ok(SUBJECT, path + " has the same version");
      } else {
        findings.warn(
            SUBJECT,
            path
                + " has another version than the server. Running it restarts the server, which"
                + " costs a run its current trial. Keep one copy of adb only");
      }
    } catch (IOException e) {
      findings.warn(SUBJECT, path + " does not run: " + e.getMessage());
    }
  }
}
