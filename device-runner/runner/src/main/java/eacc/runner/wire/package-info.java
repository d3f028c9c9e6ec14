/** The data plane's TCP connections, and what travels on them. */
@NullMarked
package eacc.runner.wire;

import org.jspecify.annotations.NullMarked;
