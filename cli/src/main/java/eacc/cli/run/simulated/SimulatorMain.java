package eacc.cli.run.simulated;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.results.ConditionJson;
import eacc.analysis.simulator.Simulator;
import eacc.runner.control.Message;
import eacc.runner.log.LogFormat;
import eacc.runner.plugin.Guard;
import eacc.runner.plugin.PluginFault;
import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

/**
 * A process that simulates trials with plug-ins, until its input closes. Each line of input is a
 * seed and a condition. The one argument is the folder of the plug-ins' jars. Each entry of a log
 * is sent as it is made, after its device's number.
 */
final class SimulatorMain {
  /** A write waits while the host's disk is slow, which is no fault of the plug-in. */
  private static final class ToHost extends FileOutputStream {
    ToHost() {
      super(FileDescriptor.out);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
      Guard.stopClock();
      try {
        super.write(bytes, from, length);
      } finally {
        Guard.startClock();
      }
    }
  }

  private SimulatorMain() {}

  public static void main(String[] arguments) throws IOException {
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    PrintWriter out = new PrintWriter(new ToHost(), false, StandardCharsets.UTF_8);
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
      List<String> names = condition.testbed().devices().stream().map(Device::name).toList();
      send(new Message("begun"), out);
      Simulator.run(
          condition,
          Long.parseLong(parts[0]),
          jars,
          name -> {
            int device = names.indexOf(name);
            return entry -> out.print(device + " " + LogFormat.format(entry) + "\n");
          });
      send(new Message("done"), out);
    } catch (PluginFault e) {
      send(new Message("fault").with("text", e.getMessage()), out);
    } catch (IOException | RuntimeException | VirtualMachineError | LinkageError e) {
      send(new Message("error").with("text", e), out);
    }
  }

  private static void send(Message message, PrintWriter out) {
    out.append(message + "\n").flush();
  }
}
