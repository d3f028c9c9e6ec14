package eacc.analysis.report.tables;

import eacc.analysis.model.Condition;
import eacc.analysis.report.reading.Design;
import eacc.analysis.report.reading.DeviceReading;
import eacc.analysis.report.reading.DeviceReading.Totals;
import eacc.analysis.report.reading.Factor;
import eacc.analysis.report.reading.Origin;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.TrialFigures;
import eacc.analysis.results.MergedResults;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The tables that are too long to hold in memory, written while the trials are read. */
final class TrialTables implements Study.Listener, Closeable {
  private record State(String device, String name, String value) {}

  private final MergedResults results;
  private final Path folder;
  private final List<Factor> factors;
  private final Csv energy;
  private final Csv states;
  private final OutputStream samples;
  private final OutputStream tasks;

  TrialTables(Path folder, MergedResults results) throws IOException {
    this.results = results;
    this.folder = folder;
    List<Condition> conditions = results.manifest().experiment().conditions();
    factors = Design.factors(conditions, Map.of());
    energy = new Csv(folder.resolve("energy.csv"));
    states = new Csv(folder.resolve("device-states.csv"));
    Path file = folder.resolve("samples.csv.gz");
    SampleLines.writeHeader(file, sampleKeys(List.of(), conditions.get(0), 0, "").names());
    samples = Files.newOutputStream(file, StandardOpenOption.APPEND);
    Path taskFile = folder.resolve(TaskLines.FILE);
    TaskLines.writeHeader(taskFile, sampleKeys(List.of(), conditions.get(0), 0, "").names());
    tasks = Files.newOutputStream(taskFile, StandardOpenOption.APPEND);
  }

  @Override
  public Study.Pending read(Condition condition, TrialFigures trial, List<DeviceReading> devices) {
    Path lines = folder.resolve("samples-" + trial.id() + ".gz");
    String model = Origin.of(results, trial.condition()).channelModel();
    Table<DeviceReading> keys = sampleKeys(devices, condition, trial.id().seed(), trial.status());
    SampleLines.write(lines, keys, devices, model);
    Path taskLines = folder.resolve("tasks-" + trial.id() + ".gz");
    if (condition.hasTasks()) {
      TaskLines.write(taskLines, keys, devices, trial.condition(), model);
    }
    return () -> {
      energy.append(closed(energy(condition, trial), condition, model));
      states.append(closed(states(condition, trial), condition, model));
      Files.copy(lines, samples);
      Files.delete(lines);
      if (condition.hasTasks()) {
        Files.copy(taskLines, tasks);
        Files.delete(taskLines);
      }
    };
  }

  @Override
  public void close() throws IOException {
    try (samples;
        tasks;
        states) {
      energy.close();
    }
  }

  private <R> Table<R> keys(
      List<R> rows, Function<R, String> device, Condition condition, long seed, String status) {
    return new Table<>(rows)
        .keysOf(factors, row -> condition)
        .text("device", device)
        .text("kind", row -> results.manifest().kind().label())
        .text("seed", row -> String.valueOf(seed))
        .text("status", row -> status);
  }

  private <R> Table<R> closed(Table<R> table, Condition condition, String channelModel) {
    return table.numericKeys(factors, row -> condition).text("channel_model", row -> channelModel);
  }

  private Table<DeviceReading> sampleKeys(
      List<DeviceReading> devices, Condition condition, long seed, String status) {
    return keys(devices, reading -> reading.device.name(), condition, seed, status)
        .numericKeys(factors, row -> condition);
  }

  private Table<Totals> energy(Condition condition, TrialFigures trial) {
    return keys(
            trial.devices(), d -> d.device().name(), condition, trial.id().seed(), trial.status())
        .number("energy_j", Totals::joules)
        .number("energy_j_per_mb", d -> trial.perMegabyte(d.deliveringJoules()))
        .text("energy_basis", d -> d.basis().label())
        .text("energy_note", Totals::energyNote)
        .number("battery_start_percent", Totals::startPercent)
        .number("battery_end_percent", Totals::endPercent)
        .text("counted_in", d -> d.user().label());
  }

  private Table<State> states(Condition condition, TrialFigures trial) {
    List<State> rows = new ArrayList<>();
    for (Totals d : trial.devices()) {
      d.facts().forEach((name, value) -> rows.add(new State(d.device().name(), name, value)));
    }
    return keys(rows, State::device, condition, trial.id().seed(), trial.status())
        .text("state", State::name)
        .text("value", State::value);
  }
}
