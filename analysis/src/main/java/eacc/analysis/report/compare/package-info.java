/**
 * Matches and contrasts the conditions of several folders. Internal: it may change in any release.
 */
@NullMarked
package eacc.analysis.report.compare;

import org.jspecify.annotations.NullMarked;
