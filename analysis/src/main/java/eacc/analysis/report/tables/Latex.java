package eacc.analysis.report.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * LaTeX for a two-column paper. It needs no package but graphicx, and fits a column if it can.
 *
 * @param experiment its name is in every label, since one paper may show several
 */
public record Latex(String experiment) {
  private static final int COLUMN_POINTS = 252;
  private static final int GAP_POINTS = 6;

  /** The mean width of a character of a table in 8 pt type, or a little more. */
  private static final double CHARACTER_POINTS = 4.15;

  /** Where a heading is broken into lines: the second, only if that saves spanning both columns. */
  private static final Pattern BEFORE_THE_UNIT = Pattern.compile(" (?=\\()");

  private static final Pattern AFTER_EACH_WORD = Pattern.compile(" |(?<=-)");

  /** A float cannot break across pages. */
  private static final int ROWS_IN_A_FLOAT = 50;

  /** LaTeX holds back only so many floats. */
  private static final int FLOATS_ON_A_PAGE = 6;

  /**
   * A float that shows {@code name.pdf} at its own size. It takes the file from its own folder,
   * where a search would find that of another experiment with the same name.
   */
  public String figure(String name, String caption) {
    return """
        \\begin{figure}[tbp]
        \\centering
        \\providecommand{\\CurrentFilePath}{}
        \\edef\\eaccfolder{\\if\\relax\\CurrentFilePath\\relax\\else\\CurrentFilePath/\\fi}
        \\includegraphics{\\eaccfolder %s}
        \\caption{%s}
        %s\\end{figure}
        """
        .formatted(name, LatexText.of(caption), label("fig", name));
  }

  private String label(String kind, String name) {
    return "\\label{" + kind + ":" + LatexText.key(experiment) + ":" + name + "}\n";
  }

  public String table(String name, String caption, Table<?> table) {
    List<List<String>> rows = table.rows().toList();
    Optional<Pattern> fitting =
        Stream.of(BEFORE_THE_UNIT, AFTER_EACH_WORD)
            .filter(breaks -> width(table.names(), breaks, rows) <= COLUMN_POINTS)
            .findFirst();
    String environment = fitting.isPresent() ? "table" : "table*";
    StringBuilder alignment = new StringBuilder();
    List<String> headings = new ArrayList<>();
    for (int column = 0; column < table.names().size(); column++) {
      char side = table.numeric(column) ? 'r' : 'l';
      alignment.append(side);
      headings.add(heading(table.names().get(column), fitting.orElse(BEFORE_THE_UNIT), side));
    }
    String head = String.join(" & ", headings);
    StringBuilder text = new StringBuilder();
    for (int from = 0; from < rows.size(); from += ROWS_IN_A_FLOAT) {
      text.append("\\begin{").append(environment).append("}[tbp]\n");
      text.append("\\caption{")
          .append(from > 0 ? "Continued. " : "")
          .append(LatexText.of(caption))
          .append("}\n");
      text.append(from > 0 ? "" : label("tab", name));
      text.append("\\centering\\footnotesize\\setlength{\\tabcolsep}{3pt}\\smallskip\n");
      text.append("\\begin{tabular}{")
          .append(alignment)
          .append("}\n\\hline\n")
          .append(head)
          .append(" \\\\\n\\hline\n");
      for (List<String> row : rows.subList(from, Math.min(rows.size(), from + ROWS_IN_A_FLOAT))) {
        text.append(row.stream().map(LatexText::of).collect(Collectors.joining(" & ")))
            .append(" \\\\\n");
      }
      text.append("\\hline\n\\end{tabular}\n\\end{").append(environment).append("}\n");
    }
    return text.toString();
  }

  /** A document with IEEE's columns that holds the floats of these files. */
  public static String preview(List<String> names) {
    StringBuilder text =
        new StringBuilder(
            """
            \\documentclass[twocolumn]{article}
            \\usepackage{graphicx}
            \\setlength{\\textwidth}{516pt}\\setlength{\\columnsep}{12pt}\\setlength{\\oddsidemargin}{-24pt}
            \\setlength{\\textheight}{690pt}\\setlength{\\topmargin}{-60pt}
            \\begin{document}
            """);
    for (int i = 0; i < names.size(); i++) {
      text.append("\\input{").append(names.get(i)).append("}\n");
      text.append((i + 1) % FLOATS_ON_A_PAGE == 0 ? "\\clearpage\n" : "");
    }
    return text.append("\\end{document}\n").toString();
  }

  private static double width(List<String> headings, Pattern breaks, List<List<String>> rows) {
    double width = 0;
    for (int i = 0; i < headings.size(); i++) {
      int column = i;
      int widest =
          Stream.concat(
                  breaks.splitAsStream(headings.get(column)),
                  rows.stream().map(row -> row.get(column)))
              .mapToInt(String::length)
              .max()
              .orElse(0);
      width += GAP_POINTS + CHARACTER_POINTS * widest;
    }
    return width;
  }

  private static String heading(String name, Pattern breaks, char alignment) {
    List<String> lines = breaks.splitAsStream(name).map(LatexText::of).toList();
    return lines.size() == 1
        ? lines.get(0)
        : "\\begin{tabular}[t]{@{}"
            + alignment
            + "@{}}"
            + String.join("\\\\", lines)
            + "\\end{tabular}";
  }
}
