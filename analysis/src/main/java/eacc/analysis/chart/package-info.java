/** Draws a chart as PNG, SVG and PDF, with no display and no system fonts. */
@NullMarked
package eacc.analysis.chart;

import org.jspecify.annotations.NullMarked;
