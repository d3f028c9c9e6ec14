/** Reads the YAML that users write into valid testbeds and experiments, or says what to mend. */
@NullMarked
package eacc.cli.input;

import org.jspecify.annotations.NullMarked;
