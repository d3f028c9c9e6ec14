package eacc.cli.command.doctor;

import eacc.analysis.results.Secrets;
import eacc.cli.device.session.Causes;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** What the checks found, and the evidence for a bug report. For one thread at a time. */
public final class CheckResults {
  private final Consumer<String> printer;
  private final boolean bundling;
  private final List<String> lines = new ArrayList<>();
  private final Map<String, String> evidence = new TreeMap<>();
  private int failures;

  /** Fetches a piece of evidence. */
  interface Source {
    String text() throws IOException;
  }

  /**
   * Starts with nothing found.
   *
   * @param printer gets each line as soon as it is known
   * @param bundling whether to fetch evidence
   */
  public CheckResults(Consumer<String> printer, boolean bundling) {
    this.printer = printer;
    this.bundling = bundling;
  }

  public int failures() {
    return failures;
  }

  /** Writes a zip file with a new name into a folder, and returns its path. */
  public Path saveBundle(Path folder, Secrets secrets) throws IOException {
    String time =
        LocalDateTime.now(ZoneId.systemDefault())
            .format(DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss", Locale.ROOT));
    Path file = folder.resolve("eacc-doctor-" + time + ".zip");
    evidence.put("findings.txt", String.join("\n", lines) + "\n");
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(file, StandardOpenOption.CREATE_NEW))) {
      for (Map.Entry<String, String> entry : evidence.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(secrets.hide(entry.getValue()).getBytes(StandardCharsets.UTF_8));
      }
    }
    return file;
  }

  void ok(String subject, String text) {
    note("ok    ", subject, text);
  }

  /** Something that lets a run start, but may spoil it. */
  void warn(String subject, String text) {
    note("warn  ", subject, text);
  }

  void fail(String subject, String text) {
    failures++;
    note("FAIL  ", subject, text);
  }

  void fail(String subject, IOException failure) {
    fail(subject, Causes.describe(failure));
  }

  void skip(String subject, String text) {
    note("skip  ", subject, text);
  }

  /**
   * Keeps evidence under a name that is valid on any system. A failure to get it is evidence too.
   */
  void keep(String subject, String kind, Source source) {
    if (bundling) {
      String plain = subject.replaceAll("[^A-Za-z0-9_-]", "_");
      String mark = plain.equals(subject) ? "" : "-" + Integer.toHexString(subject.hashCode());
      String name = plain + mark + "-" + kind;
      try {
        evidence.put(name, source.text());
      } catch (IOException e) {
        evidence.put(name, Causes.describe(e) + "\n");
      }
    }
  }

  /** Results for another thread, which stay unprinted until they are merged. */
  CheckResults branch() {
    return new CheckResults(line -> {}, bundling);
  }

  void merge(CheckResults branch) {
    branch.lines.forEach(this::print);
    evidence.putAll(branch.evidence);
    failures += branch.failures;
  }

  private void note(String verdict, String subject, String text) {
    boolean named = text.startsWith(subject + ": ") || text.startsWith(subject + " ");
    print(verdict + (named ? text : subject + ": " + text).replace("\n", "\n      "));
  }

  private void print(String line) {
    lines.add(line);
    printer.accept(line);
  }
}
