package eacc.cli.command;

import eacc.analysis.keys.Quantities;
import eacc.analysis.model.BadInputException;
import eacc.analysis.model.Condition;
import eacc.analysis.model.DeviceInfo;
import eacc.analysis.model.Kind;
import eacc.analysis.model.Testbed;
import eacc.cli.command.calibrate.Calibration;
import eacc.cli.command.calibrate.CalibrationText;
import eacc.cli.command.calibrate.MeasuredRates;
import eacc.cli.command.calibrate.MeasuredTestbed;
import eacc.cli.command.calibrate.TaskProbe;
import eacc.cli.command.calibrate.Trials;
import eacc.cli.command.calibrate.Twin;
import eacc.cli.config.ExperimentFile;
import eacc.cli.config.OverrideOptions;
import eacc.cli.config.Overrides;
import eacc.cli.config.TestbedFile;
import eacc.cli.network.lab.Lab;
import eacc.cli.plugin.Plugins;
import eacc.cli.run.live.LiveTestbed;
import eacc.runner.workload.Workloads;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code eacc calibrate}. */
@Command(
    name = "calibrate",
    description = "Measures processing and link rates, and writes a virtual twin of the testbed.",
    footer = {"", "Example:", "  eacc calibrate lab.yaml --out twin.yaml"})
public final class CalibrateCommand extends Subcommand {
  private static final String CHECKSUM =
      "# Calibrate replaces this file only while it is unedited: ";
  private static final String COMMAND = eacc.runner.workload.Command.NAME;
  private static final int LARGEST_BYTES = 1 << 24;

  @Parameters(
      paramLabel = "TESTBED",
      description = "The testbed's file; or an experiment with tasks, to time its workload.")
  private Path file = Path.of("");

  @Option(names = "--out", required = true, paramLabel = "FILE", description = "The twin's file.")
  private Path out = Path.of("");

  @Option(
      names = "--measured",
      paramLabel = "FILE",
      description =
          "A copy of the testbed with the measured rates, which gives its charts the optimum."
              + " Default, if any device is real: NAME.measured.yaml beside the twin.")
  private @Nullable Path measuredOut;

  @Option(
      names = "--workload",
      split = ",",
      paramLabel = "NAME",
      description = "The workloads to measure. Default: all but video.")
  private List<String> chosen = new ArrayList<>();

  @Option(
      names = "--duration",
      paramLabel = "T",
      description = "The length of each trial. Default: 3s.")
  private String duration = "3s";

  @Mixin private LabOption labOption = new LabOption();

  @Override
  public Integer call() throws IOException {
    Testbed testbed = TestbedFile.fixed(file);
    List<Condition> onTasks = onTasks();
    List<String> onStreams = workloads(onTasks);
    List<String> workloads =
        Stream.concat(onStreams.stream(), onTasks.stream().map(Condition::workload))
            .distinct()
            .toList();
    List<String> sizes = new ArrayList<>();
    Duration length = OverrideOptions.read("--duration", duration, Quantities::duration);
    Path copy = measuredOut == null && !testbed.allVirtual() ? besideTwin() : measuredOut;
    requireFree(out, "--out");
    if (copy != null) {
      requireFree(copy, "--measured");
      if (copy.toAbsolutePath().normalize().equals(out.toAbsolutePath().normalize())) {
        throw new BadInputException(out + " cannot hold both the twin and the measured copy");
      }
    }

    MeasuredRates measured;
    Kind kind;
    String network;
    try (Lab lab = labOption.open(List.of(testbed), stderr());
        LiveTestbed live = LiveTestbed.open(testbed, lab, "eacc calibrate", stderr()::println)) {
      boolean emulated =
          testbed.shaped()
              || live.info().values().stream().anyMatch(DeviceInfo::emulated)
              || paced(testbed, workloads);
      network = lab == null ? "" : " over " + lab.info().words();
      kind = emulated ? Kind.EMULATED : Kind.REAL;
      Trials trials = Trials.on(live, stderr()::println);
      List<TaskProbe> probes = new ArrayList<>();
      for (Condition condition : onTasks) {
        probes.add(TaskProbe.of(testbed, condition, trials));
      }
      measured = Calibration.of(testbed, onStreams, length, trials);
      for (TaskProbe probe : probes) {
        measured = measured.with(probe);
        if (probe.workload().equals(COMMAND)) {
          sizes.add(
              "To simulate results of the command's mean size, give the tasks \"result: "
                  + probe.resultBytes()
                  + " B\".");
        }
      }
    }

    CalibrationText.lines(measured, workloads, kind).forEach(stdout()::println);
    sizes.forEach(stdout()::println);
    String origin =
        "# Written by eacc calibrate, from "
            + kind.label()
            + " trials of "
            + Quantities.format(length)
            + network
            + ".\n";
    Files.writeString(out, signed(origin + TestbedFile.write(Twin.of(testbed, measured))));
    stdout().println("Twin: " + out);
    if (copy != null) {
      Files.writeString(
          copy, signed(origin + TestbedFile.write(MeasuredTestbed.of(testbed, measured))));
      stdout().println("For the optimum on these devices, run with --testbed " + copy);
    }
    return 0;
  }

