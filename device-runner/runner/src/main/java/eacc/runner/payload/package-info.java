/** The bytes of packets: where they come from, wait and end up. */
@NullMarked
package eacc.runner.payload;

import org.jspecify.annotations.NullMarked;
