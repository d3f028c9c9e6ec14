package eacc.cli.command.packaging;

import eacc.cli.plugin.Jars;
import eacc.runner.policy.Policy;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import org.jspecify.annotations.Nullable;

/** The Javadoc of what plug-ins are written against. */
public final class ApiPages {
  /** The runner's other public classes serve eacc's own modules. */
  public static final List<String> INTERFACE =
      List.of(
          "eacc.runner.policy.Policy",
          "eacc.runner.policy.PolicyContext",
          "eacc.runner.policy.SourceView",
          "eacc.runner.policy.DeviceView",
          "eacc.runner.policy.Task",
          "eacc.runner.workload.Workload",
          "eacc.runner.workload.UnitWorkload",
          "eacc.runner.workload.Shape",
          "eacc.runner.workload.Blocks",
          "eacc.runner.trial.Options",
          "eacc.runner.trial.Parameters",
          "eacc.runner.trial.Parameter",
          "eacc.runner.trial.Seeds");

  private ApiPages() {}

  public static void write(Path sources, Path folder) throws IOException {
    List<String> arguments = new ArrayList<>();
    arguments.addAll(List.of("-public", "-quiet", "-notimestamp", "-noindex", "-nohelp"));
    arguments.addAll(List.of("-Xdoclint:reference", "-encoding", "UTF-8", "-d", folder.toString()));
    arguments.addAll(List.of("-doctitle", "Writing plug-ins for eacc"));
    String classPath = Jars.origin(Policy.class) + File.pathSeparator + Jars.origin(Nullable.class);
    arguments.addAll(List.of("-classpath", classPath));
    INTERFACE.forEach(
        type -> arguments.add(sources.resolve(type.replace('.', '/') + ".java").toString()));
    StringWriter output = new StringWriter();
    PrintWriter writer = new PrintWriter(output);
    ToolProvider javadoc = ToolProvider.findFirst("javadoc").orElseThrow();
    if (javadoc.run(writer, writer, arguments.toArray(String[]::new)) != 0) {
      throw new IOException("javadoc failed:\n" + output);
    }
  }
}
