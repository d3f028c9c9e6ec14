/** The commands. */
@NullMarked
package eacc.cli;

import org.jspecify.annotations.NullMarked;
