/** Measures a testbed's processors, links and channel with short trials, and describes its twin. */
@NullMarked
package eacc.cli.command.calibrate;

import org.jspecify.annotations.NullMarked;
