/** Puts swept, set and drawn values into the YAML, and labels them. Internal. */
@NullMarked
package eacc.cli.config.sweep;

import org.jspecify.annotations.NullMarked;