  private static boolean paced(Testbed testbed, List<String> workloads) {
    return testbed.devices().stream()
        .anyMatch(
            device -> workloads.stream().anyMatch(w -> device.compute().forWorkload(w) != null));
  }

  /** A condition for each workload, if the file is an experiment with tasks. */
  private List<Condition> onTasks() {
    if (!ExperimentFile.hasTasks(file)) {
      return List.of();
    }
    Map<String, Condition> byWorkload = new LinkedHashMap<>();
    for (Condition condition : ExperimentFile.read(file, Overrides.NONE).conditions()) {
      Condition first = byWorkload.putIfAbsent(condition.workload(), condition);
      if (first != null
          && !Objects.equals(first.options().get(COMMAND), condition.options().get(COMMAND))) {
        throw new BadInputException(
            file + " sweeps the command, and a twin has one rate for it; keep one command");
      }
    }
    return List.copyOf(byWorkload.values());
  }

  /** Those to measure on streams. With tasks one is enough, which warms the devices up. */
  private List<String> workloads(List<Condition> onTasks) {
    List<String> names =
        chosen.stream().map(name -> name.strip().toLowerCase(Locale.ROOT)).distinct().toList();
    List<String> known = Plugins.shippedWorkloads();
    for (String name : names) {
      if (!known.contains(name)) {
        throw new BadInputException(
            "--workload: \"" + name + "\" is unknown; use " + String.join(", ", known));
      }
    }
    if (names.contains(COMMAND) && onTasks.stream().noneMatch(c -> c.workload().equals(COMMAND))) {
      throw new BadInputException(
          "--workload: a command needs its tasks; name the experiment in place of the testbed");
    } else if (!onTasks.isEmpty()) {
      return Stream.concat(
              Stream.of("constant"), names.stream().filter(name -> !name.equals(COMMAND)))
          .distinct()
          .toList();
    }
    return names.isEmpty() ? Workloads.names() : names;
  }

  private Path besideTwin() {
    String stem =
        String.valueOf(file.getFileName()).replaceFirst("(?i)(\\.measured)?\\.ya?ml$", "");
    return out.resolveSibling(stem + ".measured.yaml");
  }

  /** Checked before any trial, so that neither the measurements nor a user's file can be lost. */
  private void requireFree(Path target, String option) throws IOException {
    String remedy = "; give " + option + " another file";
    Path folder = target.toAbsolutePath().getParent();
    if (!Files.exists(target)) {
      if (folder == null || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
        throw new BadInputException(target + ": its folder is missing or read-only" + remedy);
      }
    } else if (!Files.isRegularFile(target) || !Files.isWritable(target)) {
      throw new BadInputException(target + " cannot be written" + remedy);
    } else if (Files.isSameFile(target, file)) {
      throw new BadInputException(target + " is the testbed itself" + remedy);
    } else if (Files.size(target) > 0 && !unedited(target)) {
      throw new BadInputException(
          target
              + " exists, and calibrate did not write it as it is now"
              + remedy
              + ", or delete it");
    }
  }

  /** Adds a last line by which a later calibration can tell that nobody has edited the file. */
  private static String signed(String text) {
    return text + CHECKSUM + Integer.toHexString(text.hashCode()) + "\n";
  }

  private static boolean unedited(Path target) throws IOException {
    try (InputStream in = Files.newInputStream(target)) {
      String text = new String(in.readNBytes(LARGEST_BYTES), StandardCharsets.UTF_8);
      return text.equals(signed(text.substring(0, Math.max(0, text.lastIndexOf(CHECKSUM)))));
    }
  }
}
