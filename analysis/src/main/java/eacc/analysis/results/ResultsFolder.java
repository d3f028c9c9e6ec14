package eacc.analysis.results;

import com.fasterxml.jackson.core.JacksonException;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Kind;
import eacc.analysis.model.Plugin;
import eacc.analysis.results.TrialRecord.DeviceFiles;
import eacc.runner.log.LogEntry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a results folder, which a run may be adding to. Any thread may call it. */
public final class ResultsFolder {
  static final String MANIFEST = "manifest.json";

  static final String TRIAL = "trial.json";
  static final String DRAWN = "condition.json";

  /** What every format, however new, starts with. */
  record Version(int format, @Nullable String toolVersion) {}

  private final Path path;
  private final StoredManifest stored;
  private final Manifest manifest;
  private final Secrets secrets;

  ResultsFolder(Path path, StoredManifest stored) {
    this(path, stored, stored.secrets());
  }

  private ResultsFolder(Path path, StoredManifest stored, Secrets secrets) {
    this.secrets = secrets;
    this.path = path;
    this.stored = stored;
    this.manifest = stored.current();
  }

  /** Whether a run has been started in this folder. */
  public static boolean exists(Path path) {
    return Files.isRegularFile(path.resolve(MANIFEST));
  }

  /** Reads the manifest, or throws {@link ResultsException}. */
  public static ResultsFolder open(Path path) {
    Path file = path.resolve(MANIFEST);
    if (!exists(path)) {
      throw new ResultsException(
          path
              + ": not a results folder, as it has no "
              + MANIFEST
              + "; name a folder that eacc run wrote");
    }
    try {
      byte[] json = Files.readAllBytes(file);
      Version version = parse(json, Version.class);
      int format = version.format();
      if (format > Manifest.FORMAT) {
        throw new ResultsException(
            file
                + ": results format "
                + format
                + ", written by eacc "
                + Objects.toString(version.toolVersion(), "(unknown)")
                + ", is newer than this release, which reads format "
                + Manifest.FORMAT
                + "; upgrade eacc");
      }
      if (format < 1) {
        throw new IOException("it has no format version");
      }
      if (format == Manifest.FORMAT) {
        return new ResultsFolder(path, parseManifest(json));
      }
      StoredManifest stored = parseManifest(Migration.apply(json, format));
      // Earlier manifests spell out the secrets that their trials' messages may repeat.
      return new ResultsFolder(path, parseManifest(Json.bytes(stored)), stored.secrets());
    } catch (IOException e) {
      throw new ResultsException(
          file
              + ": cannot be read ("
              + reason(e)
              + "); restore it from a copy, or start again with eacc run --fresh",
          e);
    }
  }

  public Path path() {
    return path;
  }

  public Manifest manifest() {
    return manifest;
  }

  /** Whether the trial has a folder, intact or not. */
  public boolean holds(TrialId id) {
    return id.condition() >= 0
        && id.condition() < stored.currentConditions().size()
        && holdsStored(storedId(id));
  }

  /**
   * Returns a trial's record after checking all of its files, or nothing if it has not been saved.
   */
  public Optional<TrialRecord> verify(TrialId id) throws DamagedTrialException {
    if (!holds(id)) {
      return Optional.empty();
    }
    Path folder = trialPath(storedId(id));
    try {
      Checksums checksums = Checksums.read(folder);
      TrialRecord record = record(folder, checksums, storedId(id));
      for (DeviceFiles device : record.devices()) {
        for (String file : new String[] {device.log(), device.diagnostics(), device.received()}) {
          if (file != null) {
            checksums.verify(folder, file);
          }
        }
        extras(folder, checksums, device);
      }
      condition(folder, checksums, storedId(id));
      return Optional.of(record.withCondition(id.condition()));
    } catch (IOException e) {
      throw damaged(folder, e);
    }
  }

  /** Reads a saved trial. Received files, which may be large and enter no result, go unchecked. */
  public Trial read(TrialId id) throws DamagedTrialException {
    return readStored(storedId(id)).of(manifest.experiment(), id.condition());
  }

  private Trial readStored(TrialId id) throws DamagedTrialException {
    Path folder = trialPath(id);
    try {
      Checksums checksums = Checksums.read(folder);
      TrialRecord record = record(folder, checksums, id);
      Map<String, Iterable<LogEntry>> logs = new LinkedHashMap<>();
      Map<String, Map<String, Path>> extras = new LinkedHashMap<>();
      for (DeviceFiles device : record.devices()) {
        extras.put(device.name(), extras(folder, checksums, device));
        if (device.log() != null) {
          checksums.verify(folder, device.log());
          logs.put(device.name(), Logs.open(folder.resolve(device.log()), secrets));
        }
      }
      return new Trial(record, condition(folder, checksums, id), logs, extras);
    } catch (IOException e) {
      throw damaged(folder, e);
    }
  }

