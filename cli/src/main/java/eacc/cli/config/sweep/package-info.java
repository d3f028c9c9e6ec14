/** Puts the values of {@code vary} and {@code --set} into the YAML, and labels them. Internal. */
@NullMarked
package eacc.cli.config.sweep;

import org.jspecify.annotations.NullMarked;
