/** Reads the YAML that users write into valid testbeds and experiments, or says what to mend. */
@NullMarked
package eacc.cli.config;

import org.jspecify.annotations.NullMarked;
