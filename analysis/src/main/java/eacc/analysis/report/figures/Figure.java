package eacc.analysis.report.figures;

import eacc.analysis.report.chart.Picture;
import java.util.Locale;

/** A picture, and the words from which its files are named. */
public record Figure(String name, Picture picture) {
  private static final int LONGEST_NAME = 60;

  static Figure named(String words, Picture picture) {
    String name = words.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
    return new Figure(
        name.substring(0, Math.min(name.length(), LONGEST_NAME)).replaceAll("-$", ""), picture);
  }

  /** What a chart for a paper leaves out: its title, its kind, and what its marks stand for. */
  public String caption() {
    return picture.title() + " (" + picture.provenance().replace(" · ", "; ") + ").";
  }
}
