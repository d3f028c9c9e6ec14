package eacc.analysis.results;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Replaces a report by one that is drawn elsewhere first, and loses nothing of the user's. Files
 * that eacc did not draw stay where they are, and edited ones are set aside.
 */
public final class ReportFolder implements Closeable {
  private static final int MOST_NAMED = 3;

  private final Path folder;
  private final Path page;

  /** Where the draft and the edited files go: beside the folder, unless it must stay in place. */
  private final Path beside;

  private final TemporaryFolder work;
  private final Path draft;
  private final DrawnFiles atOpening;

  private ReportFolder(Path folder, Path asGiven) throws IOException {
    this.folder = folder;
    page = asGiven.resolve(DrawnFiles.PAGE);
    atOpening = new DrawnFiles(folder);
    Path parent = folder.getParent();
    boolean holdsTheUser = Path.of("").toRealPath().startsWith(folder);
    if (parent == null || holdsTheUser || !Files.isWritable(parent)) {
      beside = folder;
    } else {
      beside = parent;
    }
    work = TemporaryFolder.create(beside, ".eacc-report-");
    draft = Files.createDirectory(work.path().resolve("new"));
  }

  /** Begins a new report for the folder, or refuses as {@link #requireFree} does. */
  public static ReportFolder open(Path folder) throws IOException {
    requireFree(folder, List.of());
    if (Files.exists(folder)) {
      return new ReportFolder(folder.toRealPath(), folder);
    }
    Path absolute = folder.toAbsolutePath();
    Path parent = Files.createDirectories(absolute.resolveSibling("."));
    return new ReportFolder(parent.toRealPath().resolve(absolute.getFileName()), folder);
  }

  /**
   * Checks that a page and the named files can be written without taking the place of the user's.
   *
   * @throws ResultsException if the folder has a page that eacc did not draw, or has one of these
   *     files although it holds no report
   */
  public static void requireFree(Path folder, Collection<String> names) throws IOException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw inTheWay(folder);
    }
    DrawnFiles drawn = new DrawnFiles(folder);
    List<String> wanted = new ArrayList<>();
    if (!drawn.hasOurPage()) {
      wanted.add(DrawnFiles.PAGE);
    }
    if (drawn.names().isEmpty()) {
      wanted.addAll(names);
    }
    for (String name : wanted) {
      if (folder.resolve(name).toFile().length() > 0) {
        throw inTheWay(folder.resolve(name));
      }
    }
  }

  /** Where the page will be, once the draft has replaced the report. */
  public Path page() {
    return page;
  }

  /** An empty folder to draw into. */
  public Path draft() {
    return draft;
  }

  /** Whether the report that is to be replaced has files in this subfolder. */
  public boolean drewIn(String subfolder) {
    return atOpening.names().stream()
        .anyMatch(name -> name.startsWith(subfolder + "/") && Files.exists(folder.resolve(name)));
  }

  /**
   * A file of the report that is to be replaced, by its path in the draft, unless it was edited.
   */
  public Optional<Path> earlier(Path drafted) {
    String name = draft.relativize(drafted).toString().replace('\\', '/');
    return Optional.of(name).filter(atOpening::unchanged).map(folder::resolve);
  }

  /** Puts the draft in the report's place. Returns a sentence on what it set aside, if anything. */
  public Optional<String> replace() throws IOException {
    Set<String> next = DrawnFiles.record(draft).names();
    requireFree(folder, next);
    DrawnFiles earlier = new DrawnFiles(folder);
    Set<String> replaced = new TreeSet<>(earlier.names());
    replaced.addAll(next);
    List<String> edited = new ArrayList<>();
    for (String name : replaced) {
      if (wouldBeLost(name) && !earlier.unchanged(name)) {
        edited.add(name);
      }
    }
    Optional<String> note = edited.isEmpty() ? Optional.empty() : Optional.of(setAside(edited));
    if (!beside.equals(folder) && earlier.fillTheFolder() && movedAway()) {
      Disk.rename(draft, folder);
    } else {
      replaceEach(replaced, next);
    }
    return note;
  }

  @Override
  public void close() throws IOException {
    work.close();
  }

  private boolean wouldBeLost(String name) throws IOException {
    Path old = folder.resolve(name);
    Path next = draft.resolve(name);
    return old.toFile().length() > 0
        && !(Files.isRegularFile(old) && Files.exists(next) && Files.mismatch(old, next) < 0);
  }

  /** Copies, so that the earlier report stays whole until it is replaced. */
  private String setAside(List<String> names) throws IOException {
    Path aside = SetAside.nextIn(beside.resolve(folder.getFileName() + "-set-aside"));
    for (String name : names) {
      Files.createDirectories(aside.resolve(name).getParent());
      Files.copy(folder.resolve(name), aside.resolve(name));
    }
    return "Files of the earlier report that may have been edited are set aside in "
        + aside
        + ": "
        + Differences.some(names, MOST_NAMED);
  }

  /** A mount point cannot move, nor on Windows a folder in which a file is open. */
  private boolean movedAway() throws IOException {
    try {
      if (Files.exists(folder, NOFOLLOW_LINKS)) {
        Files.move(folder, work.path().resolve("old"), ATOMIC_MOVE);
      }
      return true;
    } catch (FileSystemException e) {
      return false;
    }
  }

  /**
   * All old files go before the first new one comes, so no two of them are of different reports.
   */
  private void replaceEach(Set<String> old, Set<String> next) throws IOException {
    for (String name : old) {
      Files.deleteIfExists(folder.resolve(name));
    }
    Disk.replace(
        folder.resolve(DrawnFiles.LIST), Files.readAllBytes(draft.resolve(DrawnFiles.LIST)));
    for (String name : next) {
      Path parent = Objects.requireNonNull(folder.resolve(name).getParent());
      if (!Files.isDirectory(parent)) {
        Files.createDirectory(parent);
      }
      Disk.move(draft.resolve(name), folder.resolve(name));
    }
  }

  private static ResultsException inTheWay(Path file) {
    return new ResultsException(
        file
            + " is not from eacc, and the report would replace it; move it away, or choose another"
            + " folder with --out");
  }
}
