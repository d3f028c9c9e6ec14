/** Energy from battery traces. */
@NullMarked
package eacc.analysis.report.energy;

import org.jspecify.annotations.NullMarked;
