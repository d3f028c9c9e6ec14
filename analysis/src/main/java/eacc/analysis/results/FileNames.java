package eacc.analysis.results;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Turns users' names into file names of one folder that are short, distinct and valid anywhere. */
public final class FileNames {
  private static final int MAX_LENGTH = 64;
  private static final Pattern UNSAFE = Pattern.compile("[^A-Za-z0-9._-]|^[.-]|\\.$");
  private static final Pattern RESERVED_ON_WINDOWS =
      Pattern.compile("(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?", Pattern.CASE_INSENSITIVE);

  private final Set<String> taken = new HashSet<>();

  /** Returns the name itself if it can serve, or else a likeness that has not been returned yet. */
  public String claim(String name) {
    String safe =
        UNSAFE.matcher(name.substring(Math.max(0, name.length() - MAX_LENGTH))).replaceAll("_");
    if (safe.isEmpty() || RESERVED_ON_WINDOWS.matcher(safe).matches()) {
      safe = "_" + safe;
    }
    String candidate = safe;
    for (int n = 2; !taken.add(candidate.toLowerCase(Locale.ROOT)); n++) {
      candidate = safe + "-" + n;
    }
    return candidate;
  }
}
