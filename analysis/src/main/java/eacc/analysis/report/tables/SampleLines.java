package eacc.analysis.report.tables;

import eacc.analysis.model.Device;
import eacc.analysis.report.reading.DeviceReading;
import eacc.analysis.report.reading.Wording;
import eacc.runner.log.LogEntry;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.GZIPOutputStream;

/**
 * One trial's lines of {@code samples.csv.gz}: every sample of every device. Each trial is
 * compressed by itself, and gzip reads such parts as one file.
 */
final class SampleLines {
  private final Writer out;
  private final Map<String, String> quotedNames = new HashMap<>();
  private String keys = "";
  private String ending = "";

  private interface Content {
    void write(SampleLines lines) throws IOException;
  }

  private SampleLines(Writer out) {
    this.out = out;
  }

  static void writeHeader(Path file, List<String> keyNames) {
    compress(
        file,
        lines -> lines.out.write(Csv.cells(keyNames) + ",quantity,time_s,value,channel_model\n"));
  }

  /** Takes a row of leading cells for each device. */
  static void write(
      Path file, Table<DeviceReading> keys, List<DeviceReading> devices, String channelModel) {
    compress(
        file,
        lines -> {
          lines.ending = Csv.cells(List.of("", channelModel)) + "\n";
          for (int row = 0; row < devices.size(); row++) {
            lines.keys = Csv.cells(keys.row(row)) + ",";
            lines.write(devices.get(row));
          }
        });
  }

  private static void compress(Path file, Content content) {
    try (OutputStream bytes = new BufferedOutputStream(Files.newOutputStream(file));
        Writer out =
            new BufferedWriter(
                new OutputStreamWriter(new GZIPOutputStream(bytes), StandardCharsets.UTF_8))) {
      content.write(new SampleLines(out));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void write(DeviceReading device) throws IOException {
    long previous = 0;
    long bytes = 0;
    long metered = 0;
    for (LogEntry entry : device.log) {
      if (entry instanceof LogEntry.RateSample sample) {
        // A sample that took no time has no rate; its bytes count in the next one.
        bytes += sample.bytes();
        if (sample.micros() > previous) {
          line("rate_mbps", time(sample.micros()), 8.0 * bytes / (sample.micros() - previous));
          previous = sample.micros();
          bytes = 0;
        }
      } else if (entry instanceof LogEntry.QueueSample sample) {
        queues(device.device, sample);
      } else if (entry instanceof LogEntry.BatterySample sample) {
        battery(device, sample);
      } else if (entry instanceof LogEntry.MeterSample sample && sample.micros() > metered) {
        line("power_w", time(sample.micros()), sample.joules() * 1e6 / (sample.micros() - metered));
        metered = sample.micros();
      } else if (entry instanceof LogEntry.Measurement sample) {
        line(quoted("policy." + sample.name()), time(sample.micros()), sample.value());
      }
    }
  }

  private void queues(Device device, LogEntry.QueueSample sample) throws IOException {
    String time = time(sample.micros());
    if (device.role().supplies()) {
      line("queue_s_packets", time, (double) sample.s());
    }
    if (device.role() != Device.Role.SOURCE) {
      line("queue_u_packets", time, (double) sample.u());
      line("queue_q_packets", time, (double) sample.q());
      line("queue_z_packets", time, (double) sample.z());
    }
  }

  private void battery(DeviceReading device, LogEntry.BatterySample sample) throws IOException {
    if (sample.origin().equals(device.batteryOrigin())) {
      String time = time(sample.micros());
      line("battery_percent", time, Objects.requireNonNullElse(sample.percent(), Double.NaN));
      line("battery_celsius", time, Objects.requireNonNullElse(sample.celsius(), Double.NaN));
      line("energy_j", time, device.energy().joules().at(sample.micros() / 1e6));
    }
  }

  private void line(String quantity, String time, double value) throws IOException {
    if (Double.isFinite(value)) {
      out.write(keys + quantity + "," + time + "," + Wording.exact(value) + ending);
    }
  }

  private String quoted(String name) throws IOException {
    String cell = quotedNames.get(name);
    if (cell == null) {
      cell = Csv.cells(List.of(name));
      quotedNames.put(name, cell);
    }
    return cell;
  }

  private static String time(long micros) {
    return BigDecimal.valueOf(micros, 6).stripTrailingZeros().toPlainString();
  }
}
