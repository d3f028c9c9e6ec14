/** Means, intervals and curves over seeds. NaN stands for a figure that the data cannot give. */
@NullMarked
package eacc.analysis.report.statistics;

import org.jspecify.annotations.NullMarked;
