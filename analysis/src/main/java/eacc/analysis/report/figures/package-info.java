/** Chooses what each chart shows, and writes its files. Internal: it may change in any release. */
@NullMarked
package eacc.analysis.report.figures;

import org.jspecify.annotations.NullMarked;
