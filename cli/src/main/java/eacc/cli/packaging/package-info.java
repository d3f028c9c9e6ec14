/** Writes the parts of the release archives that follow from the commands. */
@NullMarked
package eacc.cli.packaging;

import org.jspecify.annotations.NullMarked;
