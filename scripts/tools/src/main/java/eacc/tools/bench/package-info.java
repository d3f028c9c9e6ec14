/** The measurements behind the figures of the manual. */
@NullMarked
package eacc.tools.bench;

import org.jspecify.annotations.NullMarked;
