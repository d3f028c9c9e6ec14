package eacc.analysis.report.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import eacc.analysis.model.Condition;
import eacc.analysis.report.reading.DeviceReading;
import eacc.analysis.report.reading.TaskTally;
import eacc.runner.log.LogEntry;
import eacc.runner.trial.TaskSpec;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.GZIPOutputStream;

/**
 * One trial's lines of {@code tasks.csv.gz}, compressed by themselves as {@link SampleLines} are.
 */
final class TaskLines {
  static final String FILE = "tasks.csv.gz";

  private static final String COLUMNS =
      ",task,name,arrival_s,size_bytes,work,deadline_ms,outcome,done_by,latency_ms,result_bytes,on_time,counted,channel_model\n";
  private static final int BUFFER_BYTES = 1 << 16;

  private final Writer out;
  private final Map<String, String> quoted = new HashMap<>();

  private TaskLines(Writer out) {
    this.out = out;
  }

  static void writeHeader(Path file, List<String> keyNames) throws IOException {
    try (Writer out = open(file)) {
      out.write(Csv.cells(keyNames) + COLUMNS);
    }
  }

  /** Takes a row of leading cells for each device. */
  static void write(
      Path file,
      Table<DeviceReading> keys,
      List<DeviceReading> devices,
      Condition condition,
      String channelModel) {
    try (Writer out = open(file)) {
      TaskLines lines = new TaskLines(out);
      for (int row = 0; row < devices.size(); row++) {
        DeviceReading device = devices.get(row);
        if (device.tasks().isPresent()) {
          List<TaskSpec.Input> files =
              Objects.requireNonNull(condition.tasks().get(device.device.name())).spec().files();
          lines.write(Csv.cells(keys.row(row)), device, files, channelModel);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Writer open(Path file) throws IOException {
    return new BufferedWriter(
        new OutputStreamWriter(
            new GZIPOutputStream(Files.newOutputStream(file), BUFFER_BYTES), UTF_8));
  }

  private void write(
      String keys, DeviceReading receiver, List<TaskSpec.Input> files, String channelModel)
      throws IOException {
    TaskTally tally = receiver.tasks().orElseThrow();
    for (LogEntry entry : receiver.log) {
      if (entry instanceof LogEntry.TaskEnd task) {
        Long deadline = task.deadlineMicros();
        out.write(keys);
        cell(task.task() + 1);
        cell(task.task() < files.size() ? text(files.get(task.task()).name()) : "");
        cell(scaled(task.arrivalMicros(), 6));
        cell(task.bytes());
        cell(BigDecimal.valueOf(task.work()).stripTrailingZeros().toPlainString());
        cell(deadline == null ? "" : scaled(deadline - task.arrivalMicros(), 3));
        outcome(task, tally);
        cell(deadline == null ? "" : flag(TaskTally.onTime(task)));
        cell(flag(tally.counts(task)));
        cell(text(channelModel));
        out.write('\n');
      }
    }
  }

  private void outcome(LogEntry.TaskEnd task, TaskTally tally) throws IOException {
    LogEntry.TaskEnd.Result result = task.result();
    if (result == null) {
      out.write(tally.dropped(task.task()) ? ",dropped,,," : ",unfinished,,,");
      return;
    }
    cell("done");
    cell(text(result.device()));
    cell(scaled(Math.max(0, result.micros() - task.arrivalMicros()), 3));
    cell(result.bytes());
  }

  private void cell(Object value) throws IOException {
    out.append(',').append(value.toString());
  }

  private String text(String text) throws IOException {
    String cell = quoted.get(text);
    if (cell == null) {
      cell = Csv.cells(List.of("", text)).substring(1);
      quoted.put(text, cell);
    }
    return cell;
  }

  private static String flag(boolean set) {
    return set ? "1" : "0";
  }

  private static String scaled(long number, int decimals) {
    return BigDecimal.valueOf(number, decimals).stripTrailingZeros().toPlainString();
  }
}
