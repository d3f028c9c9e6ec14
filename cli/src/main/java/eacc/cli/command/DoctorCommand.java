package eacc.cli.command;

import eacc.analysis.model.Testbed;
import eacc.analysis.results.Secrets;
import eacc.cli.command.doctor.CheckResults;
import eacc.cli.command.doctor.Checkup;
import eacc.cli.config.Executions;
import eacc.cli.config.TestbedFile;
import eacc.cli.device.UnavailableException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "doctor",
    description =
        "Checks each step from adb to the group and the links between devices, and says how to"
            + " mend what fails.",
    footer = {"", "Example:", "  eacc doctor testbed.yaml --bundle"})
@SuppressWarnings("NullAway.Init")
public final class DoctorCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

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
    PrintWriter out = spec.commandLine().getOut();
    if (testbed != null) {
      InspectCommand.print(file + " names:", Executions.of(testbed), spec.commandLine().getErr());
    }
    CheckResults findings = new CheckResults(out::println, bundle);
    new Checkup(findings).run(Release.version(), testbed);
    if (bundle) {
      Secrets secrets = Secrets.of(Stream.ofNullable(testbed).flatMap(t -> t.devices().stream()));
      out.println(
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
