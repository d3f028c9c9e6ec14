/** The rates that maximise utility on a testbed, whatever the policy. */
@NullMarked
package eacc.analysis.simulator.optimum;

import org.jspecify.annotations.NullMarked;
