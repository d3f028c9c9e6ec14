package eacc.analysis.results;

import eacc.analysis.model.Condition;
import eacc.analysis.model.DeviceInfo;
import eacc.analysis.model.Experiment;
import eacc.analysis.model.Kind;
import eacc.analysis.model.Plugin;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** One run's hold on a results folder. Threads may save different trials at the same time. */
public final class ResultsWriter implements Closeable {
  static final String PLUGINS = "plugin-copies";

  private static final String PARTIAL = ".partial";
  private static final String GIT_ATTRIBUTES = ".gitattributes";
  private static final String KEEP_BYTES =
      """
      # These files have checksums, so git must not change their ends of line.
      /trials/** -text
      /attempts/** -text
      /plugin-copies/** -text
      /set-aside/** -text
      """;

  private final FolderLock lock;
  private final Experiment experiment;
  private final Path scratch;
  private final List<String> notes;
  private volatile ResultsFolder folder;

  /**
   * By the condition's number. Listing its settings for each trial would take longer than saving.
   */
  private final Map<Integer, Map<String, String>> identities = new ConcurrentHashMap<>();

  private ResultsWriter(
      FolderLock lock, Experiment experiment, ResultsFolder folder, List<String> notes)
      throws IOException {
    this.experiment = experiment;
    this.lock = lock;
    this.folder = folder;
    this.notes = notes;
    Path partial = folder.path().resolve(PARTIAL);
    Disk.discard(partial.toFile());
    this.scratch = Files.createTempDirectory(Files.createDirectories(partial), "run-");
  }

  /**
   * Starts a folder, or resumes the same experiment in it, which may have gained, lost or reordered
   * conditions and seeds.
   *
   * @param wanted its kind need only be right about simulation: {@link #describe} settles the rest
   * @param owner names this run to a second one, which gets a {@link FolderInUseException}
   * @throws ResultsException if the folder cannot be written, or holds trials of other settings
   */
  public static ResultsWriter open(
      Path path, Manifest wanted, String owner, ContentHashes content, OnChange onChange) {
    try {
      Files.createDirectories(path);
      FolderLock lock = FolderLock.take(path, owner);
      try {
        Resumption resumption = Resumption.of(path, wanted, content, onChange);
        ResultsWriter writer =
            new ResultsWriter(
                lock,
                wanted.experiment(),
                new ResultsFolder(path, resumption.manifest()),
                resumption.notes());
        Files.createDirectories(path.resolve("trials"));
        if (!Files.exists(path.resolve(GIT_ATTRIBUTES))) {
          Files.writeString(path.resolve(GIT_ATTRIBUTES), KEEP_BYTES);
        }
        Disk.replace(path.resolve(ResultsFolder.MANIFEST), Json.bytes(resumption.manifest()));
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

  /** What the user should know of how the folder was resumed. */
  public List<String> notes() {
    return notes;
  }

  /** The folder as it stands, for reading what has been saved. */
  public ResultsFolder folder() {
    return folder;
  }

  /** Keeps a copy of the files in {@code originals}, from which a plug-in was made. */
  public void keep(Plugin plugin, Path originals) throws IOException {
    Path home = folder.copiesPath(plugin);
    if (Files.exists(home)) {
      return;
    }
    Path draft = Files.createDirectories(scratch.resolve(home.getFileName()));
    try (Stream<Path> files = Files.list(originals)) {
      for (Path file : files.toList()) {
        Files.write(draft.resolve(file.getFileName()), Files.readAllBytes(file));
      }
    }
    Files.createDirectories(home.getParent());
    Disk.rename(draft, home);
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
    Manifest old = folder.stored().whole();
    Map<String, DeviceInfo> all = new LinkedHashMap<>(old.devices());
    all.putAll(devices);
    // A condition that has left the experiment may return, so it still decides the folder's kind.
    boolean emulated =
        kind == Kind.REAL
            && old.experiment().conditions().stream().anyMatch(Condition::emulated)
            && old.kind() == Kind.EMULATED;
    StoredManifest next = folder.stored().withDevices(emulated ? Kind.EMULATED : kind, all);
    if (Resumption.holdsAny(folder.path(), "trials")) {
      Resumption.refuse(
          folder.path(),
          Differences.ofKinds(old.kind(), next.whole().kind())
              .or(() -> Differences.ofDevices(old.devices(), all)));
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
  public void save(TrialId trial, Attempt attempt) throws IOException {
    TrialId id = folder.storedId(trial);
    boolean replaces = folder.holdsStored(id);
    int free = freeAttemptNumber(id);
    Path draft = draft(trial, replaces ? free + 1 : free, attempt);
    if (replaces) {
      Files.createDirectories(folder.attemptsPath());
      Disk.rename(folder.trialPath(id), attemptPath(id, free));
    }
    Disk.rename(draft, folder.trialPath(id));
  }

  /** Keeps a failed attempt that another will follow, and returns its folder. */
  public Path saveFailedAttempt(TrialId trial, Attempt attempt) throws IOException {
    TrialId id = folder.storedId(trial);
    int number = freeAttemptNumber(id);
    Files.createDirectories(folder.attemptsPath());
    Disk.rename(draft(trial, number, attempt), attemptPath(id, number));
    return attemptPath(id, number);
  }

  @Override
  public void close() throws IOException {
    try (lock) {
      Disk.discard(folder.path().resolve(PARTIAL).toFile());
    }
  }

  private Path draft(TrialId trial, int number, Attempt attempt) throws IOException {
    TrialId id = folder.storedId(trial);
    Condition condition = experiment.condition(trial.condition(), trial.seed());
    Path draft = scratch.resolve("draft-" + id);
    Disk.discard(draft.toFile());
    try {
      Map<String, String> identity =
          identities.computeIfAbsent(id.condition(), folder.stored()::trialIdentity);
      new TrialDraft(draft, folder.stored(), folder.secrets())
          .write(id, condition, identity, number, attempt);
      return draft;
    } catch (IOException e) {
      Disk.discard(draft.toFile());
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
}
