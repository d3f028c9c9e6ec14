package eacc.cli.run;

import eacc.analysis.model.Condition;
import eacc.analysis.results.ConditionJson;
import eacc.analysis.simulation.Simulator;
import eacc.runner.control.Message;
import eacc.runner.log.LogEntry;
import eacc.runner.log.LogFormat;
import eacc.runner.plugin.PluginFault;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

/**
 * A process that simulates trials with plug-ins, until its input closes. Each line of input is a
 * seed and a condition. The one argument is the folder of the plug-ins' jars.
 */
final class SimulatorMain {
  private SimulatorMain() {}

  public static void main(String[] arguments) throws IOException {
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    PrintWriter out = new PrintWriter(System.out, false, StandardCharsets.UTF_8);
    // What a plug-in prints reaches the user, and cannot pass for an answer.
    System.setOut(System.err);
    System.setIn(InputStream.nullInputStream());
    Executor simulating = Executors.newSingleThreadExecutor();
    in.lines()
        .forEach(request -> simulating.execute(() -> answer(request, Path.of(arguments[0]), out)));
    Runtime.getRuntime().halt(0);
  }

  private static void answer(String request, Path jars, PrintWriter out) {
    try {
      String[] parts = request.split(" ", 2);
      Condition condition = ConditionJson.parse(parts[1]);
      out.println(new Message("begun"));
      out.flush();
      Map<String, List<LogEntry>> logs = Simulator.run(condition, Long.parseLong(parts[0]), jars);
      logs.forEach(
          (device, log) -> {
            out.println(new Message("log").with("device", device).with("entries", log.size()));
            log.forEach(entry -> out.println(LogFormat.format(entry)));
          });
      out.println(new Message("done"));
    } catch (PluginFault e) {
      out.println(new Message("fault").with("text", e.getMessage()));
    } catch (IOException | RuntimeException | VirtualMachineError | LinkageError e) {
      out.println(new Message("error").with("text", e));
    }
    out.flush();
  }
}
