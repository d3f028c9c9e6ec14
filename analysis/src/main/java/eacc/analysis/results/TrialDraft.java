package eacc.analysis.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.InputFile;
import eacc.analysis.model.Kind;
import eacc.analysis.model.Tasks;
import eacc.analysis.model.UnitOutput;
import eacc.analysis.results.TrialRecord.DeviceFiles;
import eacc.runner.log.LogEntry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Writes the files of one trial into a folder that no reader looks at yet. */
final class TrialDraft {
  private final Path folder;
  private final StoredManifest manifest;
  private final Secrets secrets;
  private final Checksums checksums = new Checksums();

  TrialDraft(Path folder, StoredManifest manifest, Secrets secrets) {
    this.secrets = secrets;
    this.folder = folder;
    this.manifest = manifest;
  }

  /** The id has the number under which the folder keeps the condition. */
  void write(
      TrialId id, Condition condition, Map<String, String> identity, int number, Attempt attempt)
      throws IOException {
    Files.createDirectories(folder.resolve("logs"));
    Condition listed = manifest.condition(id.condition());
    if (listed.random()) {
      add(ResultsFolder.DRAWN, ConditionJson.formatDrawn(condition, listed));
    }
    FileNames names = new FileNames();
    List<DeviceFiles> devices = new ArrayList<>();
    for (Device device : condition.testbed().devices()) {
      String name = device.name();
      String stem = names.claim(name);
      Iterable<LogEntry> log = attempt.logs().get(name);
      String text = attempt.diagnostics().get(name);
      Path received = attempt.received().get(name);
      devices.add(
          new DeviceFiles(
              name,
              log == null ? null : addLog("logs/" + stem + ".log", secrets.hide(log)),
              text == null || text.isBlank()
                  ? null
                  : add("logs/" + stem + ".txt", secrets.hide(text).getBytes(UTF_8)),
              received == null ? null : keep(stem, condition, name, log, received),
              attempt.clocks().get(name),
              keepExtras(stem, attempt.extras().getOrDefault(name, Map.of())),
              new TreeMap<>(attempt.facts().getOrDefault(name, Map.of()))));
    }
    TrialRecord record =
        new TrialRecord(
            id.condition(),
            id.seed(),
            attempt.status(),
            attempt.detail(),
            number,
            Instant.now().truncatedTo(ChronoUnit.MILLIS).toString(),
            manifest.whole().toolVersion(),
            devices,
            identity);
    add(ResultsFolder.TRIAL, Json.bytes(record.hiding(secrets)));
    settle(Files.write(folder.resolve(Checksums.FILE), checksums.bytes()));
  }

  private String add(String path, byte[] content) throws IOException {
    settle(Files.write(folder.resolve(path), content));
    checksums.add(path, content);
    return path;
  }

  private String addLog(String path, Iterable<LogEntry> log) throws IOException {
    Logs.write(folder.resolve(path), log);
    return enter(path);
  }

  /** Tasks' results keep their own names, so a list of their hashes stands for them. */
  private String keep(
      String receiver,
      Condition condition,
      String device,
      @Nullable Iterable<LogEntry> log,
      Path received)
      throws IOException {
    Tasks tasks = condition.tasks().get(device);
    if (tasks != null && log != null) {
      Path own = folder.resolve("received").resolve(receiver);
      byte[] hashes = TaskResults.split(received, log, tasks.spec().files(), own);
      return add("received/" + receiver + ".sha256", hashes);
    }
    InputFile original = condition.files().get(device);
    String name = "received.bin";
    if (original != null) {
      UnitOutput output = original.output();
      name = output == null ? Settings.fileName(original.path()) : output.name();
    }
    return move(received, "received/" + receiver + "/" + new FileNames().claim(name));
  }

  private Map<String, String> keepExtras(String device, Map<String, Path> files)
      throws IOException {
    FileNames names = new FileNames();
    Map<String, String> paths = new TreeMap<>();
    for (Map.Entry<String, Path> file : new TreeMap<>(files).entrySet()) {
      String path = "extras/" + device + "/" + names.claim(file.getKey());
      paths.put(file.getKey(), move(file.getValue(), path));
    }
    return paths;
  }

  private String move(Path file, String path) throws IOException {
    Files.createDirectories(folder.resolve(path).getParent());
    Disk.move(file, folder.resolve(path));
    return enter(path);
  }

  private String enter(String path) throws IOException {
    settle(folder.resolve(path));
    checksums.add(path, folder.resolve(path));
    return path;
  }

  /** A simulated trial is quicker to repeat than to flush; its checksums reveal a power cut. */
  private void settle(Path file) throws IOException {
    if (manifest.whole().kind() != Kind.SIMULATED) {
      Disk.sync(file);
    }
  }
}
