/** The files that {@code eacc init} gives a user to start from. */
@NullMarked
package eacc.cli.command.starter;

import org.jspecify.annotations.NullMarked;
