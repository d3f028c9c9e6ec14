package eacc.analysis.report.tables;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
    List<List<String>> rows = IntStream.range(0, table.size()).mapToObj(table::row).toList();
    StringBuilder alignment = new StringBuilder();
    double width = 0;
    for (int i = 0; i < table.names().size(); i++) {
      int column = i;
      alignment.append(table.numeric(column) ? 'r' : 'l');
      width +=
          GAP_POINTS
              + CHARACTER_POINTS
                  * Stream.concat(
                          words(table.names().get(column)),
                          rows.stream().map(row -> row.get(column)))
                      .mapToInt(String::length)
                      .max()
                      .orElse(0);
    }
    String environment = width <= COLUMN_POINTS ? "table" : "table*";
    String head =
        IntStream.range(0, table.names().size())
            .mapToObj(column -> heading(table.names().get(column), alignment.charAt(column)))
            .collect(Collectors.joining(" & "));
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

  /** A heading stands on two lines if it ends in a unit. */
  private static Stream<String> words(String heading) {
    return Arrays.stream(heading.split(" (?=\\()", 2));
  }

  private static String heading(String name, char alignment) {
    List<String> lines = words(name).map(LatexText::of).toList();
    return lines.size() == 1
        ? lines.get(0)
        : "\\begin{tabular}[t]{@{}"
            + alignment
            + "@{}}"
            + String.join("\\\\", lines)
            + "\\end{tabular}";
  }
}
