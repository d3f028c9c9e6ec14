/** The description of one trial, as every device and the simulator get it. */
@NullMarked
package eacc.runner.trial;

import org.jspecify.annotations.NullMarked;
