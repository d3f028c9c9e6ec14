/** The runner's side of its conversation with the host. */
@NullMarked
package eacc.runner.host;

import org.jspecify.annotations.NullMarked;
