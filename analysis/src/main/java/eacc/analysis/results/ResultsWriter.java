package eacc.analysis.results;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import eacc.analysis.model.DeviceInfo;
import eacc.analysis.model.Experiment;
import eacc.analysis.model.Kind;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** One run's hold on a results folder. Threads may save different trials at the same time. */
public final class ResultsWriter implements Closeable {
  private final FolderLock lock;
  private final Path scratch;
  private volatile ResultsFolder folder;

  private ResultsWriter(FolderLock lock, ResultsFolder folder) {
    this.lock = lock;
    this.folder = folder;
    this.scratch = folder.path().resolve(".partial");
  }

  /**
   * Starts a folder, or resumes the same experiment in it. Seeds that the folder has are kept.
   *
   * @param wanted its kind need only be right about simulation: {@link #describe} settles the rest
   * @param owner names this run to a second one, which gets a {@link FolderInUseException}
   * @throws ResultsException if the folder cannot be written, or holds trials of other settings
   */
  public static ResultsWriter open(Path path, Manifest wanted, String owner) {
    try {
      Files.createDirectories(path);
      FolderLock lock = FolderLock.take(path, owner);
      try {
        ResultsWriter writer =
            new ResultsWriter(lock, new ResultsFolder(path, resume(path, wanted)));
        Disk.deleteTree(writer.scratch);
        Files.createDirectories(writer.scratch);
        Files.createDirectories(path.resolve("trials"));
        Disk.replace(path.resolve(ResultsFolder.MANIFEST), Json.bytes(writer.manifest()));
        return writer;
      } catch (IOException | RuntimeException e) {
        lock.close();
        throw e;
      }
    } catch (IOException e) {
      throw new ResultsException(
          path
              + ": cannot write results here ("
              + e
              + "); free some space, or choose another folder with --out",
          e);
    }
  }

  public Manifest manifest() {
    return folder.manifest();
  }

  /** A folder on the same disk for files on their way in. It is emptied when the run ends. */
  public Path scratch() {
    return scratch;
  }

  /**
   * Records what the devices turned out to be.
   *
   * @throws ResultsException if earlier trials ran on another kind or model of device
   */
  public void describe(Kind kind, Map<String, DeviceInfo> devices) throws IOException {
    Manifest old = manifest();
    Map<String, DeviceInfo> all = new LinkedHashMap<>(old.devices());
    all.putAll(devices);
    Manifest next =
        new Manifest(
            old.format(),
            old.toolVersion(),
            old.createdAt(),
            kind,
            old.shard(),
            all,
            old.experiment());
    if (hasTrials(folder.path())) {
      refuse(folder.path(), Differences.ofDevices(old, next));
    }
    Disk.replace(folder.path().resolve(ResultsFolder.MANIFEST), Json.bytes(next));
    folder = new ResultsFolder(folder.path(), next);
  }

  /** Returns a saved trial's record, or nothing if it is yet to run. Saving mends a damaged one. */
  public Optional<TrialRecord> saved(TrialId id) throws DamagedTrialException {
    return folder.verify(id);
  }

  /**
   * Saves a trial's last attempt, good or failed, whole or not at all. Whatever the trial's folder
   * held before joins the earlier attempts.
   */
  public void save(TrialId id, Attempt attempt) throws IOException {
    boolean replaces = folder.holds(id);
    int free = freeAttemptNumber(id);
    Path draft = draft(id, replaces ? free + 1 : free, attempt);
    if (replaces) {
      Files.createDirectories(folder.attemptsPath());
      Files.move(folder.trialPath(id), attemptPath(id, free), ATOMIC_MOVE);
    }
    Files.move(draft, folder.trialPath(id), ATOMIC_MOVE);
  }

  /** Keeps a failed attempt that another will follow, and returns its folder. */
  public Path saveFailedAttempt(TrialId id, Attempt attempt) throws IOException {
    int number = freeAttemptNumber(id);
    Files.createDirectories(folder.attemptsPath());
    return Files.move(draft(id, number, attempt), attemptPath(id, number), ATOMIC_MOVE);
  }

  @Override
  public void close() throws IOException {
    try (lock) {
      Disk.deleteTree(scratch);
    }
  }

  private Path draft(TrialId id, int number, Attempt attempt) throws IOException {
    Path draft = scratch.resolve("draft-" + id);
    Disk.deleteTree(draft);
    try {
      new TrialDraft(draft, manifest()).write(id, number, attempt);
      return draft;
    } catch (IOException e) {
      Disk.deleteTree(draft);
      throw e;
    }
  }

  private int freeAttemptNumber(TrialId id) {
    int number = 1;
    while (Files.exists(attemptPath(id, number))) {
      number++;
    }
    return number;
  }

  private Path attemptPath(TrialId id, int number) {
    return folder.attemptsPath().resolve(id + "-a" + number);
  }

  private static Manifest resume(Path path, Manifest wanted) throws IOException {
    if (!ResultsFolder.exists(path) && !hasTrials(path)) {
      return wanted;
    }
    Manifest old = ResultsFolder.open(path).manifest();
    Optional<String> change = Differences.between(old, wanted);
    if (change.isEmpty() && !Objects.equals(old.shard(), wanted.shard())) {
      change = Optional.of(Differences.change("--shard", old.shard(), wanted.shard()));
    }
    if (!hasTrials(path)) {
      if (change.isPresent()) {
        // Their numbers refer to the conditions that are being replaced.
        Disk.deleteTree(path.resolve("attempts"));
      }
      return wanted;
    }
    refuse(path, change);
    Experiment e = wanted.experiment();
    List<Long> seeds =
        Stream.concat(old.experiment().seeds().stream(), e.seeds().stream()).distinct().toList();
    return new Manifest(
        Manifest.FORMAT,
        wanted.toolVersion(),
        old.createdAt(),
        old.kind(),
        old.shard(),
        old.devices(),
        new Experiment(
            e.name(),
            e.description(),
            e.testbed(),
            seeds,
            e.conditions(),
            e.keepFiles(),
            e.retries(),
            e.gates(),
            e.expectations()));
  }

  private static void refuse(Path path, Optional<String> change) {
    if (change.isPresent()) {
      throw new ResultsException(
          path
              + " holds trials with other settings: "
              + change.get()
              + "; undo the change to resume, or choose another folder with --out");
    }
  }

  private static boolean hasTrials(Path path) throws IOException {
    if (!Files.isDirectory(path.resolve("trials"))) {
      return false;
    }
    try (Stream<Path> trials = Files.list(path.resolve("trials"))) {
      return trials.findAny().isPresent();
    }
  }
}
