/** Writes the parts of the release archives that follow from the commands. */
@NullMarked
package eacc.cli.command.packaging;

import org.jspecify.annotations.NullMarked;
