/** The tables, findings and pages that are derived from results folders. */
@NullMarked
package eacc.analysis.report;

import org.jspecify.annotations.NullMarked;
