/** From the files that an experiment's {@code plugins} names to jars that devices can load. */
@NullMarked
package eacc.cli.plugin;

import org.jspecify.annotations.NullMarked;
