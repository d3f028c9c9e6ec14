/** Single values: how quantities and words are read and written. Internal. */
@NullMarked
package eacc.cli.config.units;

import org.jspecify.annotations.NullMarked;
