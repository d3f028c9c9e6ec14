package eacc.analysis.report;

/** Whom a report's figures and tables are for. */
public enum ReportStyle {
  /** The page and its figures. */
  SCREEN,
  /** Those, and in {@code paper/} figures one column wide and LaTeX tables, each with a caption. */
  PAPER
}
