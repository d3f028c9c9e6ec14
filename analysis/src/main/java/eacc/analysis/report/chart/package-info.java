/** Draws a chart as PNG, SVG and PDF, with no display and no system fonts. */
@NullMarked
package eacc.analysis.report.chart;

import org.jspecify.annotations.NullMarked;
