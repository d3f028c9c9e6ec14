/** The conversation between the host and a runner, over the runner's stdin and stdout. */
@NullMarked
package eacc.runner.control;

import org.jspecify.annotations.NullMarked;
