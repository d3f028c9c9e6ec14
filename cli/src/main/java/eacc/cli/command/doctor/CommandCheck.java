package eacc.cli.command.doctor;

import eacc.analysis.model.Access;
import eacc.analysis.model.Device;
import eacc.cli.device.Transport;
import eacc.cli.device.session.Causes;
import eacc.cli.run.live.EnergyChecks;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Tries a device's meter, and looks for the programs of its captures without executing them. */
record CommandCheck(Device device, CheckResults findings) {
  private static final Duration PATIENCE = Duration.ofSeconds(20);

  /** Prints those of its arguments that the shell would not find from the given folder. */
  private static final String MISSING =
      """
      cd "$1" || exit
      shift
      for program; do
        case $program in
          */*) [ -x "$program" ] ;;
          *) command -v "$program" >/dev/null ;;
        esac || echo "$program"
      done
      """;

  private static final Pattern QUOTED = Pattern.compile("'[^']*+'|\"[^\"]*+\"|\\\\.");

  /** A plain word at the start of a command, after any keywords and variables. */
  private static final Pattern PROGRAM =
      Pattern.compile(
          "(?m)(?:^|[|;]|&&)\\s*+(?:(?:if|then|else|while|until|do|exec|\\w+=\\S*)\\s+)*+([\\w./+-]+)(?=[\\s|;]|$)");

  /** A testbed has no duration, so only a run can find that a meter is too slow for its trials. */
  private static final Duration ANY_TRIAL = Duration.ofDays(1);

  void run(Transport transport) throws IOException {
    Access.Meter meter = device.access().meter();
    if (meter != null) {
      EnergyChecks.tryMeter(device, meter, ANY_TRIAL)
          .ifPresentOrElse(
              why -> findings.fail(device.name(), "its meter " + why),
              () -> findings.ok(device.name(), "its meter prints plausible readings"));
    }
    for (Map.Entry<String, String> capture : device.access().capture().entrySet()) {
      check("its capture " + capture.getKey(), capture.getValue(), transport);
    }
  }

  /** The programs that a shell command names outright. */
  static List<String> programs(String command) {
    return PROGRAM
        .matcher(QUOTED.matcher(command).replaceAll("?"))
        .results()
        .map(match -> match.group(1))
        .distinct()
        .toList();
  }

  private void check(String what, String command, Transport where) throws IOException {
    List<String> programs = programs(command);
    List<String> words = new ArrayList<>(List.of("sh", "-c", MISSING, "sh", where.directory()));
    words.addAll(programs);
    try {
      Transport.Output missing = where.run(words, PATIENCE);
      if (missing.exitCode() != 0) {
        throw new IOException(Causes.quote(missing.text().strip()));
      } else if (!missing.text().isBlank()) {
        findings.warn(
            device.name(),
            "%s needs %s, which the device lacks or cannot execute. Install it, or give its full path"
                .formatted(what, Causes.quote(missing.text().strip().replace("\n", " and "))));
      } else if (!programs.isEmpty()) {
        findings.ok(
            device.name(), "the programs of " + what + " exist. Only `eacc run` executes it");
      }
    } catch (IOException e) {
      findings.warn(device.name(), what + " cannot start: " + Causes.describe(e));
    }
  }
}
