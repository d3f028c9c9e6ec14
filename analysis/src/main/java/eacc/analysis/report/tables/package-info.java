/** Writes tables for programs and papers. Internal: it may change in any release. */
@NullMarked
package eacc.analysis.report.tables;

import org.jspecify.annotations.NullMarked;
