package eacc.cli.command;

import eacc.analysis.model.Testbed;
import eacc.analysis.results.Secrets;
import eacc.cli.command.doctor.CheckResults;
import eacc.cli.command.doctor.Checkup;
import eacc.cli.config.Executions;
import eacc.cli.config.TestbedFile;
import eacc.cli.device.UnavailableException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "doctor",
    description =
        "Checks each step from adb to the group and the links between devices, and says how to"
            + " mend what fails.",
    footer = {"", "Example:", "  eacc doctor testbed.yaml --bundle"})
public final class DoctorCommand extends Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "TESTBED",
      description = "What to check (default: all attached phones, as one group).")
  private @Nullable Path file;

  @Option(
      names = "--bundle",
      description = "Also save what a bug report needs, as eacc-doctor-TIME.zip in this folder.")
  private boolean bundle;

  @Override
  public Integer call() throws IOException {
    Testbed testbed = file == null ? null : TestbedFile.read(file);
    if (testbed != null) {
      list(file + " names:", Executions.of(testbed), stderr());
    }
    CheckResults findings = new CheckResults(stdout()::println, bundle);
    new Checkup(findings).run(Release.version(), testbed);
    if (bundle) {
      Secrets secrets = Secrets.of(Stream.ofNullable(testbed).flatMap(t -> t.devices().stream()));
      stdout()
          .println(
              "Saved "
                  + findings.saveBundle(Path.of(""), secrets)
                  + ". It holds serials and addresses, so look through it before you share it.");
    }
    if (findings.failures() > 0) {
      throw new UnavailableException("Failed checks: " + findings.failures());
    }
    return 0;
  }
}
