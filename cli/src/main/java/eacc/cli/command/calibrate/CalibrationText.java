package eacc.cli.command.calibrate;

import eacc.analysis.keys.Words;
import eacc.analysis.model.Kind;
import eacc.analysis.model.Rate;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A calibration's result, for a person. */
public final class CalibrationText {
  private CalibrationText() {}

  public static List<String> lines(MeasuredRates measured, List<String> workloads, Kind kind) {
    List<List<String>> rows = new ArrayList<>();
    List<String> header = new ArrayList<>(List.of("device", "download", "limit"));
    header.addAll(workloads);
    header.add("wifi-rate");
    rows.add(header);
    measured
        .downloads()
        .forEach(
            (device, download) -> {
              List<String> row =
                  new ArrayList<>(List.of(device, mbps(download), limit(measured, device)));
              Map<String, Rate> compute = measured.compute().getOrDefault(device, Map.of());
              workloads.forEach(workload -> row.add(mbps(compute.get(workload))));
              row.add(mbps(measured.radios().get(device)));
              rows.add(row);
            });
    List<String> lines = new ArrayList<>();
    lines.add("Download and processing rates in Mbps (" + kind.label() + "):");
    rows.forEach(row -> lines.add(aligned(row, rows)));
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

  private static String aligned(List<String> row, List<List<String>> rows) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < row.size(); i++) {
      int column = i;
      int width = rows.stream().mapToInt(other -> other.get(column).length()).max().orElse(0);
      line.append(row.get(i)).append(" ".repeat(width - row.get(i).length() + 2));
    }
    return line.toString().stripTrailing();
  }

  private static String mbps(@Nullable Rate rate) {
    return rate == null
        ? "-"
        : BigDecimal.valueOf(rate.bitsPerSecond())
            .movePointLeft(6)
            .stripTrailingZeros()
            .toPlainString();
  }
}
