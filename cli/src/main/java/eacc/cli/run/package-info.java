/** Running an experiment's trials and saving them. */
@NullMarked
package eacc.cli.run;

import org.jspecify.annotations.NullMarked;
