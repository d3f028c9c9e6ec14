/** Reads trials, and reduces them to a study. Internal: it may change in any release. */
@NullMarked
package eacc.analysis.report.reading;

import org.jspecify.annotations.NullMarked;
