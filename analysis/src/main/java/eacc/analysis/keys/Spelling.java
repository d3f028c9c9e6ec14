package eacc.analysis.keys;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Matches typed words to known ones. */
public final class Spelling {
  private static final int MOST_LISTED = 20;

  private Spelling() {}

  /** Whether two words differ only in letter case and separators: keepFiles and keep-files. */
  public static boolean same(String one, String other) {
    return one.equals(other) || fold(one).equals(fold(other));
  }

  /** The known word that was typed. One that differs only in letter case comes first. */
  public static Optional<String> match(String typed, Collection<String> known) {
    if (known.contains(typed)) {
      return Optional.of(typed);
    }
    String folded = fold(typed);
    return known.stream()
        .filter(typed::equalsIgnoreCase)
        .findFirst()
        .or(() -> known.stream().filter(word -> fold(word).equals(folded)).findFirst());
  }

  /** The known word that was probably meant. */
  public static Optional<String> nearest(String typed, Collection<String> known) {
    String folded = fold(typed);
    int tolerance = Math.min(3, Math.max(1, folded.length() / 3));
    return known.stream()
        .filter(word -> Math.abs(fold(word).length() - folded.length()) <= tolerance)
        .filter(word -> folded.length() > 1 && distance(folded, fold(word)) <= tolerance)
        .min(Comparator.comparingInt(word -> distance(folded, fold(word))));
  }

  /** The remedy for an unknown word. */
  public static String advice(String typed, Collection<String> known) {
    return nearest(typed, known)
        .map(word -> "did you mean " + Words.quote(word) + "?")
        .orElseGet(
            () ->
                "use one of "
                    + String.join(", ", known.stream().limit(MOST_LISTED).toList())
                    + (known.size() > MOST_LISTED ? ", ..." : ""));
  }

  /** The remedy for an unknown name that a plug-in could add to the known ones. */
  public static String pluginAdvice(String typed, Collection<String> known) {
    String hint = nearest(typed, known).isEmpty() ? "list its plug-in under \"plugins\", or " : "";
    return hint + advice(typed, known);
  }

  /** The failure for an unknown word. */
  public static IllegalArgumentException unknown(String typed, Collection<String> known) {
    return new IllegalArgumentException(
        Words.quote(typed) + " is unknown; " + advice(typed, known));
  }

  public static String fold(String word) {
    StringBuilder folded = new StringBuilder();
    String lower = Normalizer.normalize(word, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    for (int i = 0; i < lower.length(); i++) {
      char c = lower.charAt(i);
      if (c != '_' && c != ' ' && Character.getType(c) != Character.DASH_PUNCTUATION) {
        folded.append(c);
      }
    }
    return folded.toString();
  }

  /** Edits between two words, where a swap of neighbours counts as one. */
  private static int distance(String a, String b) {
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replaced = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replaced, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}
