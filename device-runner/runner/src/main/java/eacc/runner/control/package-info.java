/** The lines that the host and a runner exchange over the runner's stdin and stdout. */
@NullMarked
package eacc.runner.control;

import org.jspecify.annotations.NullMarked;