  /** The records of the failed attempts that another followed. Unreadable ones are left out. */
  public List<TrialRecord> earlierAttempts() throws IOException {
    List<TrialRecord> records = new ArrayList<>();
    if (Files.isDirectory(attemptsPath())) {
      try (Stream<Path> folders = Files.list(attemptsPath())) {
        folders.sorted().forEach(folder -> intactRecord(folder).ifPresent(records::add));
      }
    }
    List<Integer> current = stored.currentConditions();
    return records.stream()
        .filter(record -> current.contains(record.condition()))
        .map(record -> record.withCondition(current.indexOf(record.condition())))
        .toList();
  }

  /** On devices, says so if some of the conditions were added after others had been measured. */
  public Optional<String> interleavingWarning() {
    List<String> times =
        stored.currentConditions().stream()
            .map(number -> stored.provenance().get(number).addedAt())
            .map(addedAt -> Objects.requireNonNullElse(addedAt, ""))
            .distinct()
            .sorted()
            .toList();
    if (manifest.kind() == Kind.SIMULATED || times.size() < 2) {
      return Optional.empty();
    }
    return Optional.of(
        "conditions added at "
            + times.get(times.size() - 1)
            + " are not interleaved with those measured from "
            + manifest.createdAt()
            + ", so a change in the radio's surroundings, the batteries or the temperature can pass"
            + " for a difference between them; --fresh measures them all together");
  }

  Secrets secrets() {
    return secrets;
  }

  StoredManifest stored() {
    return stored;
  }

  /** The id that names a trial's folder, which the package-private methods below take. */
  TrialId storedId(TrialId id) {
    return new TrialId(stored.currentConditions().get(id.condition()), id.seed());
  }

  boolean holdsStored(TrialId id) {
    return Files.exists(trialPath(id));
  }

  /** Whether the trial is intact, and is a result. */
  boolean measured(TrialId id) {
    try {
      return readStored(id).record().status().measured();
    } catch (DamagedTrialException e) {
      return false;
    }
  }

  Path trialPath(TrialId id) {
    return path.resolve("trials").resolve(id.toString());
  }

  Path copiesPath(Plugin plugin) {
    String name = plugin.name() + "-" + plugin.sha256().substring(0, 12);
    return path.resolve(ResultsWriter.PLUGINS).resolve(new FileNames().claim(name));
  }

  Path attemptsPath() {
    return path.resolve("attempts");
  }

  /** What a trial ran; empty if it is missing or damaged. */
  Optional<Condition> savedCondition(TrialId id) {
    try {
      return Optional.of(condition(trialPath(id), Checksums.read(trialPath(id)), id));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private Condition condition(Path folder, Checksums checksums, TrialId id) throws IOException {
    Condition listed = stored.condition(id.condition());
    if (!listed.random()) {
      return listed;
    }
    checksums.verify(folder, DRAWN);
    return ConditionJson.parseDrawn(Files.readAllBytes(folder.resolve(DRAWN)), listed);
  }

  private static Map<String, Path> extras(Path folder, Checksums checksums, DeviceFiles device)
      throws IOException {
    Map<String, Path> files = new LinkedHashMap<>();
    for (Map.Entry<String, String> extra : device.extras().entrySet()) {
      checksums.verify(folder, extra.getValue());
      files.put(extra.getKey(), folder.resolve(extra.getValue()));
    }
    return files;
  }

  private Optional<TrialRecord> intactRecord(Path folder) {
    try {
      return Optional.of(record(folder, Checksums.read(folder)));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private TrialRecord record(Path folder, Checksums checksums, TrialId id) throws IOException {
    TrialRecord record = record(folder, checksums);
    if (!record.id().equals(id)) {
      throw new IOException("it holds trial " + record.id());
    }
    stored.checkBelongs(record);
    return record;
  }

  private TrialRecord record(Path folder, Checksums checksums) throws IOException {
    checksums.verify(folder, TRIAL);
    return parse(Files.readAllBytes(folder.resolve(TRIAL)), TrialRecord.class).hiding(secrets);
  }

  private static StoredManifest parseManifest(byte[] json) throws IOException {
    StoredManifest stored = parse(json, StoredManifest.class);
    stored.check();
    return stored;
  }

  private static <T extends Record> T parse(byte[] json, Class<T> type) throws IOException {
    T value = Json.MAPPER.readValue(json, type);
    MissingValues.check(value);
    return value;
  }

  /** Reports repeat the message, so it names the results folder but not where that is. */
  private DamagedTrialException damaged(Path folder, IOException cause) {
    Path name = path.toAbsolutePath().normalize().getFileName();
    String trial = name + "/trials/" + folder.getFileName();
    return new DamagedTrialException(trial + " is damaged: " + secrets.hide(reason(cause)));
  }

  private static String reason(IOException e) {
    if (e instanceof NoSuchFileException missing) {
      return Settings.fileName(String.valueOf(missing.getFile())) + " is missing";
    }
    return e instanceof JacksonException json
        ? json.getOriginalMessage()
        : String.valueOf(e.getMessage());
  }
}
