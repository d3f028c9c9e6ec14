/** Trials in the simulator. */
@NullMarked
package eacc.cli.run.simulated;

import org.jspecify.annotations.NullMarked;
