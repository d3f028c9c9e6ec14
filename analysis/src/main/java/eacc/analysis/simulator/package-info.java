/** Trials in virtual time, on the runner's own engine and policies. */
@NullMarked
package eacc.analysis.simulator;

import org.jspecify.annotations.NullMarked;
