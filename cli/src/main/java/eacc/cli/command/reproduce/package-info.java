/** Turns a results folder back into an experiment that can run here. */
@NullMarked
package eacc.cli.command.reproduce;

import org.jspecify.annotations.NullMarked;
