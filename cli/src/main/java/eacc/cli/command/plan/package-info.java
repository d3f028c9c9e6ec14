/** Describes what an experiment would do, without touching a device. */
@NullMarked
package eacc.cli.command.plan;

import org.jspecify.annotations.NullMarked;
