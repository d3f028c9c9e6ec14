package eacc.analysis.report.tables;

import eacc.analysis.model.Condition;
import eacc.analysis.report.reading.Design;
import eacc.analysis.report.reading.DeviceReading;
import eacc.analysis.report.reading.Origin;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.TrialFigures;
import eacc.analysis.report.reading.TrialReading;
import eacc.analysis.results.MergedResults;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The tables that are too long to hold in memory, written while the trials are read. */
final class TrialTables implements Study.Listener, Closeable {
  private record State(String device, String name, String value) {}

  private final MergedResults results;
  private final Path folder;
  private final String kind;
  private final Csv energy;
  private final Csv states;
  private final OutputStream samples;

  TrialTables(Path folder, MergedResults results) throws IOException {

    this.results = results;
    this.folder = folder;
    this.kind = results.manifest().kind().label();
    energy = new Csv(folder.resolve("energy.csv"));
    states = new Csv(folder.resolve("device-states.csv"));
    List<Condition> conditions = results.manifest().experiment().conditions();
    Design design = Design.of(conditions);
    Path file = folder.resolve("samples.csv.gz");
    SampleLines.writeHeader(file, sampleKeys(design, conditions.get(0), "", "", List.of()).names());
    samples = Files.newOutputStream(file, StandardOpenOption.APPEND);
  }

  @Override
  public Study.Pending read(
      Design design, Condition condition, TrialReading reading, List<DeviceReading> devices) {
    TrialFigures trial = reading.figures();
    Path lines = folder.resolve("samples-" + trial.id() + ".gz");
    SampleLines.write(
        lines,
        sampleKeys(design, condition, String.valueOf(trial.id().seed()), trial.status(), devices),
        devices,
        channelModel(condition));
    return () -> {
      energy.append(energy(design, condition, reading));
      states.append(states(design, condition, reading));
      Files.copy(lines, samples);
      Files.delete(lines);
    };
  }

  @Override
  public void close() throws IOException {
    try (samples;
        states) {
      energy.close();
    }
  }

  private String channelModel(Condition condition) {
    return Origin.of(results, condition).channelModel();
  }

  private <R> Table<R> keys(
      List<R> rows,
      Design design,
      Condition condition,
      Function<R, String> device,
      String seed,
      String status) {
    return new Table<>(rows)
        .keysOf(design.factors(), row -> condition)
        .text("device", device)
        .text("kind", row -> kind)
        .text("seed", row -> seed)
        .text("status", row -> status);
  }

  private Table<DeviceReading> sampleKeys(
      Design design, Condition condition, String seed, String status, List<DeviceReading> devices) {
    return keys(devices, design, condition, reading -> reading.device.name(), seed, status)
        .numericKeys(design.factors(), row -> condition);
  }

  private Table<TrialReading.Part> energy(
      Design design, Condition condition, TrialReading reading) {
    TrialFigures trial = reading.figures();
    return keys(
            reading.devices(),
            design,
            condition,
            part -> part.device().name(),
            String.valueOf(trial.id().seed()),
            trial.status())
        .number("energy_j", part -> part.energy().total())
        .number("energy_j_per_mb", part -> trial.perMegabyte(part.energy().total()))
        .text("energy_basis", part -> part.energy().basis().label())
        .text("energy_note", part -> part.energy().note())
        .number("battery_start_percent", part -> part.percent().at(0))
        .number("battery_end_percent", part -> part.percent().last())
        .text("counted_in", part -> part.user().label())
        .numericKeys(design.factors(), part -> condition)
        .text("channel_model", part -> channelModel(condition));
  }

  private Table<State> states(Design design, Condition condition, TrialReading reading) {
    List<State> rows = new ArrayList<>();
    for (TrialReading.Part part : reading.devices()) {
      part.facts().forEach((name, value) -> rows.add(new State(part.device().name(), name, value)));
    }
    TrialFigures trial = reading.figures();
    return keys(
            rows,
            design,
            condition,
            State::device,
            String.valueOf(trial.id().seed()),
            trial.status())
        .text("state", State::name)
        .text("value", State::value)
        .numericKeys(design.factors(), row -> condition)
        .text("channel_model", row -> channelModel(condition));
  }
}
