/** One class for each command, with what only that command needs. */
@NullMarked
package eacc.cli.command;

import org.jspecify.annotations.NullMarked;
