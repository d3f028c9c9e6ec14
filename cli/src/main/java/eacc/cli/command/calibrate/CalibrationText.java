package eacc.cli.command.calibrate;

import eacc.analysis.keys.Amount;
import eacc.analysis.keys.Words;
import eacc.analysis.model.Kind;
import eacc.analysis.model.Rate;
import eacc.analysis.report.tables.Table;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A calibration's result, for a person. */
public final class CalibrationText {
  private CalibrationText() {}

  public static List<String> lines(MeasuredRates measured, List<String> workloads, Kind kind) {
    Table<String> table =
        new Table<>(List.copyOf(measured.downloads().keySet()))
            .text("device", device -> device)
            .text("download", device -> mbps(measured.downloads().get(device)))
            .text("limit", device -> limit(measured, device));
    for (String workload : workloads) {
      table.text(workload, device -> mbps(measured.computeOf(device).get(workload)));
    }
    table.text("wifi-rate", device -> mbps(measured.radios().get(device)));
    List<String> lines = new ArrayList<>();
    lines.add("Download and processing rates in Mbps (" + kind.label() + "):");
    table.plain().lines().forEach(lines::add);
    lines.add(channel(measured));
    if (measured.queues() != null) {
      lines.add("Queues: " + Words.of(measured.queues()));
    }
    return lines;
  }

  private static String limit(MeasuredRates measured, String device) {
    if (!measured.links().containsKey(device)) {
      Rate radio = measured.radios().get(device);
      return radio == null || radio.equals(measured.channel()) ? "channel" : "radio";
    }
    Rate channel = measured.channel();
    boolean alike = channel != null && channel.equals(measured.downloads().get(device));
    return alike && !measured.saturated() ? "either" : "link";
  }

  private static String channel(MeasuredRates measured) {
    if (measured.channel() == null) {
      return "Channel: not used by this testbed";
    }
    return measured.saturated()
        ? "Channel: " + mbps(measured.channel()) + " Mbps"
        : "Channel: at least "
            + mbps(measured.channel())
            + " Mbps; a link may have limited every download";
  }

  private static String mbps(@Nullable Rate rate) {
    return rate == null ? "-" : Amount.format(rate.mbps());
  }
}
