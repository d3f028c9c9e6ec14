package eacc.analysis.report.tables;

import eacc.analysis.model.Device;
import eacc.analysis.report.reading.DeviceReading;
import eacc.analysis.report.reading.TaskTally;
import eacc.analysis.report.reading.Wording;
import eacc.runner.log.LogEntry;
import java.io.IOException;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The rows that the long tables take from a device's log. */
final class LogRows {
  static final String OF_SAMPLES = "quantity,time_s,value";
  static final String OF_TASKS =
      "task,name,arrival_s,size_bytes,work,deadline_ms,outcome,done_by,latency_ms,result_bytes,on_time,counted";

  private LogRows() {}

  static void samples(DeviceReading device, LongTable.Rows rows) throws IOException {
    long previous = 0;
    long bytes = 0;
    long metered = 0;
    for (LogEntry entry : device.log) {
      if (entry instanceof LogEntry.RateSample sample) {
        // A sample that took no time has no rate; its bytes count in the next one.
        bytes += sample.bytes();
        if (sample.micros() > previous) {
          add(rows, "rate_mbps", sample.micros(), 8.0 * bytes / (sample.micros() - previous));
          previous = sample.micros();
          bytes = 0;
        }
      } else if (entry instanceof LogEntry.QueueSample sample) {
        String time = scaled(sample.micros(), 6);
        if (device.device.role().supplies()) {
          rows.add("queue_s_packets", time, sample.s());
        }
        if (device.device.role() != Device.Role.SOURCE) {
          rows.add("queue_u_packets", time, sample.u());
          rows.add("queue_q_packets", time, sample.q());
          rows.add("queue_z_packets", time, sample.z());
        }
      } else if (entry instanceof LogEntry.BatterySample sample
          && sample.origin().equals(device.batteryOrigin())) {
        add(rows, "battery_percent", sample.micros(), sample.percent());
        add(rows, "battery_celsius", sample.micros(), sample.celsius());
        add(rows, "energy_j", sample.micros(), device.energy().joules().at(sample.micros() / 1e6));
      } else if (entry instanceof LogEntry.MeterSample sample && sample.micros() > metered) {
        add(rows, "power_w", sample.micros(), sample.joules() * 1e6 / (sample.micros() - metered));
        metered = sample.micros();
      } else if (entry instanceof LogEntry.Measurement sample) {
        add(rows, rows.text("policy." + sample.name()), sample.micros(), sample.value());
      }
    }
  }

  static void tasks(DeviceReading receiver, LongTable.Rows rows) throws IOException {
    if (receiver.tasks().isEmpty()) {
      return;
    }
    TaskTally tally = receiver.tasks().get();
    for (LogEntry entry : receiver.log) {
      if (entry instanceof LogEntry.TaskEnd task) {
        Long deadline = task.deadlineMicros();
        rows.add(
            task.task() + 1,
            rows.text(tally.name(task.task())),
            scaled(task.arrivalMicros(), 6),
            task.bytes(),
            BigDecimal.valueOf(task.work()).stripTrailingZeros().toPlainString(),
            deadline == null ? "" : scaled(deadline - task.arrivalMicros(), 3),
            outcome(task, tally, rows),
            deadline == null ? "" : flag(TaskTally.onTime(task)),
            flag(tally.counts(task)));
      }
    }
  }

  /** The four cells from {@code outcome} on. */
  private static String outcome(LogEntry.TaskEnd task, TaskTally tally, LongTable.Rows rows) {
    LogEntry.TaskEnd.Result result = task.result();
    if (result == null) {
      return tally.dropped(task.task()) ? "dropped,,," : "unfinished,,,";
    }
    String latency = scaled(Math.max(0, result.micros() - task.arrivalMicros()), 3);
    return "done," + rows.text(result.device()) + "," + latency + "," + result.bytes();
  }

  private static void add(LongTable.Rows rows, String quantity, long micros, @Nullable Double value)
      throws IOException {
    if (value != null && Double.isFinite(value)) {
      rows.add(quantity, scaled(micros, 6), Wording.exact(value));
    }
  }

  private static String flag(boolean set) {
    return set ? "1" : "0";
  }

  private static String scaled(long number, int decimals) {
    return BigDecimal.valueOf(number, decimals).stripTrailingZeros().toPlainString();
  }
}
