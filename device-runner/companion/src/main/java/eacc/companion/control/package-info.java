/** The companion's conversation with the host, in plain Java. */
@NullMarked
package eacc.companion.control;

import org.jspecify.annotations.NullMarked;
