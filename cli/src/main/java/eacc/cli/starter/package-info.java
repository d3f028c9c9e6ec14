/** The files that {@code eacc init} gives a user to start from. */
@NullMarked
package eacc.cli.starter;

import org.jspecify.annotations.NullMarked;
