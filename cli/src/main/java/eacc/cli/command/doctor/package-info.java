/** The checks of {@code eacc doctor}, and the bundle for a bug report. */
@NullMarked
package eacc.cli.command.doctor;

import org.jspecify.annotations.NullMarked;
