/** Lays figures and tables out as HTML pages. Internal: it may change in any release. */
@NullMarked
package eacc.analysis.report.pages;

import org.jspecify.annotations.NullMarked;
