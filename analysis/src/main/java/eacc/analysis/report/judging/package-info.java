/**
 * Judges a study: comparisons, findings and expectations. Internal: it may change in any release.
 */
@NullMarked
package eacc.analysis.report.judging;

import org.jspecify.annotations.NullMarked;
